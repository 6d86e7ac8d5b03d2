package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Folders;
import dev.tufa.testing.Product;
import dev.tufa.trino.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times the analytic reads of both workloads on Trino, over Parquet files: TypeQL through Tufa's driver against hand-written SQL through
 * Trino's. Run it with {@code tests/run-trino benchmark [--scale N] [--seconds N] [--show] [QUERY...]}.
 */
public final class TrinoBenchmark {
    private static final double TARGET = 1.3;
    private static final Pattern MAPPED_TYPE =
            Pattern.compile("(?m)^(?:entity|relation) \\S+ @table\\(\"(\\w+)\"\\)( @id\\(.*?\\))?");
    private static final int FEWEST_ROUNDS = 3;
    private static final Pattern PARAMETER = Pattern.compile("(?<!:):([a-zA-Z]+)");

    private final Map<String, Ratio> ratios = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private double scale = 0.5;

    /** The time that each query is given, for both sides together. */
    private double seconds = 6;

    /** Whether to print Tufa's SQL beside the hand-written, and time nothing. */
    private boolean show;

    private TrinoBenchmark(Iterator<String> arguments) {
        while (arguments.hasNext()) {
            String argument = arguments.next();
            switch (argument) {
                case "--scale" -> scale = Double.parseDouble(arguments.next());
                case "--seconds" -> seconds = Double.parseDouble(arguments.next());
                case "--show" -> show = true;
                default -> names.add(argument);
            }
        }
    }

    public static void main(String[] arguments) throws IOException, SQLException {
        Cluster.awaitReady();
        new TrinoBenchmark(List.of(arguments).iterator()).run();
        System.exit(0);
    }

    private void run() throws IOException, SQLException {
        System.out.println("| Query | SQL, ms | Tufa, ms | Ratio |\n|---|---|---|---|");
        for (Workload workload : Workload.values()) {
            List<Query> queries = workload.reads().stream()
                    .filter(query ->
                            query.is(Query.Trait.ANALYTIC) && (names.isEmpty() || names.contains(query.name())))
                    .toList();
            if (!queries.isEmpty()) {
                run(workload, queries);
            }
        }
        if (!ratios.isEmpty()) {
            Ratio mean = Ratio.geometricMean(ratios.values());
            System.out.printf(
                    Locale.ROOT,
                    "%nAt scale %s the geometric mean is %s, which %s the target of %s. Above the target: %s%n",
                    scale,
                    mean,
                    mean.isAtMost(TARGET) ? "meets" : "misses",
                    TARGET,
                    ratios.keySet().stream()
                            .filter(name -> !ratios.get(name).isAtMost(TARGET))
                            .toList());
        }
    }

    private void run(Workload workload, List<Query> queries) throws IOException, SQLException {
        Path folder = Files.createTempDirectory("tufa-trino");
        Map<Object, Object> keys = new HashMap<>();
        try (Product.Tables tables = Cluster.create("hive", externalTables(workload, folder, keys))) {
            String mapping = MAPPED_TYPE
                    .matcher(workload.withFunctions("mapping.tql")
                            .replace("public.", "")
                            .replace(" @writable", ""))
                    .replaceAll(type ->
                            "$0 @trusted" + (type.group(2) == null ? " @id(" + keys.get(type.group(1)) + ")" : ""));
            Properties properties = new Properties();
            properties.setProperty(
                    "schemaFile",
                    Files.writeString(folder.resolve("mapping.tql"), mapping).toString());
            try (Connection tufa = DriverManager.getConnection("jdbc:tufa:" + tables.location(), properties);
                    Connection trino = DriverManager.getConnection(
                            tables.location().replace("trino://tufa@", "jdbc:trino://"), "tufa", null);
                    Database database = Tufa.open(tables.settings().withTransientSchema(mapping))) {
                for (Query query : queries) {
                    String typeql = query.text("typeql").orElseThrow();
                    if (show) {
                        System.out.printf(
                                "%n== %s%n%s%n%n%s%n",
                                query.name(), sql(query), database.explain(typeql, Set.of(Explanation.Section.SQL)));
                    } else {
                        race(
                                query,
                                workload.data(scale),
                                call -> byHand(trino, query, call),
                                call -> throughTufa(tufa, query, call));
                    }
                }
            }
        } finally {
            Folders.delete(folder);
        }
    }

    /** Has DuckDB write each table as a Parquet file, and gives the statements that declare and analyse them.
     *
     * @param keys receives the quoted columns of each table's primary key, which Trino does not know
     */
    private List<String> externalTables(Workload workload, Path folder, Map<Object, Object> keys)
            throws IOException, SQLException {
        List<String> statements = new ArrayList<>();
        try (Connection duckdb = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duckdb.createStatement()) {
            DuckDbTables.load(duckdb, workload, scale, folder);
            JdbcContender.read(
                            statement.executeQuery(
                                    "SELECT table_name, '\"' || array_to_string(constraint_column_names, '\", \"') || '\"' FROM duckdb_constraints() WHERE constraint_type = 'PRIMARY KEY'"))
                    .forEach(key -> keys.put(key.get(0), key.get(1)));
            for (List<Object> table : JdbcContender.read(
                    statement.executeQuery(
                            "SELECT table_name, string_agg('\"' || column_name || '\" ' || data_type, ', ' ORDER BY ordinal_position) FROM information_schema.columns GROUP BY 1"))) {
                Path place = Files.createDirectory(folder.resolve((String) table.get(0)));
                statement.execute(
                        "COPY " + table.get(0) + " TO " + DuckDbTables.literal(place.resolve("data.parquet")));
                statements.add("CREATE TABLE %s (%s) WITH (external_location = '%s')"
                        .formatted(table.get(0), table.get(1), place.toUri()));
                if (!show) {
                    statements.add("ANALYZE " + table.get(0));
                }
            }
        }
        return statements;
    }

    /** The first call of each side compares the answers. Then they take turns, with the same parameters. */
    private void race(Query query, Dataset data, Contender.Prepared byHand, Contender.Prepared tufa)
            throws SQLException {
        Call first = data.calls(query, 0, 1).get(0);
        if (!Canonical.rows(byHand.answers(first)).equals(Canonical.rows(tufa.answers(first)))) {
            throw new IllegalStateException("The answers to " + query.name() + " differ.");
        }
        List<Contender.Prepared> sides = List.of(byHand, tufa);
        List<List<Long>> times = List.of(new ArrayList<>(), new ArrayList<>());
        long end = System.nanoTime() + (long) (seconds * 1e9);
        for (int round = 0; round < FEWEST_ROUNDS || System.nanoTime() < end; round++) {
            for (int side : List.of(round % 2, 1 - round % 2)) {
                times.get(side).add(sides.get(side).time(data.calls(query, round + 1, 1))[0]);
            }
        }
        Timing sql = Timing.of(times.get(0));
        Timing typeql = Timing.of(times.get(1));
        ratios.put(query.name(), new Ratio(typeql.median() / sql.median(), false, false));
        System.out.printf("| %s | %s | %s | %s |%n", query.name(), sql, typeql, ratios.get(query.name()));
    }

    private static String sql(Query query) {
        return query.text("sql trino").or(() -> query.text("sql")).orElseThrow();
    }

    /** Trino cannot recurse, so a closure is a loop that sends each frontier as JSON. */
    private static List<List<Object>> byHand(Connection connection, Query query, Call call) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            List<List<Object>> found = JdbcContender.read(statement.executeQuery(PARAMETER
                    .matcher(sql(query))
                    .replaceAll(name -> literal(call.values().get(name.group(1))))));
            Optional<String> step = query.text("frontier trino");
            if (step.isEmpty()) {
                return found;
            }
            Set<Object> seen = new HashSet<>();
            while (true) {
                List<Object> frontier =
                        found.stream().map(row -> row.get(0)).filter(seen::add).toList();
                if (frontier.isEmpty()) {
                    return List.of(List.of(seen.size()));
                }
                found = JdbcContender.read(statement.executeQuery(
                        step.get().replace("?", "JSON '" + frontier.toString().replace(" ", "") + "'")));
            }
        }
    }

    private static String literal(@Nullable Object value) {
        return value instanceof String text ? "'" + text + "'" : String.valueOf(value);
    }

    private static List<List<Object>> throughTufa(Connection connection, Query query, Call call) throws SQLException {
        try (PreparedStatement statement =
                connection.prepareStatement(query.text("typeql").orElseThrow())) {
            List<String> parameters = query.parameters();
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, call.values().get(parameters.get(index)));
            }
            return JdbcContender.read(statement.executeQuery());
        }
    }
}
