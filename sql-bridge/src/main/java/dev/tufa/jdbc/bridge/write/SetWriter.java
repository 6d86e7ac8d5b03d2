package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a call in {@code FROM} of a function that returns a set, such as {@code generate_series}. A backend without
 * such functions gets a range of row numbers, and computes each column from the number.
 */
record SetWriter(WriterContext context, String name, boolean ordinality) {
    private static final String COUNT = "count ";

    From write(List<Expression> written, Scope scope, boolean enclosed) {
        AtomicBoolean correlated = new AtomicBoolean();
        List<Operand> given =
                new ExpressionWriter(context, scope.watched(() -> correlated.set(true))).operands(written);
        Overload overload = context.calls().resolve(name, given);
        List<Operand> operands = context.calls().converted(overload, given);
        List<QuerySql.Output> columns = new ArrayList<>();
        for (Overload.Result result : overload.results()) {
            String column = result.name().isEmpty() ? name : result.name();
            columns.add(new QuerySql.Output(column, column, Typing.of(result.type()), null));
        }
        if (ordinality) {
            columns.add(new QuerySql.Output("ordinality", "ordinality", Typing.of(Scalar.BIGINT), null));
        }
        String alias = context.newAlias();
        String number = alias + "."
                + (context.has(Capability.LATERAL) || context.has(Capability.LATERAL_SERIES)
                        ? ""
                        : context.flavour().quote(context.flavour().dialect().seriesColumn()));
        String spelling = context.calls().spelling(overload, operands);
        boolean counted = spelling.startsWith(COUNT);
        List<String> parts = Arrays.stream(
                        spelling.substring(counted ? COUNT.length() : 0).split(" & "))
                .map(part -> context.calls().fill(part, overload, operands, Map.of("n", number)))
                .toList();
        if (context.has(Capability.LATERAL)) {
            return whole("LATERAL " + parts.get(0), alias, columns);
        } else if (!counted && (!correlated.get() || context.has(Capability.LATERAL_SERIES))) {
            return whole("UNNEST(" + String.join(", ", parts) + ")", alias, columns);
        }
        String count = "COALESCE(" + (counted ? parts.get(0) : "CARDINALITY(" + parts.get(0) + ")") + ", 0)";
        List<String> values = new ArrayList<>(
                counted
                        ? parts.subList(1, parts.size())
                        : parts.stream()
                                .map(array -> "ARRAY_GET(" + array + ", " + number + ")")
                                .toList());
        values.addAll(ordinality ? List.of(number) : List.of());
        if (!correlated.get()) {
            String items = IntStream.range(0, values.size())
                    .mapToObj(index -> values.get(index) + " AS " + DerivedTable.columnName(index))
                    .collect(Collectors.joining(", "));
            DerivedTable rows = QuerySql.table(
                    "(SELECT " + items + " FROM " + context.flavour().dialect().series("1", count) + " AS " + alias
                            + ")",
                    alias,
                    columns);
            return From.of(rows, Relation.of(name, columns, rows::column));
        } else if (enclosed) {
            throw context.unsupportedHere("a function of other tables' columns in a FULL JOIN");
        }
        List<Relation.Column> computed = IntStream.range(0, columns.size())
                .mapToObj(index -> Relation.Column.of(
                        columns.get(index).name(),
                        () -> new Operand(
                                SqlTerm.of(values.get(index)),
                                columns.get(index).typing())))
                .toList();
        return From.range(context.flavour().dialect(), alias, number, count, Relation.of(name, computed));
    }

    private From whole(String call, String alias, List<QuerySql.Output> columns) {
        DerivedTable rows = QuerySql.table(call + (ordinality ? " WITH ORDINALITY" : ""), alias, columns);
        return new From(
                () -> rows.source() + "(" + QuerySql.columnNames(columns) + ")",
                List.of(),
                Relation.of(name, columns, rows::column),
                From.Shape.TABLE);
    }
}
