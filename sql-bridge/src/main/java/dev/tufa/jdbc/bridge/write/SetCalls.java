package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.parse.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the calls of set-returning functions in a select list that can be moved into {@code FROM}. */
final class SetCalls {
    private SetCalls() {}

    static boolean isSetCall(Expression expression) {
        return expression instanceof Call call && FunctionTable.kind(call.name()) == Overload.Kind.SET;
    }

    /**
     * The one call that means the same when it is joined. PostgreSQL expands a call after grouping and windows, unless it
     * is part of a key of the groups.
     *
     * @param results every part of the expressions that are computed after any grouping
     * @param keys those of {@code GROUP BY}, or null if the query is not grouped
     */
    static Optional<Call> joinable(List<Expression> results, @Nullable List<Expression> keys) {
        List<Expression> calls =
                results.stream().filter(SetCalls::isSetCall).distinct().toList();
        boolean joinable = calls.size() == 1
                && (keys == null
                        || keys.stream().flatMap(ExpressionWriter::parts).anyMatch(calls::contains))
                && results.stream()
                        .noneMatch(part ->
                                part instanceof Call call && call.clauses().over() != null);
        return joinable ? Optional.of((Call) calls.get(0)) : Optional.empty();
    }

    /** Turns {@code SELECT f(MIN(x), 1) FROM t} into {@code SELECT f(a0, 1) FROM (SELECT MIN(x) AS a0 FROM t)}. */
    static Query.Select afterAggregates(Query.Select select) {
        if (select.items().size() != 1 || !select.groupBy().isEmpty()) {
            return select;
        }
        Query.Item item = select.items().get(0);
        List<Query.Item> aggregates = new ArrayList<>();
        List<Query.Item> items = List.of(new Query.Item(lifted(item.expression(), aggregates), item.alias()));
        if (aggregates.isEmpty()) {
            return select;
        }
        Query.Select inner = new Query.Select(
                false,
                List.of(),
                aggregates,
                select.from(),
                select.where(),
                List.of(),
                select.having(),
                select.windows());
        FromItem rows = new FromItem.Derived(new Query(List.of(), inner, List.of(), Query.Limit.NONE), false);
        return new Query.Select(
                select.distinct(), select.distinctOn(), items, List.of(rows), null, List.of(), null, Map.of());
    }

    private static Expression lifted(Expression expression, List<Query.Item> aggregates) {
        if (expression instanceof Cast cast) {
            return new Cast(lifted(cast.operand(), aggregates), cast.type());
        }
        if (!(expression instanceof Call call) || !isSetCall(call)) {
            return expression;
        }
        List<Expression> operands = new ArrayList<>();
        for (Expression operand : call.operands()) {
            String name = "a" + operands.size();
            boolean aggregated = ExpressionWriter.parts(operand).anyMatch(AggregateWriter::isAggregate);
            if (aggregated) {
                aggregates.add(new Query.Item(operand, name));
            }
            operands.add(aggregated ? new Expression.Name(List.of(name)) : operand);
        }
        return new Call(call.name(), operands, call.clauses());
    }
}
