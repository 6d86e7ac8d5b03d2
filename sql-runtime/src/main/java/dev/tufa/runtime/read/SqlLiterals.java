package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes rows and lists as SQL literals, for a JDBC driver that has no array parameters. */
record SqlLiterals(Run run) {
    /** A query that gives these rows. {@code VALUES} needs at least one, so no rows are a row of nulls, filtered out. */
    String rows(List<Datum[]> rows, List<Shape> shapes) {
        return rows.isEmpty()
                ? "SELECT * FROM (VALUES " + row(new Datum[shapes.size()], shapes) + ") AS t WHERE FALSE"
                : rows.stream().map(row -> row(row, shapes)).collect(Collectors.joining(", ", "VALUES ", ""));
    }

    private String row(Datum[] row, List<Shape> shapes) {
        StringJoiner columns = new StringJoiner(", ", "(", ")");
        for (int position = 0; position < shapes.size(); position++) {
            for (int column = 0; column < shapes.get(position).width(); column++) {
                columns.add(column(row[position], shapes.get(position), column));
            }
        }
        return columns.toString();
    }

    /** One column of a cell, with its type and collation. */
    String column(@Nullable Datum cell, Shape shape, int column) {
        ColumnType type = new ColumnType.Native(shape.columns().get(column));
        if (!shape.isList()) {
            return value(ShapeCodec.column(cell, shape, column, run.layout), type) + run.dialect.collation(type);
        }
        String array = cell == null
                ? "NULL"
                : run.dialect
                        .vocabulary()
                        .array(ShapeCodec.items(cell, shape, column, run.layout).stream()
                                .map(item -> value(item, type))
                                .toList());
        return "CAST(" + array + " AS " + run.dialect.arrayTypeName(type) + ")" + run.dialect.collation(type);
    }

    private String value(@Nullable Value value, ColumnType type) {
        return "CAST(" + (value == null ? "NULL" : run.dialect.literal(value)) + " AS " + run.dialect.typeName(type)
                + ")";
    }
}
