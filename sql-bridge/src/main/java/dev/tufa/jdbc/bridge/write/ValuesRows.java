package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Query;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows of {@code VALUES}.
 *
 * @param rows the SQL of each cell, in the type of its column
 */
record ValuesRows(List<QuerySql.Output> columns, List<List<String>> rows) {
    static ValuesRows of(ExpressionWriter expressions, Query.Values values) {
        List<List<Operand>> rows =
                values.rows().stream().map(expressions::operands).toList();
        int width = rows.get(0).size();
        if (rows.stream().anyMatch(row -> row.size() != width)) {
            throw WriterContext.invalid("The rows of VALUES have different numbers of columns.");
        }
        List<QuerySql.Output> columns = IntStream.range(0, width)
                .mapToObj(index -> {
                    List<Operand> cells =
                            rows.stream().map(row -> row.get(index)).toList();
                    Typing typing = Casts.shared(cells);
                    return new QuerySql.Output("column" + (index + 1), SelectItem.numbered(index), typing, null);
                })
                .toList();
        Casts casts = expressions.context().casts();
        List<List<Operand>> cells = IntStream.range(0, width)
                .mapToObj(index -> casts.merged(
                        rows.stream().map(row -> row.get(index)).toList(),
                        columns.get(index).typing().type()))
                .toList();
        return new ValuesRows(
                columns,
                IntStream.range(0, rows.size())
                        .mapToObj(row -> cells.stream()
                                .map(column -> column.get(row).sql())
                                .toList())
                        .toList());
    }
}
