package dev.tufa.value.regex;

import dev.tufa.value.regex.Node.Anchor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the structure of a regular expression: choices, groups, flags, anchors and repetition. */
final class RegexParser {
    private static final int MAX_SIZE = 5_000;
    private static final int MAX_FORKS = 1_000;
    private static final int MAX_RANGES = 100_000;
    private static final Pattern COUNTS = Pattern.compile(" *(\\d{1,9}) *(?:(,) *(\\d{1,9})? *)?");
    private static final List<Map.Entry<String, Anchor>> ESCAPED_ANCHORS = List.of(
            Map.entry("\\A", Anchor.TEXT_START),
            Map.entry("\\z", Anchor.TEXT_END),
            Map.entry("\\b", Anchor.WORD_BOUNDARY),
            Map.entry("\\B", Anchor.NOT_WORD_BOUNDARY));

    private final PatternCursor cursor;
    private final ClassParser classes;
    private final boolean keepsGroups;
    private final List<String> groupNames = new ArrayList<>();
    private int atoms;
    private long ranges;

    /**
     * A pattern with its groups.
     *
     * @param groupNames one for each group from the first, empty where it has no name
     */
    record Grouped(Node root, List<String> groupNames) {}

    private RegexParser(String pattern, boolean keepsGroups) {
        this.keepsGroups = keepsGroups;
        this.cursor = new PatternCursor(pattern);
        this.classes = new ClassParser(cursor);
    }

    /** The pattern, as far as it decides whether a text matches. */
    static Node parse(String pattern) {
        return new RegexParser(pattern, false).whole();
    }

    /** The pattern, with all that decides which part of a text matches. */
    static Grouped parseWithGroups(String pattern) {
        RegexParser parser = new RegexParser(pattern, true);
        return new Grouped(parser.whole(), List.copyOf(parser.groupNames));
    }

    private Node whole() {
        Node root = choice();
        if (!cursor.atEnd()) {
            throw cursor.error("a ')' closes no group");
        }
        return bounded(root);
    }

    private Node choice() {
        List<Node> options = new ArrayList<>();
        do {
            count();
            options.add(sequence());
        } while (cursor.accept("|"));
        return options.size() == 1 ? options.get(0) : new Node.Choice(options);
    }

    private Node sequence() {
        List<Node> parts = new ArrayList<>();
        cursor.skipIgnored();
        while (!cursor.atEnd() && !cursor.sees("|") && !cursor.sees(")")) {
            Node part = repeated(atom());
            parts.addAll(part instanceof Node.Sequence inner ? inner.parts() : List.of(part));
        }
        return parts.size() == 1 ? parts.get(0) : new Node.Sequence(parts);
    }

    private Node repeated(Node body) {
        cursor.skipIgnored();
        if (!seesRepetition()) {
            return body;
        }
        Node.Repeat repeat = switch (cursor.next()) {
            case '*' -> new Node.Repeat(body, 0, Node.UNBOUNDED);
            case '+' -> new Node.Repeat(body, 1, Node.UNBOUNDED);
            case '?' -> new Node.Repeat(body, 0, 1);
            default -> counted(body);
        };
        boolean lazy = cursor.accept("?") != cursor.has('U');
        cursor.descend();
        Node whole = repeated(bounded(lazy && keepsGroups ? new Node.Lazy(repeat) : repeat));
        cursor.ascend();
        return whole;
    }

    private boolean seesRepetition() {
        return cursor.sees("*") || cursor.sees("+") || cursor.sees("?") || cursor.sees("{");
    }

    private Node.Repeat counted(Node body) {
        Matcher counts = COUNTS.matcher(cursor.until("}"));
        if (!counts.matches()) {
            throw cursor.error("a repetition must look like {2}, {2,} or {2,5}");
        }
        int least = Integer.parseInt(counts.group(1));
        if (counts.group(3) == null) {
            return new Node.Repeat(body, least, counts.group(2) == null ? least : Node.UNBOUNDED);
        }
        int most = Integer.parseInt(counts.group(3));
        if (most < least) {
            throw cursor.error("a repetition's maximum is below its minimum");
        }
        return new Node.Repeat(body, least, most);
    }

    private Node atom() {
        count();
        if (seesRepetition()) {
            throw cursor.error("a repetition has nothing to repeat");
        }
        if (cursor.accept("(")) {
            return group();
        }
        if (cursor.accept("^")) {
            return cursor.has('m') ? Anchor.LINE_START : Anchor.TEXT_START;
        }
        if (cursor.accept("$")) {
            return cursor.has('m') ? Anchor.LINE_END : Anchor.TEXT_END;
        }
        for (Map.Entry<String, Anchor> anchor : ESCAPED_ANCHORS) {
            if (cursor.accept(anchor.getKey())) {
                return anchor.getValue();
            }
        }
        CharacterSet set = classes.parse().intersection(CharacterSet.TEXT);
        ranges += set.ranges().size();
        return new Node.Characters(set);
    }

    private Node group() {
        String outerFlags = cursor.flags();
        if (cursor.sees("?=") || cursor.sees("?!") || cursor.sees("?<=") || cursor.sees("?<!")) {
            throw cursor.error("it cannot look ahead or behind");
        }
        boolean captures = true;
        if (cursor.accept("?P<") || cursor.accept("?<")) {
            groupNames.add(cursor.until(">"));
        } else if (!cursor.accept("?")) {
            groupNames.add("");
        } else {
            captures = false;
            readFlags();
            if (cursor.next() == ')') {
                return new Node.Sequence(List.of());
            }
        }
        int number = groupNames.size();
        cursor.descend();
        Node content = choice();
        cursor.ascend();
        if (!cursor.accept(")")) {
            throw cursor.error("a ')' is missing");
        }
        cursor.setFlags(outerFlags);
        return captures && keepsGroups ? new Node.Group(number, content) : content;
    }

    private void readFlags() {
        boolean on = true;
        while (!cursor.sees(":") && !cursor.sees(")")) {
            String flag = Character.toString(cursor.next());
            if (on && flag.equals("-")) {
                on = false;
            } else if ("imsxuU".contains(flag)) {
                cursor.setFlags(cursor.flags().replace(flag, "") + (on ? flag : ""));
            } else {
                throw cursor.error("'" + flag + "' is not a flag");
            }
        }
    }

    private void count() {
        if (++atoms > MAX_SIZE || ranges > MAX_RANGES) {
            throw cursor.error("it is too long");
        }
    }

    private Node bounded(Node node) {
        if (node.forks() > MAX_FORKS) {
            throw cursor.error("it has over " + MAX_FORKS + " alternatives and repetitions");
        }
        if (node.size() > MAX_SIZE) {
            throw cursor.error("with its repetitions written out it has over " + MAX_SIZE + " parts");
        }
        return node;
    }
}
