package dev.tufa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills a workload's hand-made tables in DuckDB, which takes rows from a file far faster than from a batch. */
final class DuckDbTables {
    private static final Pattern INSERT = Pattern.compile("(?s)(INSERT INTO .*?)\\s+VALUES \\((.*)\\)");
    private static final Pattern PARAMETER = Pattern.compile(":(\\w+)");

    private DuckDbTables() {}

    /**
     * The tables get their primary and unique keys. DuckDB cannot add a foreign key to a table, and joins by no index.
     *
     * @param folder where a scratch file may be written
     */
    static void load(Connection connection, Workload workload, double scale, Path folder)
            throws IOException, SQLException {
        Map<String, List<Call>> kinds = new LinkedHashMap<>();
        workload.data(scale)
                .generate((kind, row) ->
                        kinds.computeIfAbsent(kind, absent -> new ArrayList<>()).add(row));
        Path file = Files.createTempFile(folder, "rows", ".csv");
        try (Statement statement = connection.createStatement()) {
            for (String table : workload.statements("tables.sql")) {
                statement.execute(table.replaceFirst("GENERATED .*? \\(.*?\\) ", ""));
            }
            for (Map.Entry<String, List<Call>> kind : kinds.entrySet()) {
                Optional<String> insert = workload.load(kind.getKey()).text("sql");
                if (insert.isPresent()) {
                    statement.execute(throughFile(insert.get(), kind.getValue(), file));
                }
            }
            for (String key : workload.statements("indexes.sql")) {
                if (key.contains("PRIMARY KEY") || key.contains("UNIQUE")) {
                    statement.execute(key);
                }
            }
            statement.execute("ANALYZE");
        } finally {
            Files.delete(file);
        }
    }

    /** Writes the rows to a file, and gives the statement that inserts them from there. No value needs quotes. */
    private static String throughFile(String insert, List<Call> rows, Path file) throws IOException {
        MatchResult parts = INSERT.matcher(insert).results().findFirst().orElseThrow();
        List<String> names = PARAMETER
                .matcher(parts.group(2))
                .results()
                .map(name -> name.group(1))
                .distinct()
                .toList();
        Stream<String> lines = rows.stream()
                .map(row -> names.stream()
                        .map(name -> Objects.toString(row.values().get(name), ""))
                        .collect(Collectors.joining(",")));
        Files.write(
                file, Stream.concat(Stream.of(String.join(",", names)), lines).toList());
        return "%s SELECT %s FROM read_csv(%s, header = true, delim = ',', all_varchar = true)"
                .formatted(parts.group(1), PARAMETER.matcher(parts.group(2)).replaceAll("\"$1\""), literal(file));
    }

    static String literal(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }
}
