package dev.tufa.value.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes a pattern so that a backtracking engine searches in linear time, where that can be done.
 *
 * <p>A loop scans a run of its characters each time it is entered, so it must be entered only a few times in each run.
 * That holds if the search is still anchored to the start of the text, or if the character before the loop cannot be one of
 * the run. Two rewrites make it hold of the commonest other patterns, for a word {@code w} of characters in {@code C}:
 *
 * <pre>
 * C*wC*   to   (?&gt;C*?w)C*     since the first w leaves the second loop the most room
 * wC*     to   (?&lt;!C)C*wC*    at the start of a search, since w lies within a run of C
 * </pre>
 */
final class LinearSearch {
    private final Set<Node> ambiguous;
    private boolean linear = true;

    /**
     * What is known about the position in the text when the search reaches a part of the pattern.
     *
     * @param anchored whether the part can be reached at only a few positions of the text
     * @param after the characters that can have come just before
     */
    private record Arrival(boolean anchored, CharacterSet after) {
        Arrival or(Arrival other) {
            return new Arrival(anchored && other.anchored, after.union(other.after));
        }
    }

    private LinearSearch(Set<Node> ambiguous) {
        this.ambiguous = ambiguous;
    }

    /** @param ambiguous the loops into which backtracking can succeed */
    static Optional<String> write(List<Node> pattern, Set<Node> ambiguous) {
        LinearSearch search = new LinearSearch(ambiguous);
        StringBuilder text = new StringBuilder();
        List<Node> parts = new ArrayList<>(pattern);
        Arrival arrival = new Arrival(false, CharacterSet.ALL);
        int first = endOfWord(parts, 0);
        if (first > 0 && first < parts.size() && covers(loopOver(parts.get(first)), parts.subList(0, first))) {
            CharacterSet run = loopOver(parts.get(first));
            parts.add(0, new Node.Repeat(new Node.Characters(run), 0, Node.UNBOUNDED));
            text.append(RegexSyntax.JDK.notAfter(run));
            arrival = new Arrival(false, run.complement());
        }
        int index = 0;
        while (index < parts.size()) {
            arrival = search.pass(parts.get(index), arrival);
            for (int next = nextLoop(parts, index); next > index; next = nextLoop(parts, index)) {
                String earliest = RegexSyntax.JDK.write(new Node.Sequence(parts.subList(index, next)));
                text.append("(?>").append(earliest).append(")");
                arrival = new Arrival(false, arrival.after().union(loopOver(parts.get(next))));
                index = next;
            }
            text.append(RegexSyntax.JDK.write(parts.get(index)));
            index++;
        }
        return search.linear ? Optional.of(text.toString()) : Optional.empty();
    }

    /** If {@code C*wC*} starts at the index, the index of its second loop; otherwise the index itself. */
    private static int nextLoop(List<Node> parts, int index) {
        CharacterSet run = loopOver(parts.get(index));
        int next = endOfWord(parts, index + 1);
        boolean chained = !run.isEmpty()
                && next < parts.size()
                && run.equals(loopOver(parts.get(next)))
                && covers(run, parts.subList(index + 1, next));
        return chained ? next : index;
    }

    private static int endOfWord(List<Node> parts, int start) {
        int end = start;
        while (end < parts.size() && parts.get(end) instanceof Node.Characters) {
            end++;
        }
        return end;
    }

    private static boolean covers(CharacterSet run, List<Node> word) {
        return !run.isEmpty()
                && word.stream()
                        .allMatch(part ->
                                ((Node.Characters) part).set().minus(run).isEmpty());
    }

    /** The characters that a part repeats without bound, if any. */
    private static CharacterSet loopOver(Node part) {
        return part instanceof Node.Repeat repeat
                        && repeat.most() == Node.UNBOUNDED
                        && repeat.body() instanceof Node.Characters characters
                ? characters.set()
                : CharacterSet.NONE;
    }

    private Arrival pass(Node node, Arrival arrival) {
        if (node instanceof Node.Characters characters) {
            return new Arrival(arrival.anchored(), characters.set());
        } else if (node instanceof Node.Sequence sequence) {
            Arrival next = arrival;
            for (Node part : sequence.parts()) {
                next = pass(part, next);
            }
            return next;
        } else if (node instanceof Node.Choice choice) {
            return choice.options().stream()
                    .map(option -> pass(option, arrival))
                    .reduce(Arrival::or)
                    .orElse(arrival);
        } else if (node instanceof Node.Repeat repeat) {
            linear &= arrival.anchored()
                    || arrival.after().intersection(loopOver(repeat)).isEmpty();
            Arrival past = pass(repeat.body(), arrival);
            past = new Arrival(past.anchored() && !ambiguous.contains(repeat), past.after());
            return repeat.least() == 0 ? past.or(arrival) : past;
        } else if (node == Node.Anchor.TEXT_START) {
            return new Arrival(true, CharacterSet.NONE);
        }
        return node == Node.Anchor.LINE_START ? new Arrival(arrival.anchored(), CharacterSet.of('\n')) : arrival;
    }
}
