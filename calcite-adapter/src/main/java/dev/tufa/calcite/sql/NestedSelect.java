package dev.tufa.calcite.sql;

import dev.tufa.calcite.dialect.Dialect;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.mapping.layout.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A statement for one input row, to be run inside another for each of its rows. The answers come back with that row as
 * JSON, so a whole document costs one round trip.
 *
 * @param sources for each position of its input, the position of the enclosing row that supplies it
 * @param first whether only its first row is wanted
 */
public record NestedSelect(SqlStatement statement, List<Integer> sources, boolean first, List<NestedSelect> inner) {
    /**
     * The statement with one more column: an object with a field for each nested select. That is an array of an object for
     * each row, whose fields are the row's columns, and then again a field for each select within.
     *
     * @param json the shape of a string
     */
    public static SqlStatement around(SqlStatement outer, List<NestedSelect> selects, Shape json, Dialect dialect) {
        Text text = new Text(dialect);
        String columns = text.columns(outer, 0);
        text.append("SELECT " + columns + (columns.isEmpty() ? "" : ", ") + "to_json(ROW(");
        text.arrays(selects, outer, 0, "");
        text.append("))\nFROM ");
        text.from(outer, 0, hole -> Optional.empty());
        return new SqlStatement(
                text.pieces.stream().map(StringBuilder::toString).toList(),
                text.holes,
                outer.feeds(),
                Stream.concat(outer.shapes().stream(), Stream.of(json)).toList(),
                true,
                outer.algebra());
    }

    /** Whether the enclosing statement's columns can stand for the parameters, here and within. */
    public boolean fits(SqlStatement enclosing) {
        return statement.holes().stream()
                        .allMatch(hole -> !(hole instanceof Hole.Input input)
                                || input.shape().equals(enclosing.shapes().get(sources.get(input.position()))))
                && inner.stream().allMatch(select -> select.fits(statement));
    }

    private static int width(List<Shape> shapes) {
        return shapes.stream().mapToInt(Shape::width).sum();
    }

    private static final class Text {
        private final Dialect dialect;
        private final List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder()));
        private final List<Hole> holes = new ArrayList<>();

        Text(Dialect dialect) {
            this.dialect = dialect;
        }

        void append(String sql) {
            pieces.get(pieces.size() - 1).append(sql);
        }

        /** No alias that a statement gives its own tables has a space. */
        String alias(int depth) {
            return dialect.quoteIdentifier("row " + depth);
        }

        String column(int index) {
            return dialect.quoteIdentifier("c" + (index + 1));
        }

        String columns(SqlStatement statement, int depth) {
            return IntStream.range(0, width(statement.shapes()))
                    .mapToObj(index -> alias(depth) + "." + column(index))
                    .collect(Collectors.joining(", "));
        }

        /** The enclosing row's column for a parameter. Like the parameter, it must not bring a collation of its own. */
        String supplied(Hole.Input input, NestedSelect select, SqlStatement enclosing, int depth) {
            int offset = width(enclosing.shapes().subList(0, select.sources.get(input.position())));
            ColumnType type = new ColumnType.Native(input.shape().columns().get(input.column()));
            return alias(depth) + "." + column(offset + input.column())
                    + (dialect.collation(type).isEmpty() ? "" : " COLLATE \"default\"");
        }

        void arrays(List<NestedSelect> selects, SqlStatement enclosing, int depth, String firstSeparator) {
            String separator = firstSeparator;
            for (NestedSelect select : selects) {
                String columns = columns(select.statement, depth + 1);
                append(separator + "\nARRAY(SELECT ROW(" + columns);
                arrays(select.inner, select.statement, depth + 1, columns.isEmpty() ? "" : ",");
                append(")\nFROM ");
                from(select.statement, depth + 1, input -> Optional.of(supplied(input, select, enclosing, depth)));
                append(select.first ? " FETCH FIRST 1 ROW ONLY)" : ")");
                separator = ",";
            }
        }

        void from(SqlStatement statement, int depth, Function<Hole.Input, Optional<String>> inputs) {
            append("(\n" + statement.pieces().get(0));
            for (int index = 0; index < statement.holes().size(); index++) {
                Hole hole = statement.holes().get(index);
                Optional<String> column = hole instanceof Hole.Input input ? inputs.apply(input) : Optional.empty();
                if (column.isEmpty()) {
                    holes.add(hole);
                    pieces.add(new StringBuilder());
                }
                append(column.orElse("") + statement.pieces().get(index + 1));
            }
            append(IntStream.range(0, Math.max(1, width(statement.shapes())))
                    .mapToObj(this::column)
                    .collect(Collectors.joining(", ", "\n) AS " + alias(depth) + " (", ")")));
        }
    }
}
