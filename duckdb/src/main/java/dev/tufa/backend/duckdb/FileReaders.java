package dev.tufa.backend.duckdb;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the calls that read data files. */
record FileReaders(SqlCatalog catalog) {
    /** What {@code sniff_csv} gives for an option that has no value. */
    private static final String NONE = "(empty)";

    String call(DataFiles.Found files) throws SQLException {
        String paths = files.patterns().size() == 1
                ? quote(files.patterns().get(0))
                : files.patterns().stream().map(FileReaders::quote).collect(Collectors.joining(", ", "[", "]"));
        String start = files.format().reader() + "(" + paths + (files.isOneFile() ? "" : ", union_by_name = true")
                + (files.isPartitioned() ? "" : ", hive_partitioning = false");
        if (files.format() == DataFiles.Format.PARQUET) {
            return start + ")";
        }
        if (files.isOneFile()) {
            return start + sniffed(paths) + ")";
        }
        // The first rows of a file may show no quote.
        String several = start + ", header = true, quote = '\"', escape = '\"'";
        return several
                + types("SELECT column_name, column_type FROM (DESCRIBE SELECT * FROM " + several
                        + ", sample_size = -1, files_to_sniff = -1))")
                + ")";
    }

    /**
     * The dialect and the types of a CSV file, from all its rows. Left to itself DuckDB would guess from the first rows for
     * each statement, and round a later 1.5 in a column that it took for integers.
     */
    private String sniffed(String path) throws SQLException {
        String sql =
                "SELECT Delimiter, Quote, Escape, SkipRows, DateFormat, TimestampFormat, UNNEST(Columns, recursive := true) FROM sniff_csv("
                        + path + ", header = true, sample_size = -1)";
        return catalog.run(sql, List.of(), row -> {
            StringBuilder options = new StringBuilder();
            StringJoiner types = new StringJoiner(", ", ", types = {", "}");
            while (row.next()) {
                if (options.isEmpty()) {
                    options.append(", header = true, sample_size = 1, skip = ").append(row.getLong(4));
                    options.append(option("delim", row.getString(1), ","))
                            .append(option("quote", row.getString(2), "\""))
                            .append(option("escape", row.getString(3), "\""));
                    options.append(option("dateformat", row.getString(5), null))
                            .append(option("timestampformat", row.getString(6), null));
                }
                types.add(type(row.getString(7), row.getString(8)));
            }
            return options.append(types).toString();
        });
    }

    private String types(String sql) throws SQLException {
        return ", types = {"
                + String.join(", ", catalog.list(sql, List.of(), row -> type(row.getString(1), row.getString(2))))
                + "}";
    }

    private static String type(String column, String type) {
        return Identifiers.quote(column) + ": " + quote(type);
    }

    private static String option(String name, @Nullable String found, @Nullable String usual) {
        String value = found == null || found.equals(NONE) ? usual : found;
        return value == null ? "" : ", " + name + " = " + quote(value);
    }

    private static String quote(String text) {
        return DuckDbDialect.INSTANCE.quoteString(text);
    }
}
