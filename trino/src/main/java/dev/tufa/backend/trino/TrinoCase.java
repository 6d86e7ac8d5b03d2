package dev.tufa.backend.trino;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Changes the case of text as Unicode's full mappings do. Trino maps one character to one, so those that grow or depend on their
 * neighbours are replaced first, in text that is not plain ASCII.
 */
final class TrinoCase {
    private static final String FINAL_SIGMA = "(\\p{Cased}\\p{CaseIgnorable}*)Σ(?!\\p{CaseIgnorable}*\\p{Cased})";

    /** The characters whose upper case is several, such as ß. None is outside the basic plane. */
    private static final List<String> GROWING = IntStream.range(0x80, Character.MAX_VALUE)
            .filter(Character::isLetter)
            .mapToObj(Character::toString)
            .filter(letter -> letter.toUpperCase(Locale.ROOT).length() > 1)
            .toList();

    private TrinoCase() {}

    static String lower(String text) {
        return "LOWER(" + unlessAscii(text, "REGEXP_REPLACE(%s, '%s', '$1ς')".formatted(dotted(text), FINAL_SIGMA))
                + ")";
    }

    static String upper(String text) {
        return "UPPER(" + unlessAscii(text, grown(text)) + ")";
    }

    /** Both forms of sigma have one capital. */
    static String fold(String text) {
        return "UPPER(" + unlessAscii(text, grown("LOWER(" + dotted(text) + ")")) + ")";
    }

    private static String unlessAscii(String text, String replaced) {
        return "IF(LENGTH(%1$s) = LENGTH(TO_UTF8(%1$s)), %1$s, %2$s)".formatted(text, replaced);
    }

    private static String dotted(String text) {
        return "REPLACE(" + text + ", 'İ', U&'i\\0307')";
    }

    private static String grown(String text) {
        return "REGEXP_REPLACE(%1$s, '([%2$s])', tufa_match -> SPLIT_PART('%3$s', ' ', STRPOS('%2$s', tufa_match[1])))"
                .formatted(
                        text,
                        String.join("", GROWING),
                        String.join(" ", GROWING).toUpperCase(Locale.ROOT));
    }
}
