package dev.tufa.value.regex;

import dev.tufa.value.regex.CharacterSet.Range;
import dev.tufa.value.regex.Node.Anchor;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Prints a pattern in the syntax of one regular-expression engine. Character classes become explicit ranges, so the
 * result does not depend on the engine's definition of a letter, a line end or case.
 */
public enum RegexSyntax {
    /** PostgreSQL's advanced regular expressions, which run as an automaton. */
    POSTGRESQL,

    /** {@code java.util.regex}, which backtracks: see {@link Regex#isSafeToBacktrack}. */
    JDK,

    /** RE2/J, which runs in linear time. */
    RE2,

    /** RE2/J on text widened by {@link Regex}, with a character before and after each one. */
    RE2_WIDENED;

    /** PostgreSQL's limit on a counted repetition. */
    private static final int MAX_COUNT = 255;

    private static final int MAX_FLAT_RANGES = 8;

    String write(Node node) {
        if (node instanceof Node.Characters characters) {
            String one = characters(characters.set());
            return this == RE2_WIDENED ? "(?s:." + one + ".)" : one;
        }
        if (node instanceof Node.Sequence sequence) {
            return sequence.parts().stream().map(this::write).collect(Collectors.joining());
        }
        if (node instanceof Node.Choice choice) {
            return choice.options().stream().map(this::write).collect(Collectors.joining("|", "(?:", ")"));
        }
        if (node instanceof Node.Repeat repeat) {
            String body = write(repeat.body());
            boolean single = repeat.body() instanceof Node.Characters || repeat.body() instanceof Node.Choice;
            return repeat(single ? body : "(?:" + body + ")", repeat.least(), repeat.most());
        }
        return anchor((Anchor) node);
    }

    private String repeat(String body, int least, int most) {
        if (this != JDK && Math.max(least, most) > MAX_COUNT) {
            int taken = Math.min(least, MAX_COUNT);
            return repeat(body, taken, MAX_COUNT)
                    + repeat(body, least - taken, most == Node.UNBOUNDED ? most : most - MAX_COUNT);
        }
        String counts = most == Node.UNBOUNDED ? "{" + least + ",}" : "{" + least + "," + most + "}";
        String shortest = switch (counts) {
            case "{0,}" -> "*";
            case "{1,}" -> "+";
            case "{0,1}" -> "?";
            default -> least == most ? "{" + least + "}" : counts;
        };
        // A greedy counted repetition makes the JDK recurse whenever the characters change in width.
        return body + shortest + (this == JDK && least != most ? "?" : "");
    }

    private String anchor(Anchor anchor) {
        boolean looksAround = this == POSTGRESQL || this == JDK;
        return switch (anchor) {
            case TEXT_START -> "^";
            case TEXT_END -> this == POSTGRESQL ? "$" : "\\z";
            case LINE_START -> looksAround ? "(?:^|(?<=\\n))" : "(?m:^)";
            case LINE_END -> looksAround ? "(?![^\\n])" : "(?m:$)";
            case WORD_BOUNDARY -> looksAround ? besideWords("(?:(?<=%1$s)(?!%1$s)|(?<!%1$s)(?=%1$s))") : "\\b";
            case NOT_WORD_BOUNDARY -> looksAround ? besideWords("(?:(?<=%1$s)(?=%1$s)|(?<!%1$s)(?!%1$s))") : "\\B";
        };
    }

    String notAfter(CharacterSet set) {
        return "(?<!" + characters(set) + ")" + wide();
    }

    private String besideWords(String format) {
        return format.replace("%1$s", characters(UnicodeClasses.word())) + wide();
    }

    /** The JDK looks behind by whole code points only if the pattern holds one outside the basic plane. */
    private String wide() {
        return this == JDK ? "(?:" + Character.toString(Character.MAX_CODE_POINT) + "){0}" : "";
    }

    private String characters(CharacterSet set) {
        CharacterSet others = CharacterSet.TEXT.minus(set);
        if (set.isEmpty() || others.isEmpty()) {
            return set.isEmpty() ? "[^\\s\\S]" : this == POSTGRESQL ? "." : "[\\s\\S]";
        }
        Range first = set.ranges().get(0);
        if (set.ranges().size() == 1 && first.first() == first.last()) {
            return character(first.first());
        }
        return others.ranges().size() < set.ranges().size() ? "[^" + ranges(others) + "]" : "[" + ranges(set) + "]";
    }

    private String ranges(CharacterSet set) {
        int count = set.ranges().size();
        if (this == JDK && count > MAX_FLAT_RANGES) {
            // The JDK tests ranges one after another, on the stack; nesting makes that a binary search.
            return within(new CharacterSet(set.ranges().subList(0, count / 2)))
                    + within(new CharacterSet(set.ranges().subList(count / 2, count)));
        }
        return set.ranges().stream().map(this::range).collect(Collectors.joining());
    }

    private String within(CharacterSet set) {
        Range span = new Range(
                set.ranges().get(0).first(),
                set.ranges().get(set.ranges().size() - 1).last());
        return "[" + range(span) + "&&[" + ranges(set) + "]]";
    }

    private String range(Range range) {
        return character(range.first()) + (range.first() == range.last() ? "" : "-" + character(range.last()));
    }

    private String character(int codePoint) {
        if (codePoint >= ' ' && codePoint <= '~') {
            return ("\\.+*?()|[]{}^$-&:=%".indexOf(codePoint) >= 0 ? "\\" : "") + (char) codePoint;
        }
        if (this != POSTGRESQL) {
            return "\\x{" + Integer.toHexString(codePoint).toUpperCase(Locale.ROOT) + "}";
        }
        return Character.isBmpCodePoint(codePoint)
                ? "\\u" + HexFormat.of().toHexDigits((char) codePoint)
                : "\\U" + HexFormat.of().toHexDigits(codePoint);
    }
}
