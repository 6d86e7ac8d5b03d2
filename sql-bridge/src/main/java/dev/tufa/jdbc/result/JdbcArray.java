package dev.tufa.jdbc.result;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A list, as JDBC presents it. */
public final class JdbcArray implements Array {
    private final JdbcType element;
    private final List<?> items;

    public JdbcArray(JdbcType element, List<?> items) {
        this.element = element;
        this.items = items;
    }

    /** The elements as they were given, without the conversions of {@link #getArray()}. */
    public List<?> items() {
        return items;
    }

    @Override
    public String getBaseTypeName() {
        return element.name();
    }

    @Override
    public int getBaseType() {
        return element.code();
    }

    @Override
    public Object getArray() throws SQLException {
        return getArray(1, items.size());
    }

    @Override
    public Object getArray(long index, int count) throws SQLException {
        List<?> slice = slice(index, count);
        Object[] array = (Object[]) java.lang.reflect.Array.newInstance(element.javaClass(), slice.size());
        for (int position = 0; position < array.length; position++) {
            Object item = CellConversions.toJdbc(slice.get(position), element);
            if (item != null) {
                array[position] = CellConversions.to(element.javaClass(), item);
            }
        }
        return array;
    }

    @Override
    public ResultSet getResultSet() throws SQLException {
        return getResultSet(1, items.size());
    }

    @Override
    public ResultSet getResultSet(long index, int count) throws SQLException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Object item : slice(index, count)) {
            rows.add(new @Nullable Object[] {index + rows.size(), item});
        }
        ResultColumn position = new ResultColumn("INDEX", JdbcType.BIGINT, false);
        return JdbcResultSet.of(List.of(position, new ResultColumn("VALUE", element, true)), rows);
    }

    private List<?> slice(long index, int count) throws SQLException {
        if (index < 1 || index > items.size() + 1 || count < 0) {
            throw JdbcErrors.badIndex("element", (int) index, items.size());
        }
        return items.subList((int) index - 1, (int) Math.min(items.size(), index - 1 + count));
    }

    @Override
    public Object getArray(Map<String, Class<?>> types) throws SQLException {
        throw JdbcErrors.unsupported("custom type maps");
    }

    @Override
    public Object getArray(long index, int count, Map<String, Class<?>> types) throws SQLException {
        throw JdbcErrors.unsupported("custom type maps");
    }

    @Override
    public ResultSet getResultSet(Map<String, Class<?>> types) throws SQLException {
        throw JdbcErrors.unsupported("custom type maps");
    }

    @Override
    public ResultSet getResultSet(long index, int count, Map<String, Class<?>> types) throws SQLException {
        throw JdbcErrors.unsupported("custom type maps");
    }

    @Override
    public void free() {}

    @Override
    public String toString() {
        return CellConversions.text(items);
    }
}
