package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the benchmark's databases are. All on one backend have the same settings, and are durable. */
final class Locations implements AutoCloseable {
    private static final String H2_SETTINGS = ";WRITE_DELAY=0;OPTIMIZE_REUSE_RESULTS=FALSE";

    /** The database remembers this. Every connection that names it empties the cache, so only the first does. */
    private static final String H2_CACHE = ";CACHE_SIZE=3000000";

    /** Tufa switches JIT compilation off for its own sessions, so the hand-written SQL runs without it too. */
    private static final List<String> POSTGRES_SETTINGS =
            List.of("jit = off", "work_mem = '64MB'", "random_page_cost = 1.1");

    private final Path folder;
    private final String prefix;
    private @Nullable PostgresServer server;
    private @Nullable EmbeddedPostgres embedded;

    /** Without a server, one is started on first use, with its data in the folder. */
    Locations(Path folder, @Nullable PostgresServer server) {
        this.folder = folder;
        this.server = server;
        // Several folders can share a server that is not their own, so there each has its own names.
        this.prefix = server == null
                ? "benchmark_"
                : "benchmark_%08x_"
                        .formatted(
                                Objects.hash(folder.toAbsolutePath().normalize().toString(), server.jdbcUrl()));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** The backend's JDBC URL for a database. */
    String url(Engine backend, String name) throws IOException {
        if (backend == Engine.DUCKDB) {
            return "jdbc:duckdb:" + file(name + ".duckdb").toAbsolutePath();
        }
        if (backend == Engine.H2) {
            return "jdbc:h2:" + file("h2_" + name).resolve("data").toAbsolutePath() + H2_SETTINGS;
        }
        String url = server().jdbcUrl(database(name));
        return url + (url.contains("?") ? "&" : "?") + "reWriteBatchedInserts=true";
    }

    /** The file that says what a database was loaded with. */
    Path marker(@Nullable Engine backend, String name) {
        String stem = backend == Engine.DUCKDB ? name + ".duckdb" : name;
        return file((backend == Engine.POSTGRES ? database(name) : stem) + ".loaded");
    }

    /** An empty database with the backend's default settings, as {@code --db} takes it. */
    String empty(Engine backend, String name) throws IOException, SQLException {
        if (backend == Engine.H2) {
            Folders.delete(file("h2_" + name));
            return Files.createDirectories(file("h2_" + name))
                    .resolve("data")
                    .toAbsolutePath()
                    .toString();
        }
        clear(backend, name);
        return url(backend, name);
    }

    /** Makes a database empty, whether or not it exists. */
    void clear(Engine backend, String name) throws IOException, SQLException {
        if (backend == Engine.DUCKDB) {
            Files.deleteIfExists(file(name + ".duckdb"));
            Files.deleteIfExists(file(name + ".duckdb.wal"));
            return;
        }
        if (backend == Engine.H2) {
            Folders.delete(file("h2_" + name));
            DriverManager.getConnection(url(backend, name) + H2_CACHE).close();
            return;
        }
        try (Connection connection = DriverManager.getConnection(server().jdbcUrl());
                Statement statement = connection.createStatement()) {
            statement.execute("DROP DATABASE IF EXISTS " + database(name));
            statement.execute("CREATE DATABASE " + database(name) + " TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'");
            for (String setting : POSTGRES_SETTINGS) {
                statement.execute("ALTER DATABASE " + database(name) + " SET " + setting);
            }
        }
    }

    /** Does now what autovacuum would do in the middle of a measurement. It gathers no statistics. */
    void settle(Engine backend, String name) throws IOException, SQLException {
        if (backend == Engine.POSTGRES) {
            try (Connection connection = DriverManager.getConnection(url(backend, name));
                    Statement statement = connection.createStatement()) {
                statement.execute("VACUUM");
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (embedded != null) {
            embedded.close();
        }
    }

    private String database(String name) {
        return prefix + name;
    }

    private synchronized PostgresServer server() throws IOException {
        if (server == null) {
            embedded = EmbeddedPostgres.builder()
                    .setDataDirectory(file("postgres"))
                    .setCleanDataDirectory(false)
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("shared_buffers", "2GB")
                    .setServerConfig("listen_addresses", "localhost")
                    .setServerConfig("max_locks_per_transaction", "512")
                    .setServerConfig("max_wal_size", "4GB")
                    .start();
            server = PostgresServer.at(embedded.getJdbcUrl("postgres", "postgres"));
        }
        return server;
    }
}
