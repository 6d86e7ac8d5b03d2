package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Makes the columns that hold an instance. */
final class Columns {
    static final ColumnType INTEGER = new ColumnType.Native(ValueType.Primitive.INTEGER);

    private Columns() {}

    /** The types of the columns that carry an instance. */
    static List<ColumnType> types(IdentityShape shape) {
        if (shape instanceof IdentityShape.Key key) {
            return key.columns();
        }
        if (shape instanceof IdentityShape.OfValue value) {
            return List.of(new ColumnType.Native(value.valueType()));
        }
        return List.of(ColumnType.ID);
    }

    /** Required columns called {@code name}, {@code name_2} and so on. */
    static List<Column> of(String name, IdentityShape shape) {
        List<Column> columns = new ArrayList<>();
        for (ColumnType type : types(shape)) {
            columns.add(new Column(columns.isEmpty() ? name : name + "_" + (columns.size() + 1), type, false));
        }
        return List.copyOf(columns);
    }

    static List<Column> concat(List<Column> first, List<Column> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
