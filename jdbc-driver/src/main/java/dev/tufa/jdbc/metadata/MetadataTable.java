package dev.tufa.jdbc.metadata;

import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.result.JdbcResultSet;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the rows of one of {@code DatabaseMetaData}'s results. Cells are set by column name; the others stay null. */
final class MetadataTable {
    private final List<ResultColumn> columns = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    /**
     * Takes column names separated by white space. A column is text unless its name ends in {@code :short}, {@code
     * :int}, {@code :long} or {@code :boolean}.
     */
    MetadataTable(String header) {
        for (String column : header.strip().split("\\s+", -1)) {
            String[] parts = column.split(":", -1);
            JdbcType type = switch (parts.length == 1 ? "text" : parts[1]) {
                case "short" -> JdbcType.SMALLINT;
                case "int" -> JdbcType.INTEGER;
                case "long" -> JdbcType.BIGINT;
                case "boolean" -> JdbcType.BOOLEAN;
                default -> JdbcType.VARCHAR;
            };
            names.add(parts[0]);
            columns.add(new ResultColumn(parts[0], type, true));
        }
    }

    /** Starts a row. */
    MetadataTable row() {
        rows.add(new Object[columns.size()]);
        return this;
    }

    /** Sets a cell of the last row. */
    MetadataTable set(String column, @Nullable Object cell) {
        rows.get(rows.size() - 1)[names.indexOf(column)] = cell;
        return this;
    }

    /** Sets the catalog, schema and name columns that start with {@code prefix}. */
    MetadataTable setName(String prefix, String sqlSchema, String name) {
        return set(prefix + "_CAT", BridgeCatalog.CATALOG)
                .set(prefix + "_SCHEM", sqlSchema)
                .set(prefix + "_NAME", name);
    }

    /** The rows, stably sorted by the text of some columns. */
    ResultSet sortedBy(String... keys) {
        for (int key = keys.length - 1; key >= 0; key--) {
            int index = names.indexOf(keys[key]);
            rows.sort(Comparator.comparing(row -> String.valueOf(row[index])));
        }
        return result();
    }

    ResultSet result() {
        return JdbcResultSet.of(columns, rows);
    }
}
