package dev.tufa.backend.duckdb;

import dev.tufa.error.ErrorCode;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.layout.Identifiers;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the calls that read data files. */
record FileReaders(SqlCatalog catalog) {
    /** Left to guess these, DuckDB drops the rows that it takes for comments or titles, and the apostrophes around a text. */
    private static final String LAYOUT = ", header = true, skip = 0, comment = '', quote = '\"'";

    /** What {@code sniff_csv} gives for an option that has no value. */
    private static final String NONE = "(empty)";

    /** A date whose first two parts could each be the month. */
    private static final String AMBIGUOUS = "^\\s*(0?[1-9]|1[0-2])[-/. ](0?[1-9]|1[0-2])[-/. ]";

    private static final String YEAR_FIRST = "^\\s*-?\\d\\d\\d\\d";
    private static final String ZONED = ":\\d\\d(\\.\\d+)?\\s*[-+A-Za-z]";
    private static final String NANOSECONDS = "\\.\\d\\d\\d\\d\\d\\d0*[1-9]";

    /** @param integers the columns that the call reads as text, each with its integer type */
    record Call(String sql, Map<String, String> integers) {
        Call withOrdinality() {
            return new Call(sql + " WITH ORDINALITY", integers);
        }

        /** A file may change after its types were found, and DuckDB's reader would round a new 1.5 among integers. */
        String fromItem() {
            if (integers.isEmpty()) {
                return sql;
            }
            StringJoiner select = new StringJoiner(", ", "(SELECT * REPLACE (", ") FROM " + sql + ")");
            integers.forEach((name, type) -> {
                String column = Identifiers.quote(name);
                select.add(DuckDbDialect.INSTANCE
                                .vocabulary()
                                .guarded(
                                        "MOD(TRY_CAST(" + column + " AS DOUBLE), 1) <> 0",
                                        ErrorCode.VALUE_OUT_OF_RANGE,
                                        "A CSV file has a fraction in a column that held only integers when the mapping was loaded.",
                                        "CAST(" + column + " AS " + type + ")")
                        + " AS " + column);
            });
            return select.toString();
        }
    }

    Call call(DataFiles.Found files) throws SQLException {
        String paths = files.patterns().size() == 1
                ? quote(files.patterns().get(0))
                : files.patterns().stream().map(FileReaders::quote).collect(Collectors.joining(", ", "[", "]"));
        String start = files.format().reader() + "(" + paths + (files.isOneFile() ? "" : ", union_by_name = true");
        String partitions = files.isPartitioned() && !hidesAColumn(files, start) ? "" : ", hive_partitioning = false";
        if (files.format() == DataFiles.Format.PARQUET) {
            return new Call(start + partitions + ")", Map.of());
        }
        Guess guess = files.isOneFile() ? sniffed(paths) : described(start);
        // The columns of partitions are in no file, and cannot be given a type.
        String texts = typed(
                start + ", hive_partitioning = false" + guess.options(),
                guess.types().keySet().stream().collect(Collectors.toMap(name -> name, name -> "VARCHAR")));
        Map<String, String> types = new LinkedHashMap<>();
        Map<String, String> integers = new LinkedHashMap<>();
        for (Map.Entry<String, String> column : guess.types().entrySet()) {
            String name = column.getKey();
            String type = column.getValue();
            if (holdsWholeLines(texts, name, guess)) {
                throw new SQLException("Invalid Input Error: The rows of the file " + paths
                        + " do not all have as many fields as its header.");
            } else if (type.endsWith("INT")) {
                integers.put(name, type);
                types.put(name, "VARCHAR");
            } else {
                types.put(name, type.matches("DATE|TIMESTAMP.*") ? timeType(texts, name, type, files) : type);
            }
        }
        return new Call(typed(start + partitions + guess.options(), types), integers);
    }

    /** DuckDB takes every {@code name=value} in a path for a partition, even one far above the table, and prefers it to the files' column. */
    private boolean hidesAColumn(DataFiles.Found files, String start) throws SQLException {
        Set<String> names = files.fixedPartitions();
        String layout = files.format() == DataFiles.Format.CSV ? LAYOUT : "";
        return !names.isEmpty()
                && catalog
                        .list(
                                "DESCRIBE SELECT * FROM " + start + layout + ", hive_partitioning = false)",
                                List.of(),
                                row -> row.getString(1).toLowerCase(Locale.ROOT))
                        .stream()
                        .anyMatch(names::contains);
    }

    /** What DuckDB finds in all the rows. Left to itself it would guess again for each statement, from the first rows. */
    private record Guess(String options, Map<String, String> types) {}

    private Guess sniffed(String path) throws SQLException {
        String sql =
                "SELECT Delimiter, Escape, DateFormat, TimestampFormat, UNNEST(Columns, recursive := true) FROM sniff_csv("
                        + path + LAYOUT + ", sample_size = -1)";
        return catalog.run(sql, List.of(), row -> {
            String options = "";
            Map<String, String> types = new LinkedHashMap<>();
            while (row.next()) {
                options = option("delim", row.getString(1), ",")
                        + option("escape", row.getString(2), "\"")
                        + option("dateformat", row.getString(3), null)
                        + option("timestampformat", row.getString(4), null);
                types.put(row.getString(5), row.getString(6));
            }
            return new Guess(LAYOUT + ", sample_size = 1" + options, types);
        });
    }

    /** Each of several files keeps a delimiter of its own. */
    private Guess described(String start) throws SQLException {
        // The first rows of a file may show no escape.
        String options = LAYOUT + ", escape = '\"'";
        Map<String, String> types = new LinkedHashMap<>();
        catalog.list(
                        "DESCRIBE SELECT * FROM " + start + options
                                + ", hive_partitioning = false, sample_size = -1, files_to_sniff = -1)",
                        List.of(),
                        row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(column -> types.put(column.getKey(), column.getValue()));
        return new Guess(options, types);
    }

    /** DuckDB takes whole lines for one column if no delimiter gives each row of a file the same number of fields. */
    private boolean holdsWholeLines(String texts, String name, Guess guess) throws SQLException {
        if (!name.matches("(?s).*[,;|\\t].*")) {
            return false;
        }
        String alone = guess.types().keySet().stream()
                .filter(other -> !other.equals(name))
                .map(other -> " AND " + Identifiers.quote(other) + " IS NULL")
                .collect(Collectors.joining());
        return catalog.list(
                        "SELECT bool_and(TRUE" + alone + ") FROM " + texts + " WHERE " + Identifiers.quote(name)
                                + " IS NOT NULL",
                        List.of(),
                        row -> row.getBoolean(1))
                .get(0);
    }

    /** Times stay text where DuckDB would guess their month or their zone. It guesses the order of a date anew in each file. */
    private String timeType(String texts, String name, String type, DataFiles.Found files) throws SQLException {
        String column = Identifiers.quote(name);
        String sql = "SELECT bool_and(%s), bool_and(%s), bool_and(%s), bool_or(%s) FROM %s"
                .formatted(
                        matches(column, AMBIGUOUS),
                        matches(column, YEAR_FIRST),
                        matches(column, ZONED),
                        matches(column, NANOSECONDS),
                        texts);
        boolean zoned = type.endsWith("ZONE");
        return catalog.list(sql, List.of(), row -> {
                    boolean monthKnown = files.isOneFile() ? !row.getBoolean(1) : row.getBoolean(2);
                    if (!monthKnown || (zoned && !row.getBoolean(3))) {
                        return "VARCHAR";
                    }
                    return !row.getBoolean(4) ? type : zoned ? "TIMESTAMPTZ_NS" : "TIMESTAMP_NS";
                })
                .get(0);
    }

    private static String matches(String column, String pattern) {
        return "regexp_matches(" + column + ", " + quote(pattern) + ")";
    }

    /** Ends a call with the types of the columns. */
    private static String typed(String start, Map<String, String> types) {
        return types.entrySet().stream()
                .map(column -> Identifiers.quote(column.getKey()) + ": " + quote(column.getValue()))
                .collect(Collectors.joining(", ", start + ", types = {", "})"));
    }

    private static String option(String name, @Nullable String found, @Nullable String usual) {
        String value = found == null || found.equals(NONE) ? usual : found;
        return value == null ? "" : ", " + name + " = " + quote(value);
    }

    private static String quote(String text) {
        return DuckDbDialect.INSTANCE.quoteString(text);
    }
}
