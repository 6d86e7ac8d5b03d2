package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One whole query. */
public sealed interface Query extends Node {
    /** A query that changes the schema. */
    sealed interface SchemaQuery extends Query {
        /** Its {@code define}, {@code redefine} and {@code undefine} clauses. */
        default List<SchemaQuery> steps() {
            return List.of(this);
        }

        /** What its {@code define} and {@code redefine} clauses state. */
        default List<Definition> definitions() {
            return List.of();
        }

        /** Whether all its clauses are {@code define}. */
        default boolean onlyDefines() {
            return steps().stream().allMatch(Define.class::isInstance);
        }
    }

    /** Several schema clauses with no {@code end;} between them, of which only the last must leave a valid schema. */
    record Compound(@Override List<SchemaQuery> steps, Span span) implements SchemaQuery {
        @Override
        public List<Definition> definitions() {
            return steps.stream().flatMap(step -> step.definitions().stream()).toList();
        }
    }

    /** {@code define ...}. */
    record Define(@Override List<Definition> definitions, Span span) implements SchemaQuery {}

    /** {@code redefine ...}. Each type definition holds either annotations or one declaration, never both. */
    record Redefine(@Override List<Definition> definitions, Span span) implements SchemaQuery {}

    /** {@code undefine ...}. */
    record Undefine(List<Undefinition> undefinitions, Span span) implements SchemaQuery {}

    /**
     * A query that reads or writes data.
     *
     * @param preamble the functions introduced by {@code with}
     * @param given the variables of the {@code given} clause; empty without one
     */
    record Pipeline(
            List<FunctionDefinition> preamble,
            List<TypedVariable> given,
            List<Clause> clauses,
            FetchValue.@Nullable Document fetch,
            Span span)
            implements Query {
        /** Whether any clause writes data. */
        public boolean writes() {
            return clauses.stream().anyMatch(Clause::writes);
        }
    }
}
