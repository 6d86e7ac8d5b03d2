package dev.tufa.calcite.sql;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.mapping.layout.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A statement that runs as a correlated subquery of another, once for each of its rows. Its rows come back inside that
 * row as JSON, so a whole {@code fetch} document costs one round trip.
 *
 * @param statement compiled for one input row, whose parameters are replaced by the enclosing row's columns
 * @param sources for each position of its input, the position of the enclosing row that supplies it
 * @param first whether only its first row is wanted
 * @param inner the statements nested in this one
 */
public record NestedSelect(SqlStatement statement, List<Integer> sources, boolean first, List<NestedSelect> inner) {
    /**
     * The outer statement with one more column: a JSON object with a field for each nested select. Each field is an
     * array with an object for each row. That object holds the row's columns, and then a field for each inner select.
     *
     * @param json the shape of the added column, which is that of a string
     */
    public static SqlStatement around(SqlStatement outer, List<NestedSelect> selects, Shape json, Dialect dialect) {
        Writer writer = new Writer(dialect, new ParameterisedSql.Builder<>());
        List<String> columns = new ArrayList<>(writer.columns(outer, 0));
        columns.add(dialect.jsonRow(String.join(",", writer.arrays(selects, outer, 0))));
        String sql = "SELECT " + String.join(", ", columns) + "\nFROM " + writer.from(outer, 0, writer.marks::mark);
        return new SqlStatement(
                writer.marks.build(sql),
                outer.feeds(),
                Stream.concat(outer.shapes().stream(), Stream.of(json)).toList(),
                true,
                outer.algebra());
    }

    /** Whether the enclosing columns have the shapes of the parameters that they would replace, at every level. */
    public boolean fits(SqlStatement enclosing) {
        return statement.sql().placeholders().stream()
                        .allMatch(placeholder -> !(placeholder instanceof Placeholder.Input input)
                                || input.shape().equals(enclosing.shapes().get(sources.get(input.position()))))
                && inner.stream().allMatch(select -> select.fits(statement));
    }

    private record Writer(Dialect dialect, ParameterisedSql.Builder<Placeholder> marks) {
        /** The space keeps it apart from every alias that a statement gives its own tables. */
        String alias(int depth) {
            return dialect.quoteIdentifier("row " + depth);
        }

        String column(int index) {
            return dialect.quoteIdentifier("c" + (index + 1));
        }

        List<String> columns(SqlStatement statement, int depth) {
            return IntStream.range(0, Shape.width(statement.shapes()))
                    .mapToObj(index -> alias(depth) + "." + column(index))
                    .toList();
        }

        /** For an input parameter, the enclosing row's column that replaces it; any other placeholder stays. */
        String argument(Placeholder placeholder, NestedSelect select, SqlStatement enclosing, int depth) {
            if (!(placeholder instanceof Placeholder.Input input)) {
                return marks.mark(placeholder);
            }
            int offset = Shape.width(enclosing.shapes().subList(0, select.sources.get(input.position())));
            ColumnType type = new ColumnType.Native(input.shape().columns().get(input.column()));
            return dialect.withoutCollation(alias(depth) + "." + column(offset + input.column()), type);
        }

        List<String> arrays(List<NestedSelect> selects, SqlStatement enclosing, int depth) {
            List<String> arrays = new ArrayList<>();
            for (NestedSelect select : selects) {
                List<String> columns = columns(select.statement, depth + 1);
                List<String> fields =
                        new ArrayList<>(columns.isEmpty() ? List.of() : List.of(String.join(", ", columns)));
                fields.addAll(arrays(select.inner, select.statement, depth + 1));
                String from = from(select.statement, depth + 1, each -> argument(each, select, enclosing, depth));
                arrays.add("\n"
                        + dialect.nest(
                                String.join(",", fields), select.first ? from + " FETCH FIRST 1 ROW ONLY" : from));
            }
            return arrays;
        }

        String from(SqlStatement statement, int depth, Function<Placeholder, String> arguments) {
            String columns = IntStream.range(0, Math.max(1, Shape.width(statement.shapes())))
                    .mapToObj(this::column)
                    .collect(Collectors.joining(", "));
            return "(\n" + statement.sql().text(arguments) + "\n) AS " + alias(depth) + " (" + columns + ")";
        }
    }
}
