package dev.tufa.cli.output;

import dev.tufa.cli.io.Failures;
import dev.tufa.transfer.core.JsonText;
import dev.tufa.value.text.JsonWriter;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a SQL query. */
public final class SqlResults implements Results {
    private final ResultSet rows;
    private final List<String> columns = new ArrayList<>();
    private final List<String> keys = new ArrayList<>();

    public SqlResults(ResultSet rows) throws SQLException {
        this.rows = rows;
        ResultSetMetaData metadata = rows.getMetaData();
        for (int column = 1; column <= metadata.getColumnCount(); column++) {
            String label = metadata.getColumnLabel(column);
            columns.add(label);
            // SQL lets two columns have one name, and a JSON object does not.
            String key = label;
            for (int copy = 2; keys.contains(key); copy++) {
                key = label + "_" + copy;
            }
            keys.add(key);
        }
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public @Nullable Line next() {
        try {
            if (!rows.next()) {
                return null;
            }
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (int column = 0; column < keys.size(); column++) {
                fields.put(keys.get(column), json(rows, column + 1));
            }
            return new SqlLine(fields);
        } catch (SQLException failure) {
            throw Failures.categorise(failure);
        }
    }

    private static @Nullable Object json(ResultSet rows, int column) throws SQLException {
        Object value = rows.getObject(column);
        if (value instanceof BigDecimal decimal) {
            return new JsonText.Numeral(decimal.stripTrailingZeros().toPlainString());
        }
        if (value == null || value instanceof Number || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Array array) {
            List<@Nullable Object> items = new ArrayList<>();
            try (ResultSet elements = array.getResultSet()) {
                while (elements.next()) {
                    items.add(json(elements, 2));
                }
            }
            return items;
        }
        return rows.getString(column);
    }

    private record SqlLine(Map<String, @Nullable Object> fields) implements Line {
        @Override
        public String json() {
            return JsonWriter.write(fields);
        }

        @Override
        public List<Cell> cells() {
            return fields.values().stream().map(SqlLine::cell).toList();
        }

        private static Cell cell(@Nullable Object value) {
            if (value == null) {
                return Cell.EMPTY;
            }
            boolean number = value instanceof Number || value instanceof JsonText.Numeral;
            return new Cell(value instanceof String text ? text : JsonWriter.write(value), number);
        }
    }
}
