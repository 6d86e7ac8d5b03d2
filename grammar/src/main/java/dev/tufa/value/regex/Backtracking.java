package dev.tufa.value.regex;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides whether a backtracking engine, such as the JDK's, can run a pattern in linear time and fixed stack. */
final class Backtracking {
    private static final double MAX_PATHS = 1_000;
    private static final int MAX_SIZE = 500;
    private static final double MAX_STEPS_PER_CHARACTER = 10_000;

    /** The loops whose characters can also start what follows, so that backtracking into them can succeed. */
    private final Set<Node> ambiguousLoops = Collections.newSetFromMap(new IdentityHashMap<>());

    private boolean repeatsGroups;
    private double paths = 1;

    private enum End {
        FIRST,
        LAST
    }

    private Backtracking() {}

    /** The pattern in the JDK's syntax, if it then runs in linear time and constant stack. */
    static Optional<String> linear(Node pattern) {
        Backtracking analysis = new Backtracking();
        analysis.visit(pattern, CharacterSet.NONE);
        boolean bounded = analysis.paths <= MAX_PATHS
                && !analysis.repeatsGroups
                && pattern.size() <= MAX_SIZE
                && analysis.paths * pattern.size() <= MAX_STEPS_PER_CHARACTER;
        return bounded ? LinearSearch.write(parts(pattern), analysis.ambiguousLoops) : Optional.empty();
    }

    /** Cuts a repetition at either end of the pattern to its minimum, which finds a match in the same texts. */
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

    /** Analyses a node, and returns the FIRST set of the node and what follows it. */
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
            if (ambiguous && repeat.most() == Node.UNBOUNDED) {
                ambiguousLoops.add(repeat);
            } else if (ambiguous) {
                paths *= repeat.most() - repeat.least() + 1;
            }
        }
        return repeat.least() == 0 ? first.union(following) : first;
    }
}
