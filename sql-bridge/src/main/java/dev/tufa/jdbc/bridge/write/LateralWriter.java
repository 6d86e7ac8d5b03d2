package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a {@code LATERAL} subquery for a backend without them. The subquery gives an array of rows, in the place of a
 * value, and a range of numbers picks them out. It runs again for each of its rows, which suits the usual few.
 *
 * @param scope has the tables before the subquery
 */
record LateralWriter(WriterContext context, Scope scope) {
    /** The rows, or nothing if the query uses no column from outside, or is of a kind that cannot be written so. */
    Optional<From> write(Query query, boolean enclosed) {
        if (enclosed || !query.with().isEmpty()) {
            return Optional.empty();
        }
        AtomicBoolean correlated = new AtomicBoolean();
        Scope watched = scope.watched(() -> correlated.set(true));
        String alias = context.newAlias();
        String number = alias + "."
                + context.flavour().quote(context.flavour().dialect().seriesColumn());
        Optional<From> rows = Optional.empty();
        if (query.body() instanceof Query.Select select) {
            rows = Optional.of(select(
                    new SelectWriter(context, query, select)
                            .packed()
                            .write(watched)
                            .typed(),
                    alias,
                    number));
        } else if (query.body() instanceof Query.Values values
                && query.order().isEmpty()
                && query.limit().equals(Query.Limit.NONE)) {
            rows = Optional.of(values(ValuesRows.of(new ExpressionWriter(context, watched), values), alias, number));
        }
        return rows.filter(unused -> correlated.get());
    }

    private From select(QuerySql query, String alias, String number) {
        List<QuerySql.Output> columns = query.columns().stream()
                .map(column -> column.keeping(form -> false))
                .toList();
        String array = context.checked("ARRAY(" + query.text().apply(columns) + ")");
        return range(
                alias,
                number,
                "CARDINALITY(" + array + ")",
                columns,
                index -> "((ARRAY_GET(" + array + ", " + number + ")).\"C" + (index + 1) + "\")");
    }

    private From values(ValuesRows values, String alias, String number) {
        return range(
                alias,
                number,
                Integer.toString(values.rows().size()),
                values.columns(),
                column -> IntStream.range(0, values.rows().size())
                        .mapToObj(row -> " WHEN " + (row + 1) + " THEN "
                                + values.rows().get(row).get(column))
                        .collect(Collectors.joining("", "CASE " + number, " END")));
    }

    private From range(
            String alias, String number, String count, List<QuerySql.Output> columns, IntFunction<String> value) {
        Relation relation = Relation.of("", columns, index -> SqlTerm.of(value.apply(index)));
        return From.range(context.flavour().dialect(), alias, number, count, relation);
    }
}
