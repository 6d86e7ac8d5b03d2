package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import org.jspecify.annotations.Nullable;

/** {@code sum($x)}; only {@code count} may have no variable. */
public record ReducerCall(Name name, @Nullable VariableName variable, Span span) implements Node {
    /** The reducers, by their keywords. */
    public enum Name {
        COUNT,
        SUM,
        MIN,
        MAX,
        MEAN,
        MEDIAN,
        STD,
        LIST
    }
}
