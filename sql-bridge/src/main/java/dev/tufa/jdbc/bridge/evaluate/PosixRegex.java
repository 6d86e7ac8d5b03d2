package dev.tufa.jdbc.bridge.evaluate;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One of PostgreSQL's regular expressions, translated for RE2/J. The two agree on whether a text matches. They can differ
 * on which part does, and such patterns are refused where that matters.
 */
final class PosixRegex {
    private static final int MOST_CACHED = 256;
    private static final Map<List<String>, PosixRegex> CACHE = new ConcurrentHashMap<>();

    private static final String WORD = "\\p{L}\\p{Nd}_";
    private static final String SPACE =
            "\\t-\\r \\x{1680}\\x{2000}-\\x{2006}\\x{2008}-\\x{200a}\\x{2028}\\x{2029}\\x{205f}\\x{3000}";
    private static final Map<String, String> CLASSES = Map.of(
            "alpha",
            "\\p{L}",
            "alnum",
            "\\p{L}\\p{Nd}",
            "upper",
            "\\p{Lu}",
            "lower",
            "\\p{Ll}",
            "digit",
            "0-9",
            "xdigit",
            "0-9A-Fa-f",
            "space",
            SPACE,
            "blank",
            " \\t",
            "word",
            WORD);
    private static final Map<Character, String> SHORTHANDS = Map.of('d', "0-9", 's', SPACE, 'w', WORD);

    private final String source;
    private final Pattern pattern;
    private int position;
    private boolean greedy;
    private boolean lazy;
    private boolean alternatives;
    private boolean repeatedGroup;
    private boolean asciiOnly;

    private PosixRegex(String written, String flags) {
        boolean ignoresCase = written.startsWith("(?i)") || flags.lastIndexOf('i') > flags.lastIndexOf('c');
        this.source = written.startsWith("(?i)") ? written.substring("(?i)".length()) : written;
        if (!flags.matches("[gics]*")) {
            throw Refusals.beyondJava("the flags " + Refusals.quoted(flags) + " of a regular expression");
        }
        String translated = translate();
        try {
            this.pattern = Pattern.compile(
                    translated,
                    Pattern.DOTALL | (ignoresCase ? Pattern.CASE_INSENSITIVE : 0) | (lazy ? 0 : Pattern.LONGEST_MATCH));
        } catch (PatternSyntaxException invalid) {
            throw refusal();
        }
    }

    static PosixRegex of(String pattern, String flags) {
        if (CACHE.size() > MOST_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(List.of(pattern, flags), key -> new PosixRegex(pattern, flags));
    }

    boolean occursIn(String text) {
        return matcher(text).find();
    }

    /** A matcher whose matches, and with {@code groups} its groups too, are those that PostgreSQL finds. */
    Matcher locating(String text, boolean groups) {
        if ((lazy && (greedy || alternatives))
                || (groups && (repeatedGroup || (alternatives && pattern.groupCount() > 1 && greedy)))) {
            throw refusal();
        }
        return matcher(text);
    }

    private Matcher matcher(String text) {
        if (asciiOnly && text.chars().anyMatch(character -> character > Byte.MAX_VALUE)) {
            throw Refusals.beyondJava("the regular expression " + Refusals.quoted(source) + " for text beyond ASCII");
        }
        return pattern.matcher(text);
    }

    private TufaException refusal() {
        return Refusals.beyondJava("the regular expression " + Refusals.quoted(source));
    }

    private String translate() {
        StringBuilder result = new StringBuilder();
        while (position < source.length()) {
            char next = source.charAt(position++);
            if (next == '\\') {
                result.append(escape());
            } else if (next == '[') {
                result.append(bracket());
            } else if (next == '(' && source.startsWith("?", position)) {
                if (!accept("?:")) {
                    throw refusal();
                }
                result.append("(?:");
            } else if ("*+?".indexOf(next) >= 0
                    || (next == '{' && source.substring(position).matches("(?s)\\d.*"))) {
                result.append(quantifier(next));
            } else {
                alternatives |= next == '|';
                result.append(next == '{' ? "\\{" : next);
            }
        }
        return result.toString();
    }

    private boolean accept(String text) {
        boolean found = source.startsWith(text, position);
        position += found ? text.length() : 0;
        return found;
    }

    private String quantifier(char first) {
        int start = position - 1;
        position = first == '{' ? Math.max(position, source.indexOf('}', position) + 1) : position;
        boolean fixed = first == '{' && !source.substring(start, position).contains(",");
        repeatedGroup |=
                first != '?' && start > 0 && source.charAt(start - 1) == ')' && !source.startsWith("\\)", start - 2);
        boolean shortest = accept("?");
        lazy |= shortest && !fixed;
        greedy |= !shortest && !fixed;
        return source.substring(start, position);
    }

    private String escape() {
        if (position == source.length()) {
            throw refusal();
        }
        char next = source.charAt(position++);
        String members = SHORTHANDS.get(Character.toLowerCase(next));
        if (members != null) {
            return (Character.isUpperCase(next) ? "[^" : "[") + members + "]";
        }
        // The start or the end of a word is any boundary, where a letter stands beside it.
        boolean besideLetter = next == 'm'
                ? source.substring(position).matches("(?s)(\\w|\\\\[wd])(?![*?{]).*")
                : next == 'M' && source.substring(0, position - 2).matches("(?s).*((?<!\\\\)\\w|\\\\[wd])\\+?");
        if (besideLetter || next == 'y' || next == 'Y') {
            asciiOnly = true;
            return next == 'Y' ? "\\B" : "\\b";
        }
        return next == 'A' ? "\\A" : next == 'Z' ? "\\z" : character(next);
    }

    private String character(char escaped) {
        if (Character.isLetterOrDigit(escaped) && "tnrfv".indexOf(escaped) < 0) {
            throw refusal();
        }
        return escaped > Byte.MAX_VALUE ? Character.toString(escaped) : "\\" + escaped;
    }

    private String bracket() {
        StringBuilder members = new StringBuilder(accept("^") ? "[^" : "[");
        members.append(accept("]") ? "\\]" : "");
        while (!accept("]")) {
            if (position + 1 >= source.length() || accept("[.") || accept("[=")) {
                throw refusal();
            } else if (accept("[:")) {
                members.append(namedClass());
            } else if (accept("\\")) {
                char escaped = source.charAt(position++);
                members.append(SHORTHANDS.containsKey(escaped) ? SHORTHANDS.get(escaped) : character(escaped));
            } else {
                members.append(accept("[") ? "\\[" : source.charAt(position++));
            }
        }
        return members + "]";
    }

    private String namedClass() {
        if (accept("punct:]")) {
            asciiOnly = true;
            return "[:punct:]";
        }
        return CLASSES.entrySet().stream()
                .filter(entry -> source.startsWith(entry.getKey() + ":]", position))
                .findFirst()
                .map(entry -> {
                    accept(entry.getKey() + ":]");
                    return entry.getValue();
                })
                .orElseThrow(this::refusal);
    }
}
