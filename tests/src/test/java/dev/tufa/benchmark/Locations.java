package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** Where the benchmark's databases are. All on one backend have the same settings, and are durable. */
final class Locations implements AutoCloseable {
    private static final String H2_SETTINGS = ";WRITE_DELAY=0;OPTIMIZE_REUSE_RESULTS=FALSE";

    /** The database remembers this. Every connection that names it empties the cache, so only the first does. */
    private static final String H2_CACHE = ";CACHE_SIZE=3000000";

    private final Path folder;
    private @Nullable PostgresServer server;
    private @Nullable EmbeddedPostgres embedded;

    /** Without a server, one is started on first use, with its data in the folder. */
    Locations(Path folder, @Nullable PostgresServer server) {
        this.folder = folder;
        this.server = server;
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** The backend's JDBC URL for a database. */
    String url(Backend backend, String name) throws IOException {
        if (backend == Backend.H2) {
            return "jdbc:h2:" + file("h2_" + name).resolve("data").toAbsolutePath() + H2_SETTINGS;
        }
        String url = server().jdbcUrl(name);
        return url + (url.contains("?") ? "&" : "?") + "reWriteBatchedInserts=true";
    }

    /** Makes a database empty, whether or not it exists. */
    void clear(Backend backend, String name) throws IOException, SQLException {
        if (backend == Backend.H2) {
            Folders.delete(file("h2_" + name));
            DriverManager.getConnection(url(backend, name) + H2_CACHE).close();
            return;
        }
        try (Connection connection = DriverManager.getConnection(server().jdbcUrl());
                Statement statement = connection.createStatement()) {
            statement.execute("DROP DATABASE IF EXISTS " + name);
            statement.execute("CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'");
        }
    }

    /** Does now what autovacuum would do in the middle of a measurement. It gathers no statistics. */
    void settle(Backend backend, String name) throws IOException, SQLException {
        if (backend == Backend.POSTGRES) {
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

    private PostgresServer server() throws IOException {
        if (server == null) {
            embedded = EmbeddedPostgres.builder()
                    .setDataDirectory(file("postgres"))
                    .setCleanDataDirectory(false)
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("shared_buffers", "2GB")
                    .setServerConfig("work_mem", "64MB")
                    .setServerConfig("random_page_cost", "1.1")
                    .setServerConfig("max_wal_size", "4GB")
                    .start();
            server = PostgresServer.at(embedded.getJdbcUrl("postgres", "postgres"));
        }
        return server;
    }
}
