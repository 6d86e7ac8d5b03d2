package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Name;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import dev.tufa.jdbc.bridge.parse.Window;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the names in a clause can mean: the columns of its own block, and then those of the blocks that enclose it.
 *
 * @param correlation runs whenever a name is found beyond this scope
 * @param grouping how the rows have been grouped, in a clause that sees groups
 * @param outputs what the clause can use of its select list
 */
record Scope(
        @Nullable Scope outer,
        Runnable correlation,
        Relation relation,
        Map<String, CommonTable> commonTables,
        @Nullable Grouping grouping,
        Outputs outputs) {
    static final Scope ROOT = new Scope(null, () -> {}, Relation.EMPTY, Map.of(), null, Outputs.NONE);

    /**
     * A table of a {@code WITH} clause, under the name that the backend knows it by.
     *
     * @param use runs whenever a query reads it
     */
    record CommonTable(String name, List<QuerySql.Output> columns, Runnable use) {}

    /**
     * @param aliases the select items by their aliases, which count where no column has the name
     * @param joined the set-returning calls that have been moved into the {@code FROM} clause
     */
    record Outputs(Map<String, Expression> aliases, Map<String, Window> windows, Map<Expression, Operand> joined) {
        static final Outputs NONE = new Outputs(Map.of(), Map.of(), Map.of());
    }

    /** A column, and the scope that has it. */
    record Found(Relation.Column column, Scope scope) {}

    /** The scope of a block inside this one. */
    Scope over(Relation tables) {
        return new Scope(this, () -> {}, tables, Map.of(), null, Outputs.NONE);
    }

    /** An empty scope that reports each name that is found beyond it. */
    Scope watched(Runnable onCorrelation) {
        return new Scope(this, onCorrelation, Relation.EMPTY, Map.of(), null, Outputs.NONE);
    }

    Scope defining(String name, CommonTable table) {
        return new Scope(this, () -> {}, Relation.EMPTY, Map.of(BridgeNames.fold(name), table), null, Outputs.NONE);
    }

    Scope with(@Nullable Grouping changed) {
        return new Scope(outer, correlation, relation, commonTables, changed, outputs);
    }

    Scope with(Outputs changed) {
        return new Scope(outer, correlation, relation, commonTables, grouping, changed);
    }

    Scope withoutAliases() {
        return with(new Outputs(Map.of(), outputs.windows(), outputs.joined()));
    }

    Optional<CommonTable> commonTable(String name) {
        CommonTable table = commonTables.get(BridgeNames.fold(name));
        return table != null || outer == null ? Optional.ofNullable(table) : outer.commonTable(name);
    }

    /** The select item that a name stands for. */
    Optional<Expression> alias(Expression expression) {
        return expression instanceof Name name && name.parts().size() == 1
                ? Optional.ofNullable(outputs.aliases().get(BridgeNames.fold(name.last())))
                : Optional.empty();
    }

    /** The column of this block that an expression is, if it is one. */
    Optional<Relation.Column> own(Expression expression) {
        if (expression instanceof Expression.Expanded expanded) {
            return Optional.of(relation.all().get(expanded.position()));
        }
        return expression instanceof Name name
                ? relation.qualifiedBy(name.parts().subList(0, name.parts().size() - 1))
                        .flatMap(columns -> Relation.named(columns, name.last()))
                : Optional.empty();
    }

    Optional<Found> find(Expression expression) {
        Optional<Found> found = own(expression).map(column -> new Found(column, this));
        if (found.isEmpty() && outer != null) {
            found = outer.find(expression);
            found.ifPresent(column -> correlation.run());
        }
        return found;
    }

    /** The names of the columns in reach, for suggestions. */
    Stream<String> names() {
        return Stream.concat(
                relation.all().stream().map(Relation.Column::name), outer == null ? Stream.empty() : outer.names());
    }

    /** Whether two expressions are the same, however each spells its columns. */
    boolean same(Expression first, Expression second) {
        Optional<Relation.Column> column = own(first);
        if (column.isPresent()) {
            return column.equals(own(second));
        }
        boolean alike = (first instanceof Call call
                        && second instanceof Call other
                        && call.name().equals(other.name())
                        && call.clauses().equals(other.clauses()))
                || (first instanceof Form form && second instanceof Form otherForm && form.kind() == otherForm.kind())
                || (first instanceof Cast cast
                        && second instanceof Cast otherCast
                        && sameType(cast.type(), otherCast.type()));
        if (!alike) {
            return first.equals(second);
        }
        List<Expression> left = first.children();
        List<Expression> right = second.children();
        return left.size() == right.size()
                && IntStream.range(0, left.size()).allMatch(index -> same(left.get(index), right.get(index)));
    }

    private static boolean sameType(TypeName first, TypeName second) {
        return Scalar.named(first.name()).equals(Scalar.named(second.name()))
                && first.sizes().equals(second.sizes())
                && first.array() == second.array();
    }
}
