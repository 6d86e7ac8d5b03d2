package dev.tufa.jdbc.result;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.sql.JDBCType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** The columns of a result, shared by all the runs of one prepared statement. */
public final class ResultMetaData extends Unwrappable implements ResultSetMetaData {
    private static final int WIDEST_DISPLAY = 1_000;

    private final List<ResultColumn> columns;

    public ResultMetaData(List<ResultColumn> columns) {
        this.columns = List.copyOf(columns);
    }

    /** The first column of exactly this name, else the first that differs only in case. */
    int find(String label) throws SQLException {
        for (int index = 0; index < columns.size(); index++) {
            if (columns.get(index).name().equals(label)) {
                return index + 1;
            }
        }
        for (int index = 0; index < columns.size(); index++) {
            if (columns.get(index).name().equalsIgnoreCase(label)) {
                return index + 1;
            }
        }
        throw JdbcErrors.of(new TufaException(ErrorCode.JDBC_MISUSE, "The result has no column '" + label + "'.")
                .suggesting(label, columns.stream().map(ResultColumn::name).toList()));
    }

    ResultColumn column(int column) throws SQLException {
        if (column < 1 || column > columns.size()) {
            throw JdbcErrors.badIndex("column", column, columns.size());
        }
        return columns.get(column - 1);
    }

    @Override
    public int getColumnCount() {
        return columns.size();
    }

    @Override
    public String getColumnLabel(int column) throws SQLException {
        return column(column).name();
    }

    @Override
    public String getColumnName(int column) throws SQLException {
        return column(column).name();
    }

    @Override
    public int getColumnType(int column) throws SQLException {
        return column(column).type().code();
    }

    @Override
    public String getColumnTypeName(int column) throws SQLException {
        return column(column).type().name();
    }

    @Override
    public String getColumnClassName(int column) throws SQLException {
        return column(column).type().javaClass().getName();
    }

    @Override
    public int getPrecision(int column) throws SQLException {
        return column(column).type().precision();
    }

    @Override
    public int getScale(int column) throws SQLException {
        return column(column).type().scale();
    }

    @Override
    public int getColumnDisplaySize(int column) throws SQLException {
        JdbcType type = column(column).type();
        if (type.kind() == JDBCType.BOOLEAN) {
            return "false".length();
        }
        if (type.kind() == JDBCType.DOUBLE) {
            return Double.toString(-Double.MIN_NORMAL).length();
        }
        if (type.isNumeric()) {
            return type.precision() + (type.scale() > 0 ? 2 : 1);
        }
        return type.precision() == 0 ? WIDEST_DISPLAY : Math.min(type.precision(), WIDEST_DISPLAY);
    }

    @Override
    public int isNullable(int column) throws SQLException {
        return column(column).nullable() ? columnNullable : columnNoNulls;
    }

    @Override
    public boolean isSigned(int column) throws SQLException {
        return column(column).type().isNumeric();
    }

    @Override
    public boolean isCaseSensitive(int column) throws SQLException {
        return column(column).type().isText();
    }

    @Override
    public boolean isAutoIncrement(int column) {
        return false;
    }

    @Override
    public boolean isCurrency(int column) {
        return false;
    }

    @Override
    public boolean isSearchable(int column) {
        return true;
    }

    @Override
    public boolean isReadOnly(int column) {
        return true;
    }

    @Override
    public boolean isWritable(int column) {
        return false;
    }

    @Override
    public boolean isDefinitelyWritable(int column) {
        return false;
    }

    @Override
    public String getSchemaName(int column) {
        return "";
    }

    @Override
    public String getTableName(int column) {
        return "";
    }

    @Override
    public String getCatalogName(int column) {
        return "";
    }
}
