package dev.tufa.existing;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Shared;
import dev.tufa.testing.TestDatabase;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;

/** The Chinook sample database, loaded by the backend's own means. */
public final class Chinook {
    private static final Pattern TABLE = Pattern.compile("CREATE TABLE (\\w+)");

    private Chinook() {}

    private static String definitions() {
        return Shared.read("datasets/chinook/tables.sql");
    }

    private static List<String> tables() {
        return TABLE.matcher(definitions())
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    public static TestDatabase load(Backend backend) throws IOException, SQLException {
        String definitions = definitions();
        TestDatabase place = backend.create();
        place.execute(definitions);
        try (Connection connection = place.connect()) {
            for (String table : tables()) {
                Path file = Shared.path("datasets/chinook/" + table + ".csv");
                if (backend == Backend.H2) {
                    place.execute("INSERT INTO %s SELECT * FROM CSVREAD('%s', NULL, 'charset=UTF-8')"
                            .formatted(table, file.toString().replace("'", "''")));
                } else {
                    try (Reader rows = Files.newBufferedReader(file)) {
                        connection
                                .unwrap(PGConnection.class)
                                .getCopyAPI()
                                .copyIn("COPY " + table + " FROM STDIN (FORMAT csv, HEADER)", rows);
                    }
                }
            }
        }
        place.execute("ANALYZE");
        return place;
    }

    /** Every table, column, constraint, trigger, index and row of the user's SQL schema. */
    static List<String> snapshot(TestDatabase place) {
        List<String> queries = new ArrayList<>();
        for (String view : List.of("tables", "columns", "table_constraints")) {
            String columns = switch (view) {
                case "tables" -> "table_type";
                case "columns" -> "column_name, data_type, is_nullable";
                default -> "constraint_name";
            };
            queries.add("SELECT table_name, %s FROM information_schema.%s WHERE LOWER(table_schema) = 'public'"
                    .formatted(columns, view));
        }
        queries.add("SELECT trigger_name FROM information_schema.triggers");
        queries.add(
                place.backend() == Backend.H2
                        ? "SELECT index_name, column_name FROM information_schema.index_columns WHERE table_schema = 'PUBLIC'"
                        : "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'");
        tables().forEach(table -> queries.add("SELECT * FROM " + table));
        return queries.stream()
                .flatMap(query -> Results.ofSql(place, query).stream())
                .toList();
    }
}
