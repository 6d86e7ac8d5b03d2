package dev.tufa.value.regex;

import dev.tufa.error.stop.Checkpoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Finds the leftmost match and its groups in linear time, by following all paths through the pattern at once, in order
 * of preference (Pike's method). RE2/J would not do: its word boundaries know only ASCII.
 */
final class Automaton {
    /** The bound of a group that took no part in a match. */
    static final int UNSET = -1;

    private final List<State> states = new ArrayList<>();
    private final int start;
    private final int boundCount;

    private sealed interface State {}

    private record Read(CharacterSet set, int next) implements State {}

    private record Fork(int preferred, int other) implements State {}

    private record Mark(int bound, int next) implements State {}

    private record Check(Node.Anchor anchor, int next) implements State {}

    private record Accept() implements State {}

    /** A state, and the bounds of the groups on the way to it. */
    private static final class Path {
        final int state;
        final int[] bounds;

        Path(int state, int[] bounds) {
            this.state = state;
            this.bounds = bounds;
        }
    }

    Automaton(Node pattern, int groups) {
        start = compile(new Node.Group(0, pattern), add(new Accept()));
        boundCount = 2 * (groups + 1);
    }

    /** The start and end of each group of the first match from a position on. Group 0 is the whole match. */
    Optional<int[]> find(String text, int from) {
        int[] unset = new int[boundCount];
        Arrays.fill(unset, UNSET);
        int[] found = null;
        List<Path> paths = new ArrayList<>();
        int position = from;
        while (position <= text.length() && (found == null || !paths.isEmpty())) {
            Checkpoint.poll();
            if (found == null) {
                paths.add(new Path(start, unset));
            }
            int character = position < text.length() ? text.codePointAt(position) : 0;
            List<Path> advanced = new ArrayList<>();
            for (Path path : closure(paths, text, position)) {
                if (!(states.get(path.state) instanceof Read read)) {
                    found = path.bounds;
                    break;
                }
                if (read.set().contains(character)) {
                    advanced.add(new Path(read.next(), path.bounds));
                }
            }
            paths = advanced;
            position += Character.charCount(character);
        }
        return Optional.ofNullable(found);
    }

    /** Follows each path until it must read a character or accepts. Of two that meet, the preferred one goes on. */
    private List<Path> closure(List<Path> paths, String text, int position) {
        List<Path> waiting = new ArrayList<>();
        BitSet visited = new BitSet();
        Deque<Path> stack = new ArrayDeque<>(paths);
        while (!stack.isEmpty()) {
            Path path = stack.pop();
            if (visited.get(path.state)) {
                continue;
            }
            visited.set(path.state);
            State state = states.get(path.state);
            if (state instanceof Fork fork) {
                stack.push(new Path(fork.other(), path.bounds));
                stack.push(new Path(fork.preferred(), path.bounds));
            } else if (state instanceof Mark mark) {
                int[] bounds = path.bounds.clone();
                bounds[mark.bound()] = position;
                stack.push(new Path(mark.next(), bounds));
            } else if (!(state instanceof Check check)) {
                waiting.add(path);
            } else if (holds(check.anchor(), text, position)) {
                stack.push(new Path(check.next(), path.bounds));
            }
        }
        return waiting;
    }

    private static boolean holds(Node.Anchor anchor, String text, int position) {
        int before = position == 0 ? 0 : text.codePointBefore(position);
        int after = position == text.length() ? 0 : text.codePointAt(position);
        return switch (anchor) {
            case TEXT_START -> before == 0;
            case TEXT_END -> after == 0;
            case LINE_START -> before == 0 || before == '\n';
            case LINE_END -> after == 0 || after == '\n';
            case WORD_BOUNDARY -> UnicodeClasses.isWord(before) != UnicodeClasses.isWord(after);
            case NOT_WORD_BOUNDARY -> UnicodeClasses.isWord(before) == UnicodeClasses.isWord(after);
        };
    }

    /** Adds the states that match a node and then go to {@code next}, and gives the first. */
    private int compile(Node node, int next) {
        int first = next;
        if (node instanceof Node.Characters characters) {
            first = add(new Read(characters.set(), next));
        } else if (node instanceof Node.Anchor anchor) {
            first = add(new Check(anchor, next));
        } else if (node instanceof Node.Group group) {
            int end = add(new Mark(2 * group.number() + 1, next));
            first = add(new Mark(2 * group.number(), compile(group.body(), end)));
        } else if (node instanceof Node.Sequence sequence) {
            for (int index = sequence.parts().size() - 1; index >= 0; index--) {
                first = compile(sequence.parts().get(index), first);
            }
        } else if (node instanceof Node.Choice choice) {
            first = compile(choice.options().get(0), next);
            for (Node option : choice.options().subList(1, choice.options().size())) {
                first = add(new Fork(first, compile(option, next)));
            }
        } else {
            first = node instanceof Node.Lazy lazy
                    ? repeat(lazy.repeat(), true, next)
                    : repeat((Node.Repeat) node, false, next);
        }
        return first;
    }

    private int repeat(Node.Repeat repeat, boolean lazy, int next) {
        int first = next;
        int copies = repeat.least();
        if (repeat.most() == Node.UNBOUNDED) {
            // The loop's fork is filled in once its body has a number.
            int loop = add(new Accept());
            int body = compile(repeat.body(), loop);
            states.set(loop, fork(body, next, lazy));
            first = copies == 0 ? add(fork(body, next, lazy)) : body;
            copies--;
        }
        for (int count = repeat.least(); count < repeat.most(); count++) {
            first = add(fork(compile(repeat.body(), first), next, lazy));
        }
        for (int count = 0; count < copies; count++) {
            first = compile(repeat.body(), first);
        }
        return first;
    }

    private static Fork fork(int again, int onward, boolean lazy) {
        return lazy ? new Fork(onward, again) : new Fork(again, onward);
    }

    private int add(State state) {
        states.add(state);
        return states.size() - 1;
    }
}
