package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a query: a select, a set operation, a list of values, or any of them under {@code WITH}. */
public final class QueryWriter {
    private final WriterContext context;

    QueryWriter(WriterContext context) {
        this.context = context;
    }

    /** Writes a whole statement's query. */
    public static QuerySql write(WriterContext context) {
        return new QueryWriter(context)
                .query(context.text().query(), Scope.ROOT)
                .typed();
    }

    QuerySql query(Query query, Scope outer) {
        CommonTables with = new CommonTables(context, query.with(), outer);
        QuerySql body = body(query, with.scope());
        return new QuerySql(
                body.columns(), chosen -> with.clause() + body.text().apply(chosen));
    }

    private QuerySql body(Query query, Scope outer) {
        Query.Body body = query.body();
        if (body instanceof Query.Select select) {
            Query.Select plain = context.has(Capability.LATERAL) ? select : SetCalls.afterAggregates(select);
            return new SelectWriter(context, query, plain).write(outer);
        } else if (!query.order().isEmpty()
                || !query.limit().equals(Query.Limit.NONE)
                || body instanceof Query.Nested) {
            Query rows = body instanceof Query.Nested nested
                    ? nested.query()
                    : new Query(List.of(), body, List.of(), Query.Limit.NONE);
            Query.Select all = new Query.Select(
                    false,
                    List.of(),
                    List.of(new Query.Item(new Expression.Star(List.of()), null)),
                    List.of(new FromItem.Derived(rows, false)),
                    null,
                    List.of(),
                    null,
                    Map.of());
            return new SelectWriter(context, query, all).write(outer);
        }
        return context.at(
                query,
                () -> body instanceof Query.SetOperation operation
                        ? setOperation(operation, outer)
                        : values((Query.Values) body, outer));
    }

    private QuerySql setOperation(Query.SetOperation operation, Scope outer) {
        boolean counting = operation.all() && operation.operator() != Query.SetOperator.UNION;
        boolean emulated = counting && !context.has(Capability.COUNTING_SET_OPERATIONS);
        Scope scope = emulated ? outer.watched(context.correlation(operation.operator() + " ALL")) : outer;
        QuerySql left = query(operation.left(), scope);
        QuerySql right = query(operation.right(), scope);
        List<QuerySql.Output> columns = QuerySql.beside(left.columns(), right.columns());
        if (counting || !operation.all()) {
            columns.forEach(column -> context.calls()
                    .requirePlainEquality(
                            column.typing().type(), operation.operator().name()));
        }
        Function<List<QuerySql.Output>, String> text = chosen -> emulated
                ? "SELECT " + QuerySql.columnNames(chosen) + " FROM (" + numbered(left, chosen) + " "
                        + operation.operator() + " " + numbered(right, chosen) + ") AS " + context.newAlias()
                : "(" + left.text().apply(chosen) + ") " + operation.operator() + (operation.all() ? " ALL (" : " (")
                        + right.text().apply(chosen) + ")";
        return converting(columns, text);
    }

    /** Numbers the repeats of each row, so that an operation on sets counts them. */
    private String numbered(QuerySql query, List<QuerySql.Output> chosen) {
        return "SELECT %1$s, ROW_NUMBER() OVER (PARTITION BY %1$s) AS n FROM (%2$s) AS %3$s"
                .formatted(QuerySql.columnNames(chosen), query.text().apply(chosen), context.newAlias());
    }

    /** A query whose columns must be computed in their own types, and only then converted to others. */
    private QuerySql converting(List<QuerySql.Output> columns, Function<List<QuerySql.Output>, String> text) {
        return new QuerySql(columns, chosen -> {
            if (IntStream.range(0, columns.size())
                    .allMatch(index -> columns.get(index)
                            .typing()
                            .type()
                            .equals(chosen.get(index).typing().type()))) {
                return text.apply(chosen);
            }
            DerivedTable rows = QuerySql.table("(" + text.apply(columns) + ")", context.newAlias(), columns);
            List<Operand> operands = Relation.of("", columns, rows::column).columns().stream()
                    .map(column -> column.value().get())
                    .toList();
            return "SELECT " + QuerySql.selectList(operands, chosen, context.casts()) + " FROM " + rows.source();
        });
    }

    private QuerySql values(Query.Values values, Scope outer) {
        ValuesRows rows =
                ValuesRows.of(new ExpressionWriter(context, outer.watched(context.correlation("VALUES"))), values);
        List<QuerySql.Output> columns = rows.columns();
        String list = rows.rows().stream()
                .map(row -> "(" + String.join(", ", row) + ")")
                .collect(Collectors.joining(", "));
        String sql = "SELECT * FROM (VALUES " + list + ") AS " + context.newAlias() + "("
                + QuerySql.columnNames(columns) + ")";
        return converting(columns, chosen -> sql);
    }
}
