package dev.tufa.jdbc.bridge.parse;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Nodes hold no positions, so two that are spelt alike are equal. */
public sealed interface Expression {
    /** The expressions directly inside this one, apart from those of a subquery. */
    default List<Expression> children() {
        return List.of();
    }

    /** A column, with any qualifiers. */
    record Name(List<String> parts) implements Expression {
        public String last() {
            return parts.get(parts.size() - 1);
        }
    }

    /** {@code *} or {@code table.*}, perhaps without some columns, or with other values for them. */
    record Star(List<String> qualifier, List<String> excluded, List<Query.Item> replaced) implements Expression {
        public Star(List<String> qualifier) {
            this(qualifier, List.of(), List.of());
        }
    }

    /** One of the columns that a star stands for, by its position among all those in scope. */
    record Expanded(int position) implements Expression {}

    /** A quoted literal, whose type comes from its context, or {@code NULL}. */
    record Quoted(@Nullable String text) implements Expression {}

    record Numeral(String digits) implements Expression {}

    record Truth(boolean value) implements Expression {}

    record Parameter(int index) implements Expression {}

    record Cast(Expression operand, TypeName type) implements Expression {
        @Override
        public List<Expression> children() {
            return List.of(operand);
        }
    }

    /** A type as a cast names it, with the numbers in its parentheses. */
    record TypeName(String name, List<Integer> sizes, boolean array) {
        static TypeName of(String name) {
            return new TypeName(name, List.of(), false);
        }
    }

    /** A call of a function, by its name in lower case, or of an operator, by its symbol. */
    record Call(String name, List<Expression> operands, Clauses clauses) implements Expression {
        public static Call of(String name, Expression... operands) {
            return new Call(name, List.of(operands), Clauses.NONE);
        }

        @Override
        public List<Expression> children() {
            return Stream.of(
                            operands.stream(),
                            clauses.order().stream().map(SortKey::expression),
                            Stream.ofNullable(clauses.filter()),
                            Stream.ofNullable(clauses.over()).flatMap(Window::expressions))
                    .flatMap(part -> part)
                    .toList();
        }
    }

    /**
     * What can follow the name and the operands of an aggregate or window function.
     *
     * @param order its own {@code ORDER BY}, or that of {@code WITHIN GROUP}
     */
    record Clauses(
            boolean distinct,
            List<SortKey> order,
            @Nullable Expression filter,
            @Nullable Window over) {
        public static final Clauses NONE = new Clauses(false, List.of(), null, null);
    }

    /** A construct that has typing rules of its own, and so is no function. */
    record Form(Kind kind, List<Expression> operands) implements Expression {
        public enum Kind {
            AND,
            OR,
            NOT,
            IS_NULL,
            IS_NOT_NULL,
            IS_DISTINCT,
            /** A value, then the lower and the upper bound. */
            BETWEEN,
            BETWEEN_SYMMETRIC,
            /** A value, then the items of the list. */
            IN,
            /** Pairs of a condition and a result, then the result of {@code ELSE}. */
            CASE,
            /** The same after a value, with a {@link #ROW} of values to compare in place of each condition. */
            SIMPLE_CASE,
            COALESCE,
            NULLIF,
            ROW,
            ARRAY,
            GROUPING,
            ROLLUP,
            CUBE,
            GROUPING_SETS
        }

        public static Form of(Kind kind, Expression... operands) {
            return new Form(kind, List.of(operands));
        }

        @Override
        public List<Expression> children() {
            return operands;
        }
    }

    /** A comparison with {@code ANY} or {@code ALL} of a subquery or an array. {@code IN} is {@code = ANY}. */
    record Quantified(Expression value, String operator, boolean all, Expression among) implements Expression {
        @Override
        public List<Expression> children() {
            return List.of(value, among);
        }
    }

    record Subquery(Use use, Query query) implements Expression {
        public enum Use {
            VALUE,
            EXISTS,
            ARRAY
        }
    }
}
