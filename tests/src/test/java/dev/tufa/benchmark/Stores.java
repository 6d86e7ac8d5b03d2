package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A workload's data at one scale, in every store. Each is loaded on first use, and kept for later runs. */
final class Stores implements AutoCloseable {
    private static final Pattern INLINE_KEY = Pattern.compile("CREATE TABLE (\\w+) \\(\\s*(\\w+) \\w+ PRIMARY KEY");

    private final Locations locations;
    private final Workload workload;
    private final double scale;
    private @Nullable Neo4jProcess neo4j;

    private enum Store {
        TABLES,
        WRITABLE,
        KEYLESS,
        TUFA,
        NEO4J,
        LADYBUG;

        static Store of(Way way) {
            return switch (way) {
                case SQL, MAPPED -> TABLES;
                case WRITABLE -> WRITABLE;
                case KEYLESS_SQL, KEYLESS -> KEYLESS;
                case TUFA, LITERAL, BRIDGE -> TUFA;
                case NEO4J, BOLT -> NEO4J;
                case LADYBUG -> LADYBUG;
            };
        }
    }

    Stores(Locations locations, Workload workload, double scale) {
        this.locations = locations;
        this.workload = workload;
        this.scale = scale;
    }

    Workload workload() {
        return workload;
    }

    double scale() {
        return scale;
    }

    Contender open(Side side) throws IOException, SQLException {
        load(side);
        if (side.way() == Way.LADYBUG) {
            return new LadybugContender(locations.file(name(side)));
        }
        if (side.way().isNeo4j()) {
            return new Neo4jContender(side, neo4j(side));
        }
        Properties properties = new Properties();
        if (Set.of(Way.MAPPED, Way.WRITABLE, Way.KEYLESS).contains(side.way())) {
            Path mapping = Files.writeString(locations.file(workload + "-mapping.tql"), mapping(side));
            properties.setProperty("schemaFile", mapping.toString());
        }
        if (side.isColumnar() && side.way().isHandWritten()) {
            // Tufa opens the same file, and DuckDB shares an instance only among connections with the same options.
            properties.setProperty("duckdb.read_only", "true");
            properties.setProperty("jdbc_instance_cache", "false");
            properties.setProperty("autoinstall_known_extensions", "false");
        }
        return new JdbcContender(side, DriverManager.getConnection(url(side), properties));
    }

    /**
     * Loads the stores of different engines at the same time. A store that fails is left for {@link #load}, which tries
     * again and tells why.
     */
    void loadAll(List<Side> sides) {
        sides.stream()
                .collect(Collectors.groupingBy(
                        side -> side.isColumnar() ? Optional.of(Engine.DUCKDB) : Optional.ofNullable(side.backend())))
                .values()
                .stream()
                .map(group -> CompletableFuture.runAsync(
                        () -> group.forEach(this::tryToLoad), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** Loads a side's store, unless it is there from an earlier run. */
    void load(Side side) throws IOException, SQLException {
        Store store = Store.of(side.way());
        List<String> files = switch (store) {
            case TABLES, WRITABLE, KEYLESS -> List.of("tables.sql", "indexes.sql");
            case TUFA -> List.of("schema.tql", "functions.tql");
            case NEO4J -> List.of("indexes.cypher");
            case LADYBUG -> List.of("tables.sql", "ladybug.txt");
        };
        String fingerprint = Integer.toString(Objects.hash(
                Dataset.VERSION,
                workload.text("loads.txt"),
                files.stream().map(workload::text).toList()));
        Path marker = marker(side);
        if (Files.exists(marker) && Files.readString(marker).equals(fingerprint)) {
            return;
        }
        Files.deleteIfExists(marker);
        switch (store) {
            case TABLES, WRITABLE, KEYLESS -> loadTables(side);
            case TUFA -> loadJdbc(side, Way.TUFA, List.of(workload.withFunctions("schema.tql")), List.of());
            case NEO4J -> loadNeo4j(side);
            case LADYBUG -> loadLadybug(side);
        }
        Files.writeString(marker, fingerprint);
    }

    /** The JDBC URL of a side: the backend's for hand-written SQL, and otherwise Tufa's. */
    String url(Side side) throws IOException {
        String url = locations.url(side.backend(), name(side));
        return side.way().isHandWritten() ? url : url.replaceFirst("^jdbc:", "jdbc:tufa:");
    }

    /** Has Tufa's tables loaded again, as they must be after a change to their layout. */
    void forgetTufa(Engine backend) throws IOException {
        Files.deleteIfExists(marker(new Side(Way.TUFA, backend)));
    }

    /** Clears away what writes left behind. */
    void settle(Side side) throws IOException, SQLException {
        locations.settle(side.backend(), name(side));
    }

    /** Fills the cache of a contender that has a store of its own. */
    void fillCache(Contender contender) throws IOException, SQLException {
        Side side = contender.side();
        if (side.isColumnar()) {
            // A column is read whole by the first call that needs it, and that call is not timed.
            return;
        }
        if (contender instanceof Neo4jContender cypher) {
            Caches.fill(cypher);
        } else if (side.way().isHandWritten() || side.way() == Way.TUFA || side.way() == Way.WRITABLE) {
            Caches.fill(side.backend(), locations.url(side.backend(), name(side)));
        }
    }

    @Override
    public void close() throws IOException {
        if (neo4j != null) {
            neo4j.close();
        }
    }

    private void tryToLoad(Side side) {
        try {
            load(side);
        } catch (IOException | SQLException | RuntimeException failure) {
            System.err.println("The store of " + side + " did not load: " + failure);
        }
    }

    private void loadTables(Side side) throws IOException, SQLException {
        if (side.isColumnar()) {
            locations.clear(Engine.DUCKDB, name(side));
            try (Connection connection = DriverManager.getConnection(locations.url(Engine.DUCKDB, name(side)))) {
                DuckDbTables.load(connection, workload, scale, locations.file(""));
            }
            return;
        }
        List<String> tables = workload.statements("tables.sql");
        List<String> indexes = workload.statements("indexes.sql");
        if (Store.of(side.way()) != Store.KEYLESS) {
            loadJdbc(side, Way.SQL, tables, indexes);
            return;
        }
        // Each primary or unique key becomes a plain index, and foreign keys are left out.
        Stream<String> forInlineKeys = INLINE_KEY
                .matcher(workload.text("tables.sql"))
                .results()
                .map(key -> "CREATE INDEX ON " + key.group(1) + " (" + key.group(2) + ")");
        Stream<String> others = indexes.stream()
                .filter(statement -> !statement.contains("FOREIGN KEY"))
                .map(statement ->
                        statement.replaceFirst("ALTER TABLE (\\w+) ADD (UNIQUE|PRIMARY KEY)", "CREATE INDEX ON $1"));
        loadJdbc(
                side,
                Way.KEYLESS_SQL,
                tables.stream()
                        .map(table -> table.replace("PRIMARY KEY", "NOT NULL"))
                        .toList(),
                Stream.concat(forInlineKeys, others).toList());
    }

    private void loadJdbc(Side side, Way way, List<String> before, List<String> after)
            throws IOException, SQLException {
        locations.clear(side.backend(), name(side));
        Side writer = new Side(way, side.backend());
        String url = way.isHandWritten() ? locations.url(side.backend(), name(side)) : url(writer);
        try (JdbcContender contender = new JdbcContender(writer, DriverManager.getConnection(url))) {
            contender.execute(before);
            new Loader(contender, workload).load(scale);
            contender.execute(after);
            settle(side);
        }
    }

    private void loadNeo4j(Side side) throws IOException, SQLException {
        Folders.delete(locations.file(name(side)));
        Neo4jContender contender = new Neo4jContender(new Side(Way.NEO4J, null), neo4j(side));
        for (String statement : workload.statements("indexes.cypher")) {
            contender.execute(statement);
        }
        new Loader(contender, workload).load(scale);
    }

    /** Each of LadybugDB's tables is copied from a CSV file, which DuckDB writes from the hand-made tables. */
    private void loadLadybug(Side side) throws IOException, SQLException {
        Path folder = locations.file(name(side));
        Folders.delete(folder);
        Files.createDirectories(folder);
        try (JdbcContender tables = (JdbcContender) open(new Side(Way.SQL, Engine.DUCKDB));
                LadybugContender graph = new LadybugContender(folder)) {
            for (Query table : workload.queries("ladybug.txt")) {
                String file = DuckDbTables.literal(folder.resolve(table.name() + ".csv"));
                tables.execute(
                        List.of("COPY (" + table.text("sql").orElseThrow() + ") TO " + file + " (HEADER false)"));
                graph.execute(table.text("ladybug").orElseThrow().replace(":file", file));
            }
            graph.execute("ANALYZE");
        }
    }

    private Neo4jProcess neo4j(Side side) throws IOException {
        if (neo4j == null) {
            neo4j = new Neo4jProcess(locations.file(name(side)));
        }
        return neo4j;
    }

    /** DuckDB's tables have no foreign keys, so there the mapping vouches for them. */
    private String mapping(Side side) {
        String types = workload.withFunctions("mapping.tql");
        return side.isColumnar()
                ? types.replace("public.", "")
                        .replace(" @writable", "")
                        .replaceAll("(?m)^(entity|relation) \\S+ @table\\(\\S+\\)", "$0 @trusted")
                : types;
    }

    private Path marker(Side side) {
        return locations.marker(side.backend(), name(side));
    }

    private String name(Side side) {
        String store = Store.of(side.way()).name().toLowerCase(Locale.ROOT);
        return workload + "_" + store + "_" + Report.scale(scale).replace('.', '_');
    }
}
