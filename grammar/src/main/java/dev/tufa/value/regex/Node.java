package dev.tufa.value.regex;

import java.util.List;

/** The syntax tree of a regular expression, with flags applied. */
sealed interface Node {
    int UNBOUNDED = -1;

    /** One character of a set. */
    record Characters(CharacterSet set) implements Node {}

    record Sequence(List<Node> parts) implements Node {}

    record Choice(List<Node> options) implements Node {}

    /** @param most the most repetitions, or {@link #UNBOUNDED} */
    record Repeat(Node body, int least, int most) implements Node {}

    /** A group that remembers its text. Only {@link RegexParser#parseWithGroups} gives these. */
    record Group(int number, Node body) implements Node {}

    /** A repetition that takes as little as it can. Only {@link RegexParser#parseWithGroups} gives these. */
    record Lazy(Repeat repeat) implements Node {}

    enum Anchor implements Node {
        TEXT_START,
        TEXT_END,
        LINE_START,
        LINE_END,
        WORD_BOUNDARY,
        NOT_WORD_BOUNDARY
    }

    /** How many characters and anchors this has once its counted repetitions are written out. */
    default long size() {
        if (this instanceof Repeat repeat) {
            return Math.max(1, Math.max(repeat.least(), repeat.most()))
                    * repeat.body().size();
        }
        return Math.max(1, children().stream().mapToLong(Node::size).sum());
    }

    /** Roughly how many choices a matcher can meet between two characters, each of which takes room on its stack. */
    default long forks() {
        if (this instanceof Repeat repeat) {
            long copies = Math.max(1, Math.max(repeat.least(), repeat.most()));
            return repeat.body() instanceof Characters
                    ? 1
                    : copies * (1 + repeat.body().forks());
        }
        long own = this instanceof Choice choice ? choice.options().size() : this instanceof Anchor ? 1 : 0;
        return own + children().stream().mapToLong(Node::forks).sum();
    }

    default boolean looksAtWords() {
        return this == Anchor.WORD_BOUNDARY
                || this == Anchor.NOT_WORD_BOUNDARY
                || children().stream().anyMatch(Node::looksAtWords);
    }

    private List<Node> children() {
        if (this instanceof Repeat repeat) {
            return List.of(repeat.body());
        }
        if (this instanceof Group group) {
            return List.of(group.body());
        }
        if (this instanceof Lazy lazy) {
            return List.of(lazy.repeat());
        }
        if (this instanceof Sequence sequence) {
            return sequence.parts();
        }
        return this instanceof Choice choice ? choice.options() : List.of();
    }
}
