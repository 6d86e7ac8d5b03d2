package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** The network at one scale, in every store. Each is loaded on first use, and kept for later runs. */
record Stores(Locations locations, double scale) {
    private static final int FINGERPRINT = Objects.hash(
            Network.VERSION,
            Resources.text("loads.txt"),
            Resources.text("tables.sql"),
            Resources.text("indexes.sql"),
            Resources.text("indexes.cypher"));

    Contender open(Side side) throws IOException, SQLException {
        if (side.way() == Way.NEO4J) {
            return openNeo4j();
        }
        Backend backend = side.backend();
        if (side.way() != Way.SQL && side.way() != Way.MAPPED) {
            return new JdbcContender(side, DriverManager.getConnection(tufaUrl(backend)));
        }
        String url = locations.url(backend, name("tables"));
        loadOnce(backend + "_tables", "", () -> loadTables(backend, url));
        if (side.way() == Way.SQL) {
            return new JdbcContender(side, DriverManager.getConnection(url));
        }
        Path mapping = Files.writeString(locations.file("mapping.tql"), withFunctions("mapping.tql"));
        Properties properties = new Properties();
        properties.setProperty("schemaFile", mapping.toString());
        return new JdbcContender(side, DriverManager.getConnection(throughTufa(url), properties));
    }

    /** The URL of the network in Tufa's own tables. */
    String tufaUrl(Backend backend) throws IOException, SQLException {
        String url = throughTufa(locations.url(backend, name("tufa")));
        loadOnce(backend + "_tufa", withFunctions("schema.tql"), () -> loadTufa(backend, url));
        return url;
    }

    /** Has Tufa's tables loaded again, as they must be after a change to their layout. */
    void forgetTufa(Backend backend) throws IOException {
        Files.deleteIfExists(marker(backend + "_tufa"));
    }

    /** Clears away what writes left behind. */
    void settle(Side side) throws IOException, SQLException {
        locations.settle(side.backend(), name(side));
    }

    /** Fills the cache of a side that is open and has a database of its own. */
    void fillCache(Side side) throws IOException, SQLException {
        if (side.way() == Way.SQL || side.way() == Way.TUFA) {
            Caches.fill(side.backend(), locations.url(side.backend(), name(side)));
        }
    }

    private void loadTables(Backend backend, String url) throws IOException, SQLException {
        locations.clear(backend, name("tables"));
        try (JdbcContender tables = new JdbcContender(new Side(Way.SQL, backend), DriverManager.getConnection(url))) {
            execute(tables.connection(), Resources.statements("tables.sql"));
            new Loader(tables).load(new Network(scale));
            execute(tables.connection(), Resources.statements("indexes.sql"));
            settle(tables.side());
        }
    }

    private void loadTufa(Backend backend, String url) throws IOException, SQLException {
        locations.clear(backend, name("tufa"));
        try (JdbcContender tufa = new JdbcContender(new Side(Way.TUFA, backend), DriverManager.getConnection(url))) {
            execute(tufa.connection(), List.of(withFunctions("schema.tql")));
            new Loader(tufa).load(new Network(scale));
            settle(tufa.side());
        }
    }

    private Contender openNeo4j() throws IOException, SQLException {
        Path folder = locations.file(name("neo4j"));
        loadOnce("neo4j", "", () -> {
            Folders.delete(folder);
            try (Neo4jContender neo4j = new Neo4jContender(folder)) {
                for (String statement : Resources.statements("indexes.cypher")) {
                    neo4j.prepare(statement).answers(Call.empty());
                }
                new Loader(neo4j).load(new Network(scale));
            }
        });
        Neo4jContender neo4j = new Neo4jContender(folder);
        Caches.fill(neo4j);
        return neo4j;
    }

    private void loadOnce(String store, String schema, Load load) throws IOException, SQLException {
        Path marker = marker(store);
        String fingerprint = FINGERPRINT + " " + schema.hashCode();
        if (!Files.exists(marker) || !Files.readString(marker).equals(fingerprint)) {
            Files.deleteIfExists(marker);
            load.run();
            Files.writeString(marker, fingerprint);
        }
    }

    private Path marker(String store) {
        return locations.file(name(store) + ".loaded");
    }

    private String name(Side side) {
        return name(side.way() == Way.SQL ? "tables" : "tufa");
    }

    private String name(String store) {
        return "benchmark_" + store + "_" + new Network(scale).people();
    }

    private static String withFunctions(String types) {
        return Resources.text(types) + Resources.text("functions.tql");
    }

    private static String throughTufa(String url) {
        return url.replaceFirst("^jdbc:", "jdbc:tufa:");
    }

    private static void execute(Connection connection, List<String> statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String text : statements) {
                statement.execute(text);
            }
        }
    }

    private interface Load {
        void run() throws IOException, SQLException;
    }
}
