package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;

/** The {@code return} that ends a function or a fetch block. */
public sealed interface Return extends Node {
    /** {@code return { $a, $b };}. */
    record All(List<VariableName> variables, Span span) implements Return {}

    /** {@code return first $a, $b;}. */
    record One(Selector selector, List<VariableName> variables, Span span) implements Return {}

    /** {@code return count, sum($x);}. */
    record Reduced(List<ReducerCall> reducers, Span span) implements Return {}

    /** {@code return check;}. */
    record Check(Span span) implements Return {}

    /** Which row a single-row function returns. */
    enum Selector {
        FIRST,
        LAST,
        RANDOM
    }
}
