package dev.tufa.jdbc.driver;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.result.JdbcErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The typed setters of a prepared statement. The parameter's own type decides every conversion. */
abstract class ParameterSetters extends JdbcStatement implements PreparedStatement {
    ParameterSetters(JdbcConnection connection) {
        super(connection);
    }

    /** Sets a parameter, counted from 1. The calendar gives the zone of JDBC's date classes. */
    abstract void bind(int index, @Nullable Object value, @Nullable Calendar calendar) throws SQLException;

    private static @Nullable String read(@Nullable Reader reader, long length) throws SQLException {
        if (reader == null) {
            return null;
        }
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[8192];
        try {
            while (text.length() < length) {
                int count = reader.read(buffer, 0, (int) Math.min(buffer.length, length - text.length()));
                if (count < 0) {
                    break;
                }
                text.append(buffer, 0, count);
            }
        } catch (IOException failure) {
            throw JdbcErrors.of(
                    new TufaException(ErrorCode.JDBC_CONVERSION, "The parameter's text could not be read.", failure));
        }
        return text.toString();
    }

    @Deprecated
    @Override
    public void setUnicodeStream(int index, InputStream value, int length) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setBoolean(int index, boolean value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setByte(int index, byte value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setShort(int index, short value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setInt(int index, int value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setLong(int index, long value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setFloat(int index, float value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setDouble(int index, double value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setString(int index, @Nullable String value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setDate(int index, @Nullable Date value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setTime(int index, @Nullable Time value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setArray(int index, @Nullable Array value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setObject(int index, @Nullable Object value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setNString(int index, @Nullable String value) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar) throws SQLException {
        bind(index, value, calendar);
    }

    @Override
    public void setTime(int index, @Nullable Time value, @Nullable Calendar calendar) throws SQLException {
        bind(index, value, calendar);
    }

    @Override
    public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar) throws SQLException {
        bind(index, value, calendar);
    }

    @Override
    public void setObject(int index, @Nullable Object value, int type) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setObject(int index, @Nullable Object value, int type, int scale) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setObject(int index, @Nullable Object value, SQLType type, int scale) throws SQLException {
        bind(index, value, null);
    }

    @Override
    public void setNull(int index, int type) throws SQLException {
        bind(index, null, null);
    }

    @Override
    public void setNull(int index, int type, String typeName) throws SQLException {
        bind(index, null, null);
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader reader) throws SQLException {
        bind(index, read(reader, Long.MAX_VALUE), null);
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader reader, int length) throws SQLException {
        bind(index, read(reader, length), null);
    }

    @Override
    public void setCharacterStream(int index, @Nullable Reader reader, long length) throws SQLException {
        bind(index, read(reader, length), null);
    }

    @Override
    public void setNCharacterStream(int index, @Nullable Reader reader) throws SQLException {
        bind(index, read(reader, Long.MAX_VALUE), null);
    }

    @Override
    public void setNCharacterStream(int index, @Nullable Reader reader, long length) throws SQLException {
        bind(index, read(reader, length), null);
    }

    @Override
    public void setBytes(int index, byte[] value) throws SQLException {
        throw JdbcErrors.unsupported("binary values");
    }

    @Override
    public void setRef(int index, Ref value) throws SQLException {
        throw JdbcErrors.unsupported("Ref values");
    }

    @Override
    public void setBlob(int index, Blob value) throws SQLException {
        throw JdbcErrors.unsupported("Blob values");
    }

    @Override
    public void setClob(int index, Clob value) throws SQLException {
        throw JdbcErrors.unsupported("Clob values");
    }

    @Override
    public void setNClob(int index, NClob value) throws SQLException {
        throw JdbcErrors.unsupported("NClob values");
    }

    @Override
    public void setURL(int index, URL value) throws SQLException {
        throw JdbcErrors.unsupported("URL values");
    }

    @Override
    public void setRowId(int index, RowId value) throws SQLException {
        throw JdbcErrors.unsupported("RowId values");
    }

    @Override
    public void setSQLXML(int index, SQLXML value) throws SQLException {
        throw JdbcErrors.unsupported("SQLXML values");
    }

    @Override
    public void setAsciiStream(int index, InputStream value) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setAsciiStream(int index, InputStream value, int length) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setAsciiStream(int index, InputStream value, long length) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setBinaryStream(int index, InputStream value) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setBinaryStream(int index, InputStream value, int length) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setBinaryStream(int index, InputStream value, long length) throws SQLException {
        throw JdbcErrors.unsupported("byte streams");
    }

    @Override
    public void setBlob(int index, InputStream value) throws SQLException {
        throw JdbcErrors.unsupported("Blob values");
    }

    @Override
    public void setBlob(int index, InputStream value, long length) throws SQLException {
        throw JdbcErrors.unsupported("Blob values");
    }

    @Override
    public void setClob(int index, Reader value) throws SQLException {
        throw JdbcErrors.unsupported("Clob values");
    }

    @Override
    public void setClob(int index, Reader value, long length) throws SQLException {
        throw JdbcErrors.unsupported("Clob values");
    }

    @Override
    public void setNClob(int index, Reader value) throws SQLException {
        throw JdbcErrors.unsupported("NClob values");
    }

    @Override
    public void setNClob(int index, Reader value, long length) throws SQLException {
        throw JdbcErrors.unsupported("NClob values");
    }
}
