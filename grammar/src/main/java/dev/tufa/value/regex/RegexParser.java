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
    private int atoms;
    private long ranges;

    private RegexParser(String pattern) {
        this.cursor = new PatternCursor(pattern);
        this.classes = new ClassParser(cursor);
    }

    static Node parse(String pattern) {
        RegexParser parser = new RegexParser(pattern);
        Node root = parser.choice();
        if (!parser.cursor.atEnd()) {
            throw parser.cursor.error("a ')' closes no group");
        }
        return parser.bounded(root);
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
        Node repeat = switch (cursor.next()) {
            case '*' -> new Node.Repeat(body, 0, Node.UNBOUNDED);
            case '+' -> new Node.Repeat(body, 1, Node.UNBOUNDED);
            case '?' -> new Node.Repeat(body, 0, 1);
            default -> counted(body);
        };
        cursor.accept("?");
        cursor.descend();
        Node whole = repeated(bounded(repeat));
        cursor.ascend();
        return whole;
    }

    private boolean seesRepetition() {
        return cursor.sees("*") || cursor.sees("+") || cursor.sees("?") || cursor.sees("{");
    }

    private Node counted(Node body) {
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
        if (cursor.accept("?P<") || cursor.accept("?<")) {
            cursor.until(">");
        } else if (cursor.accept("?")) {
            readFlags();
            if (cursor.next() == ')') {
                return new Node.Sequence(List.of());
            }
        }
        cursor.descend();
        Node content = choice();
        cursor.ascend();
        if (!cursor.accept(")")) {
            throw cursor.error("a ')' is missing");
        }
        cursor.setFlags(outerFlags);
        return content;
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
