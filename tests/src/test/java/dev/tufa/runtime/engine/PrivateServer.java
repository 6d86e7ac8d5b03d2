package dev.tufa.runtime.engine;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A PostgreSQL server on loopback that one test class may stop, restart and copy. */
final class PrivateServer implements AutoCloseable {
    private final Path folder;
    private int port;
    private @Nullable EmbeddedPostgres running;

    PrivateServer(Path folder) {
        this.folder = folder;
        start();
    }

    void start() {
        try {
            running = EmbeddedPostgres.builder()
                    .setDataDirectory(folder)
                    .setCleanDataDirectory(false)
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("max_connections", "40")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .setPort(port)
                    .start();
            port = running.getPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A streaming standby, made from a copy of this server's files while it is stopped. */
    PrivateServer standby(Path copy) throws IOException {
        close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(folder.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        start();
        Files.createFile(copy.resolve("standby.signal"));
        Files.writeString(
                copy.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=127.0.0.1 port=" + port + " user=postgres'\n",
                StandardOpenOption.APPEND);
        return new PrivateServer(copy);
    }

    /** Makes every account but the administrator's give its password. */
    void requirePasswords() throws IOException {
        Files.writeString(folder.resolve("pg_hba.conf"), """
            host all postgres samehost trust
            host replication postgres samehost trust
            host all all samehost scram-sha-256
            """);
        close();
        start();
    }

    String host() {
        return "127.0.0.1:" + port;
    }

    String jdbcUrl() {
        return "jdbc:postgresql://" + host() + "/postgres?user=postgres";
    }

    void execute(String sql) {
        try (Connection connection = DriverManager.getConnection(jdbcUrl());
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() {
        try {
            if (running != null) {
                running.close();
                running = null;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
