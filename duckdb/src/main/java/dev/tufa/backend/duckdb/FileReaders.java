package dev.tufa.backend.duckdb;

import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the calls that read data files. */
record FileReaders(SqlCatalog catalog) {
    /** What {@code sniff_csv} gives for an option that has no value. */
    private static final String NONE = "(empty)";

    /** A date whose first two parts could each be the month. */
    private static final String AMBIGUOUS = "^\\s*(0?[1-9]|1[0-2])[-/. ](0?[1-9]|1[0-2])[-/. ]";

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
            return sniffed(start, paths);
        }
        // The first rows of a file may show no quote.
        String several = start + ", header = true, quote = '\"', escape = '\"'";
        // The columns of partitions are in no file, and cannot be given a type.
        String own = several + (files.isPartitioned() ? ", hive_partitioning = false" : "");
        Map<String, String> types = new LinkedHashMap<>();
        catalog.list(
                        "SELECT column_name, column_type FROM (DESCRIBE SELECT * FROM " + own
                                + ", sample_size = -1, files_to_sniff = -1))",
                        List.of(),
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(column -> types.put(column.getKey(), column.getValue()));
        return typed(several, types);
    }

    /**
     * The dialect and the types of a CSV file, from all its rows. Left to itself DuckDB would guess from the first rows for
     * each statement, and round a later 1.5 in a column that it took for integers.
     */
    private String sniffed(String start, String path) throws SQLException {
        String sql =
                "SELECT Delimiter, Quote, Escape, SkipRows, DateFormat, TimestampFormat, UNNEST(Columns, recursive := true) FROM sniff_csv("
                        + path + ", header = true, sample_size = -1)";
        Map<String, String> types = new LinkedHashMap<>();
        String dialect = catalog.run(sql, List.of(), row -> {
            StringBuilder options = new StringBuilder();
            while (row.next()) {
                if (options.isEmpty()) {
                    options.append(", header = true, sample_size = 1, skip = ").append(row.getLong(4));
                    options.append(option("delim", row.getString(1), ","))
                            .append(option("quote", row.getString(2), "\""))
                            .append(option("escape", row.getString(3), "\""));
                    options.append(option("dateformat", row.getString(5), null))
                            .append(option("timestampformat", row.getString(6), null));
                }
                types.put(row.getString(7), row.getString(8));
            }
            return options.toString();
        });
        // DuckDB takes whole lines for one column if no delimiter gives each row the same number of fields.
        if (types.size() == 1 && types.keySet().iterator().next().matches("(?s).*[,;\\t].*")) {
            throw new SQLException("Invalid Input Error: The rows of the file " + path
                    + " do not all have as many fields as its header.");
        }
        return typed(start + dialect, types);
    }

    /** Ends a call with the types of the columns. Dates that could be day first or month first stay text, where DuckDB would guess. */
    private String typed(String start, Map<String, String> types) throws SQLException {
        StringJoiner call = new StringJoiner(", ", start + ", types = {", "})");
        for (Map.Entry<String, String> column : types.entrySet()) {
            boolean ambiguous = column.getValue().matches("DATE|TIMESTAMP.*")
                    && catalog.list(
                                    "SELECT 1 FROM %s, types = {%s}) WHERE NOT regexp_matches(%s, %s) LIMIT 1"
                                            .formatted(
                                                    start,
                                                    type(column.getKey(), "VARCHAR"),
                                                    Identifiers.quote(column.getKey()),
                                                    quote(AMBIGUOUS)),
                                    List.of(),
                                    row -> true)
                            .isEmpty();
            call.add(type(column.getKey(), ambiguous ? "VARCHAR" : column.getValue()));
        }
        return call.toString();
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
