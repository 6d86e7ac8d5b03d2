package dev.tufa.value.regex;

import dev.tufa.value.regex.Node.Anchor;
import java.util.ArrayList;
import java.util.List;

/** Bounds the work that a backtracking engine can be made to do on a pattern. */
final class Backtracking {
    private static final int MAX_DEGREE = 2;
    private static final double MAX_PATHS = 1_000;
    private static final int MAX_SIZE = 500;

    /** The loops that can give characters back with success, each a factor of the text's length. */
    private int ambiguousLoops;

    private boolean loops;
    private boolean repeatsGroups;
    private double paths = 1;

    private enum End {
        FIRST,
        LAST
    }

    private Backtracking() {}

    /** Whether the work is at most quadratic in the text, and the stack does not grow with the text. */
    static boolean isBounded(Node pattern) {
        Backtracking analysis = new Backtracking();
        analysis.visit(pattern, CharacterSet.NONE);
        List<Node> parts = parts(pattern);
        boolean anchored = !parts.isEmpty() && parts.get(0) == Anchor.TEXT_START;
        int degree = (anchored ? 0 : 1) + analysis.ambiguousLoops + (analysis.loops ? 1 : 0);
        return degree <= MAX_DEGREE
                && analysis.paths <= MAX_PATHS
                && !analysis.repeatsGroups
                && pattern.size() <= MAX_SIZE;
    }

    /** A search needs a repetition at either end of the pattern only as often as its minimum. */
    static Node trimmed(Node pattern) {
        return new Node.Sequence(trimmed(trimmed(parts(pattern), End.FIRST), End.LAST));
    }

    private static List<Node> trimmed(List<Node> parts, End end) {
        List<Node> result = new ArrayList<>(parts);
        while (!result.isEmpty()) {
            int index = end == End.FIRST ? 0 : result.size() - 1;
            if (!(result.get(index) instanceof Node.Repeat repeat)) {
                break;
            }
            if (repeat.least() > 1) {
                result.set(index, new Node.Repeat(repeat.body(), repeat.least(), repeat.least()));
                break;
            }
            result.remove(index);
            result.addAll(index, repeat.least() == 0 ? List.of() : parts(repeat.body()));
        }
        return result;
    }

    private static List<Node> parts(Node node) {
        return node instanceof Node.Sequence sequence ? sequence.parts() : List.of(node);
    }

    /** Gives the characters that can come first in a match of the node and then of what follows it. */
    private CharacterSet visit(Node node, CharacterSet following) {
        if (node instanceof Node.Characters characters) {
            return characters.set();
        }
        if (node instanceof Node.Sequence sequence) {
            CharacterSet first = following;
            for (int index = sequence.parts().size() - 1; index >= 0; index--) {
                first = visit(sequence.parts().get(index), first);
            }
            return first;
        }
        if (node instanceof Node.Choice choice) {
            paths *= choice.options().size();
            return choice.options().stream()
                    .map(option -> visit(option, following))
                    .reduce(CharacterSet.NONE, CharacterSet::union);
        }
        return node instanceof Node.Repeat repeat ? visitRepeat(repeat, following) : following;
    }

    private CharacterSet visitRepeat(Node.Repeat repeat, CharacterSet following) {
        CharacterSet first = visit(repeat.body(), following);
        if (!(repeat.body() instanceof Node.Characters)) {
            repeatsGroups |= repeat.most() != 0 && repeat.most() != 1;
            paths *= 2;
        } else {
            boolean ambiguous = !first.intersection(following).isEmpty();
            if (repeat.most() == Node.UNBOUNDED) {
                loops = true;
                ambiguousLoops += ambiguous ? 1 : 0;
            } else if (ambiguous) {
                paths *= repeat.most() - repeat.least() + 1;
            }
        }
        return repeat.least() == 0 ? first.union(following) : first;
    }
}
