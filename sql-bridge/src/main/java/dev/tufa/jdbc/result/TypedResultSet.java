package dev.tufa.jdbc.result;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The typed getters of a result set, over the cells that {@link RowSource} describes. */
abstract class TypedResultSet extends LabelledResultSet {
    /** A cell of the current row, counted from 1. Reading it sets {@code wasNull}. */
    abstract @Nullable Object cell(int column) throws SQLException;

    /** The Java API's form of a cell that {@link #cell} has just read. */
    abstract @Nullable Object concept(int column);

    abstract JdbcType type(int column) throws SQLException;

    @Override
    public @Nullable Object getObject(int column) throws SQLException {
        return CellConversions.toJdbc(cell(column), type(column));
    }

    @Override
    public @Nullable Object getObject(int column, Map<String, Class<?>> types) throws SQLException {
        if (types != null && !types.isEmpty()) {
            throw JdbcErrors.unsupported("custom type maps");
        }
        return getObject(column);
    }

    @Override
    public <T> @Nullable T getObject(int column, Class<T> target) throws SQLException {
        Object cell = cell(column);
        if (cell == null) {
            return null;
        }
        if (target == Object.class || target == Array.class || target == Struct.class) {
            return CellConversions.to(target, requireNonNull(getObject(column)));
        }
        if (target.isInstance(cell)) {
            return target.cast(cell);
        }
        Object concept = concept(column);
        return target.isInstance(concept) ? target.cast(concept) : CellConversions.to(target, cell);
    }

    @Override
    public @Nullable String getString(int column) throws SQLException {
        Object cell = cell(column);
        return cell == null ? null : CellConversions.text(cell);
    }

    @Override
    public boolean getBoolean(int column) throws SQLException {
        Object cell = cell(column);
        return cell != null && CellConversions.truth(cell);
    }

    @Override
    public byte getByte(int column) throws SQLException {
        return (byte) whole(column, Byte.MIN_VALUE, Byte.MAX_VALUE);
    }

    @Override
    public short getShort(int column) throws SQLException {
        return (short) whole(column, Short.MIN_VALUE, Short.MAX_VALUE);
    }

    @Override
    public int getInt(int column) throws SQLException {
        return (int) whole(column, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public long getLong(int column) throws SQLException {
        return whole(column, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private long whole(int column, long least, long greatest) throws SQLException {
        Object cell = cell(column);
        return cell == null ? 0 : CellConversions.whole(cell, least, greatest);
    }

    @Override
    public float getFloat(int column) throws SQLException {
        Object cell = cell(column);
        return cell == null ? 0 : CellConversions.single(cell);
    }

    @Override
    public double getDouble(int column) throws SQLException {
        Object cell = cell(column);
        return cell == null ? 0 : CellConversions.floating(cell);
    }

    @Override
    public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
        return getObject(column, BigDecimal.class);
    }

    @Deprecated
    @Override
    public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
        BigDecimal value = getBigDecimal(column);
        return value == null ? null : value.setScale(scale, RoundingMode.HALF_EVEN);
    }

    @Override
    public @Nullable Date getDate(int column) throws SQLException {
        return getDate(column, null);
    }

    @Override
    public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
        Object cell = cell(column);
        return cell == null ? null : Times.sqlDate(cell, calendar);
    }

    @Override
    public @Nullable Time getTime(int column) throws SQLException {
        return getTime(column, null);
    }

    @Override
    public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
        Object cell = cell(column);
        return cell == null ? null : Times.sqlTime(cell, calendar);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column) throws SQLException {
        return getTimestamp(column, null);
    }

    @Override
    public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar) throws SQLException {
        Object cell = cell(column);
        return cell == null ? null : Times.sqlTimestamp(cell, calendar);
    }

    @Override
    public @Nullable Array getArray(int column) throws SQLException {
        return getObject(column, Array.class);
    }

    @Override
    public byte @Nullable [] getBytes(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public @Nullable InputStream getBinaryStream(int column) throws SQLException {
        byte[] bytes = getBytes(column);
        return bytes == null ? null : new ByteArrayInputStream(bytes);
    }

    @Override
    public @Nullable InputStream getAsciiStream(int column) throws SQLException {
        String text = getString(column);
        if (text != null && !StandardCharsets.US_ASCII.newEncoder().canEncode(text)) {
            throw CellConversions.refuse(text, "ASCII text");
        }
        return getBinaryStream(column);
    }

    @Override
    public @Nullable Reader getCharacterStream(int column) throws SQLException {
        String text = getString(column);
        return text == null ? null : new StringReader(text);
    }

    @Override
    public @Nullable String getNString(int column) throws SQLException {
        return getString(column);
    }

    @Override
    public @Nullable Reader getNCharacterStream(int column) throws SQLException {
        return getCharacterStream(column);
    }

    @Deprecated
    @Override
    public InputStream getUnicodeStream(int column) throws SQLException {
        throw JdbcErrors.unsupported("Unicode streams");
    }

    @Override
    public Ref getRef(int column) throws SQLException {
        throw JdbcErrors.unsupported("Ref values");
    }

    @Override
    public Blob getBlob(int column) throws SQLException {
        throw JdbcErrors.unsupported("Blob values");
    }

    @Override
    public Clob getClob(int column) throws SQLException {
        throw JdbcErrors.unsupported("Clob values");
    }

    @Override
    public NClob getNClob(int column) throws SQLException {
        throw JdbcErrors.unsupported("NClob values");
    }

    @Override
    public URL getURL(int column) throws SQLException {
        throw JdbcErrors.unsupported("URL values");
    }

    @Override
    public RowId getRowId(int column) throws SQLException {
        throw JdbcErrors.unsupported("RowId values");
    }

    @Override
    public SQLXML getSQLXML(int column) throws SQLException {
        throw JdbcErrors.unsupported("SQLXML values");
    }
}
