package dev.tufa.translator.check.scope;

import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.translator.typed.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stage of a pipeline, with its names resolved to variables. */
public sealed interface Step {
    /**
     * A match, with its atoms in an order in which they can run.
     *
     * @param inputs the variables of the incoming row that it uses
     * @param outputs the variables that it adds to the row
     */
    record Match(Block pattern, Set<Variable> inputs, List<Variable> outputs) implements Step {}

    /** An insert, put, update or delete. In a delete, an {@code isa} atom means: delete this instance. */
    record Change(Clause clause, Block pattern, Set<Variable> inputs, List<Variable> outputs) implements Step {}

    /** A stage that picks or orders rows or columns, with the variables that it names. */
    record Modifier(Clause clause, List<Variable> variables) implements Step {}

    /** A reduce. */
    record Reduce(List<Variable> groups, List<Aggregate> aggregates) implements Step {}

    /**
     * One aggregate of a reduce.
     *
     * @param marked whether the result was marked with {@code ?}
     */
    record Aggregate(
            Variable result,
            boolean marked,
            ReducerCall reducer,
            @Nullable Variable argument) {}

    /** {@code return check}: one row with one boolean, which says whether there was any input row. */
    record Exists(Variable result) implements Step {}

    /** An emit, whose cells call no function. */
    record Emit(List<Variable> columns, List<List<Optional<ScopedTerm>>> rows, Span span) implements Step {}
}
