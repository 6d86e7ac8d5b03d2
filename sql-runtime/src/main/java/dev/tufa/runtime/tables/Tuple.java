package dev.tufa.runtime.tables;

import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.Column;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of some columns of one row, with null for NULL. An id is an integer. */
public final class Tuple {
    private final @Nullable Value[] values;

    public Tuple(int size) {
        values = new Value[size];
    }

    public static Tuple of(Value value) {
        Tuple cells = new Tuple(1);
        cells.values[0] = value;
        return cells;
    }

    /** The cells that identify an attribute, an entity or a relation. */
    public static Tuple of(Datum instance) {
        if (instance instanceof Datum.Instance object && object.identity() instanceof Identity.Key key) {
            Tuple cells = new Tuple(key.values().size());
            key.values().toArray(cells.values);
            return cells;
        }
        return of(Instances.cell(instance));
    }

    public static Tuple ofId(long id) {
        return of(Value.of(id));
    }

    static Tuple read(ResultSet row, List<Column> columns) throws SQLException {
        Tuple cells = new Tuple(columns.size());
        for (int index = 0; index < columns.size(); index++) {
            cells.values[index] =
                    ValueCodec.read(row, index + 1, columns.get(index).type());
        }
        return cells;
    }

    public void bind(PreparedStatement statement, List<Column> columns) throws SQLException {
        for (int index = 0; index < values.length; index++) {
            ValueCodec.bind(statement, index + 1, columns.get(index).type(), values[index]);
        }
    }

    /** One column of many rows. */
    public static List<@Nullable Value> column(List<Tuple> rows, int column) {
        List<@Nullable Value> values = new ArrayList<>(rows.size());
        rows.forEach(row -> values.add(row.get(column)));
        return values;
    }

    public @Nullable Value get(int index) {
        return values[index];
    }

    /** The value of a column that is known to have one. */
    public Value value(int index) {
        return Objects.requireNonNull(values[index]);
    }

    public long number(int index) {
        return ((Value.IntegerValue) value(index)).value();
    }

    public void set(int index, @Nullable Value value) {
        values[index] = value;
    }

    public Tuple slice(int from, int length) {
        Tuple cells = new Tuple(length);
        System.arraycopy(values, from, cells.values, 0, length);
        return cells;
    }

    public Tuple concat(Tuple more) {
        Tuple cells = new Tuple(values.length + more.values.length);
        System.arraycopy(values, 0, cells.values, 0, values.length);
        System.arraycopy(more.values, 0, cells.values, values.length, more.values.length);
        return cells;
    }

    /** The values, when no column is empty. */
    public List<Value> values() {
        return IntStream.range(0, values.length).mapToObj(this::value).toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tuple cells && Arrays.equals(values, cells.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
