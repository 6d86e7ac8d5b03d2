package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import java.util.Optional;

/** A stage of a pipeline. */
public sealed interface Clause extends Node {
    /** Whether the stage changes data. */
    default boolean writes() {
        return this instanceof Insert || this instanceof Put || this instanceof Update || this instanceof Delete;
    }

    /** {@code match ...}. */
    record Match(List<Pattern> patterns, Span span) implements Clause {}

    /** {@code insert ...}. Any pattern parses; the checks refuse those that cannot be written. */
    record Insert(List<Pattern> patterns, Span span) implements Clause {}

    /** {@code put ...}. */
    record Put(List<Pattern> patterns, Span span) implements Clause {}

    /** {@code update ...}. */
    record Update(List<Pattern> patterns, Span span) implements Clause {}

    /** {@code delete ...}. */
    record Delete(List<Deletable> deletables, Span span) implements Clause {}

    /** {@code select $a, $b;}. */
    record Select(List<VariableName> variables, Span span) implements Clause {}

    /** {@code sort $a, $b desc;}. */
    record OrderBy(List<SortKey> keys, Span span) implements Clause {}

    /** {@code offset 10;}. */
    record Offset(long count, Span span) implements Clause {}

    /** {@code limit 10;}. */
    record Limit(long count, Span span) implements Clause {}

    /** {@code distinct;}. */
    record Distinct(Span span) implements Clause {}

    /** {@code require $a, $b;}. */
    record Require(List<VariableName> variables, Span span) implements Clause {}

    /** {@code reduce $n = count groupby $a;}. */
    record Reduce(List<Reduction> reductions, List<VariableName> groups, Span span) implements Clause {}

    /** {@code emit $a, $b from (1, 2), (3, _);}. Rows may differ in length from the columns. */
    record Emit(List<VariableName> columns, List<EmitRow> rows, Span span) implements Clause {}

    /** One variable of a {@code sort}. */
    record SortKey(VariableName variable, boolean descending, Span span) implements Node {}

    /** One assignment, such as {@code $n = count}. */
    record Reduction(Target.Binding target, ReducerCall reducer, Span span) implements Node {}

    /** One row of an {@code emit}; the cell {@code _} is empty. */
    record EmitRow(List<Optional<Term>> cells, Span span) implements Node {}
}
