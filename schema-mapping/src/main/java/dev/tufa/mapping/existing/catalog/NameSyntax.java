package dev.tufa.mapping.existing.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Identifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads and writes SQL names as a backend does.
 *
 * @param folding what becomes of a name that is not quoted
 * @param ignoresCase whether even quoted names match in any case
 * @param namesFiles whether a path in single quotes is a name. It is then the first part, with its quotes
 */
public record NameSyntax(Folding folding, boolean ignoresCase, boolean namesFiles) {
    private static final Pattern PATH = Pattern.compile("'(?:[^']|'')++'");

    public NameSyntax(Folding folding, boolean ignoresCase) {
        this(folding, ignoresCase, false);
    }

    /** The case to which a backend folds. PostgreSQL folds only the ASCII letters. */
    public enum Folding {
        ASCII_LOWER,
        LOWER,
        UPPER,
        NONE
    }

    /** The exact parts of a dotted name such as {@code sales."Order"}. */
    public List<String> parse(String written) {
        List<String> parts = new ArrayList<>();
        String rest = written.strip();
        if (isPath(rest)) {
            return List.of(rest);
        }
        while (true) {
            int end = rest.startsWith("\"") ? endOfQuoted(rest) : (rest + ".").indexOf('.');
            String part = rest.substring(0, Math.max(end, 0)).strip();
            rest = rest.substring(Math.max(end, 0)).strip();
            boolean quoted = part.startsWith("\"");
            if (part.isEmpty()
                    || part.equals("\"\"")
                    || (!quoted && part.contains("\""))
                    || !(rest + ".").startsWith(".")) {
                throw new TufaException(ErrorCode.INVALID_MAPPING, "'%s' is not an SQL name.".formatted(written))
                        .withHint(
                                "Separate its parts with dots, and put double quotes around a part to keep its case.");
            }
            parts.add(quoted ? part.substring(1, part.length() - 1).replace("\"\"", "\"") : fold(part));
            if (rest.isEmpty()) {
                return parts;
            }
            rest = rest.substring(1).strip();
        }
    }

    public boolean isPath(String part) {
        return namesFiles && PATH.matcher(part).matches();
    }

    /** The index after the closing quote, or -1. */
    private static int endOfQuoted(String text) {
        int index = text.indexOf('"', 1);
        while (index >= 0 && text.startsWith("\"\"", index)) {
            index = text.indexOf('"', index + 2);
        }
        return index < 0 ? -1 : index + 1;
    }

    private String fold(String name) {
        return switch (folding) {
            case ASCII_LOWER ->
                name.codePoints()
                        .map(letter -> letter < 128 ? Character.toLowerCase(letter) : letter)
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
            case LOWER -> name.toLowerCase(Locale.ROOT);
            case UPPER -> name.toUpperCase(Locale.ROOT);
            case NONE -> name;
        };
    }

    public boolean matches(String exact, String other) {
        return ignoresCase ? exact.equalsIgnoreCase(other) : exact.equals(other);
    }

    /** The plainest text that {@link #parse} reads as this name. */
    public String write(String exact) {
        if (isPath(exact)) {
            return exact;
        }
        String plain = folding == Folding.NONE ? exact : exact.toLowerCase(Locale.ROOT);
        return plain.matches("[A-Za-z_][A-Za-z0-9_]*") && fold(plain).equals(exact) ? plain : Identifiers.quote(exact);
    }

    public String write(List<String> parts) {
        return isPath(parts.get(0))
                ? parts.get(0)
                : parts.stream().map(this::write).collect(Collectors.joining("."));
    }
}
