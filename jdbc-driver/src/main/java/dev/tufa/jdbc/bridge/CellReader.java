package dev.tufa.jdbc.bridge;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.runtime.spi.SqlSession;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a row of the backend's result, decoding stored forms, into Java objects of the query's column types. */
final class CellReader implements SqlSession.RowReader<@Nullable Object[]> {
    /** From this scale up, trailing zeros come from the storage type or from a division, and are removed. */
    private static final int PADDED_SCALE = 12;

    private final List<JdbcType> types = new ArrayList<>();
    private final List<@Nullable StoredForm> forms;

    CellReader(List<ResultColumn> columns, List<@Nullable StoredForm> forms) {
        this.forms = forms;
        for (int index = 0; index < columns.size(); index++) {
            types.add(
                    forms.get(index) instanceof StoredForm.Portable form
                            ? form.storedType()
                            : columns.get(index).type());
        }
    }

    @Override
    public @Nullable Object[] read(ResultSet row) throws SQLException {
        @Nullable Object[] cells = new Object[types.size()];
        for (int index = 0; index < cells.length; index++) {
            Object cell = read(row, index + 1, types.get(index));
            cells[index] =
                    cell != null && forms.get(index) instanceof StoredForm.Portable form ? form.read(cell) : cell;
        }
        return cells;
    }

    private static @Nullable Object read(ResultSet row, int column, JdbcType type) throws SQLException {
        Object cell = switch (type.kind()) {
            case BOOLEAN -> row.getBoolean(column);
            case INTEGER -> row.getInt(column);
            case BIGINT -> row.getLong(column);
            case DOUBLE -> row.getDouble(column);
            case DECIMAL -> unpadded(row.getBigDecimal(column));
            case DATE -> row.getObject(column, LocalDate.class);
            case TIME -> row.getObject(column, LocalTime.class);
            case TIMESTAMP -> row.getObject(column, LocalDateTime.class);
            case TIMESTAMP_WITH_TIMEZONE -> row.getObject(column, OffsetDateTime.class);
            case ARRAY -> items(row.getArray(column), requireNonNull(type.element()));
            default -> row.getString(column);
        };
        return row.wasNull() ? null : cell;
    }

    private static @Nullable BigDecimal unpadded(@Nullable BigDecimal number) {
        if (number == null) {
            return null;
        }
        BigDecimal stripped = number.scale() < PADDED_SCALE ? number : number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    private static @Nullable List<@Nullable Object> items(@Nullable Array array, JdbcType element) throws SQLException {
        if (array == null) {
            return null;
        }
        List<@Nullable Object> items = new ArrayList<>();
        try (ResultSet rows = array.getResultSet()) {
            while (rows.next()) {
                items.add(read(rows, 2, element));
            }
        }
        return items;
    }
}
