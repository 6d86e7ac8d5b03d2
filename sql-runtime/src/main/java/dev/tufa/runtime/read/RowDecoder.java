package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.Value;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the rows of a JDBC result into cells. The reader of each column is chosen once, since this runs for every
 * answer.
 */
final class RowDecoder implements SqlSession.RowReader<Datum[]> {
    private final List<CellReader> readers = new ArrayList<>();

    private interface CellReader {
        @Nullable
        Datum read(ResultSet row) throws SQLException;
    }

    RowDecoder(List<Shape> shapes) {
        int index = 1;
        for (Shape shape : shapes) {
            readers.add(reader(shape, index));
            index += shape.width();
        }
    }

    @Override
    @SuppressWarnings("NullAway") // An empty cell is a null element.
    public Datum[] read(ResultSet row) throws SQLException {
        Datum[] cells = new Datum[readers.size()];
        for (int position = 0; position < cells.length; position++) {
            cells[position] = readers.get(position).read(row);
        }
        return cells;
    }

    private static CellReader reader(Shape shape, int index) {
        List<ColumnType> types =
                shape.columns().stream().<ColumnType>map(ColumnType.Native::new).toList();
        if (shape.isList()) {
            return row -> list(row, index, shape, types);
        } else if (!shape.tagged() && shape.offsets().containsKey(IdentityShape.NATIVE)) {
            return row -> {
                long id = row.getLong(index);
                return id == 0 ? null : Instances.withId(id);
            };
        } else if (ShapeCodec.isIntegerKey(shape)) {
            TypeId only = shape.tagged() ? null : Sorts.types(shape.sort()).first();
            return row -> {
                long key = row.getLong(index + shape.width() - 1);
                return row.wasNull()
                        ? null
                        : ShapeCodec.withKey(only == null ? new TypeId(row.getInt(index)) : only, key);
            };
        } else if (!shape.tagged() && shape.offsets().keySet().iterator().next() instanceof IdentityShape.OfValue) {
            TypeId attribute = shape.sort() instanceof Sort.Instances instances
                    ? instances.types().first()
                    : null;
            ColumnType type = types.get(0);
            return row -> {
                Value value = ValueCodec.read(row, index, type);
                return value == null
                        ? null
                        : attribute == null ? new Datum.Plain(value) : new Datum.Attribute(attribute, value);
            };
        }
        return row -> {
            List<@Nullable Value> columns = new ArrayList<>(types.size());
            for (ColumnType type : types) {
                columns.add(ValueCodec.read(row, index + columns.size(), type));
            }
            return ShapeCodec.cell(shape, columns);
        };
    }

    private static @Nullable Datum list(ResultSet row, int index, Shape shape, List<ColumnType> types)
            throws SQLException {
        List<List<@Nullable Value>> arrays = new ArrayList<>();
        for (ColumnType type : types) {
            List<@Nullable Value> array = ValueCodec.readArray(row, index + arrays.size(), type);
            if (array == null) {
                return null;
            }
            arrays.add(array);
        }
        return ShapeCodec.list(shape, arrays);
    }
}
