package dev.tufa.jdbc.bridge;

import dev.tufa.jdbc.bridge.evaluate.ValueText;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.write.QuerySql;
import dev.tufa.jdbc.bridge.write.Typing;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.runtime.spi.SqlSession;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a row of the backend's result, decoding stored forms, into Java objects of the query's column types. */
final class CellReader implements SqlSession.RowReader<@Nullable Object[]> {
    /** From this scale up, trailing zeros come from the storage type or from a division, and are removed. */
    private static final int PADDED_SCALE = 12;

    private final FunctionSql functions;
    private final List<Cell> columns;

    private interface Cell {
        @Nullable
        Object read(ResultSet row, int column) throws SQLException;
    }

    CellReader(List<QuerySql.Output> outputs, FunctionSql functions) {
        this.functions = functions;
        this.columns = outputs.stream().map(this::cell).toList();
    }

    @Override
    public @Nullable Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] cells = new Object[columns.size()];
        for (int index = 0; index < cells.length; index++) {
            Object cell = columns.get(index).read(row, index + 1);
            cells[index] = row.wasNull() ? null : cell;
        }
        return cells;
    }

    private Cell cell(QuerySql.Output output) {
        if (output.form() instanceof StoredForm.Portable form) {
            Cell stored = cell(DataType.of(form.storedType()), form.storedType());
            return (row, column) -> {
                Object cell = stored.read(row, column);
                return cell == null || row.wasNull() ? null : form.read(cell);
            };
        }
        return cell(output.typing().type(), output.typing().shown());
    }

    private Cell cell(DataType type, JdbcType shown) {
        if (type instanceof DataType.ArrayOf array) {
            Cell element = cell(array.element(), array.element().jdbc());
            return (row, column) -> items(row.getArray(column), element);
        } else if (type == Scalar.INTERVAL) {
            return functions::readInterval;
        } else if (type == Scalar.REAL) {
            return (row, column) -> Double.valueOf(ValueText.text("real", row.getFloat(column)));
        }
        return switch (shown.kind()) {
            case BOOLEAN -> ResultSet::getBoolean;
            case INTEGER -> ResultSet::getInt;
            case BIGINT -> type.isInteger() ? ResultSet::getLong : (row, column) -> whole(row.getBigDecimal(column));
            case DOUBLE -> ResultSet::getDouble;
            case DECIMAL ->
                (row, column) -> unpadded(row.getBigDecimal(column), shown.equals(Typing.UNPADDED) ? 0 : PADDED_SCALE);
            case DATE -> functions::readDate;
            case TIME -> (row, column) -> row.getObject(column, LocalTime.class);
            case TIMESTAMP -> (row, column) -> row.getObject(column, LocalDateTime.class);
            case TIMESTAMP_WITH_TIMEZONE -> (row, column) -> inSession(functions.readInstant(row, column));
            default -> ResultSet::getString;
        };
    }

    /** A sum that outgrows 64 bits stays exact. */
    private static @Nullable Object whole(@Nullable BigDecimal number) {
        return number == null || number.toBigInteger().bitLength() >= Long.SIZE ? number : (Object) number.longValue();
    }

    /** An instant has the offset of the session's zone, as its fields do. PostgreSQL's infinities have none to change. */
    private static @Nullable OffsetDateTime inSession(@Nullable OffsetDateTime time) {
        return time == null || time.equals(OffsetDateTime.MAX) || time.equals(OffsetDateTime.MIN)
                ? time
                : time.atZoneSameInstant(ZoneId.systemDefault()).toOffsetDateTime();
    }

    private static @Nullable BigDecimal unpadded(@Nullable BigDecimal number, int paddedScale) {
        if (number == null) {
            return null;
        }
        BigDecimal stripped = number.scale() < paddedScale ? number : number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    private static @Nullable List<@Nullable Object> items(@Nullable Array array, Cell element) throws SQLException {
        if (array == null) {
            return null;
        }
        List<@Nullable Object> items = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            while (rows.next()) {
                // Not every driver reads a null element as a number.
                Object item = rows.getObject(2) == null ? null : element.read(rows, 2);
                items.add(rows.wasNull() ? null : item);
            }
        }
        return items;
    }
}
