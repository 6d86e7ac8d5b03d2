package dev.tufa.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * The PostgreSQL server of a test run: the one that {@code TUFA_TEST_POSTGRES} names, else a
 * container where Docker answers, else an embedded one. Its account must be able to create
 * databases.
 */
public final class PostgresServer {
    private static @Nullable PostgresServer shared;

    private final String authority;
    private final String database;
    private final String properties;

    private PostgresServer(String authority, String database, String properties) {
        this.authority = authority;
        this.database = database;
        this.properties = properties;
    }

    /** The server of this JVM, started on first use and stopped at exit. */
    public static synchronized PostgresServer shared() {
        if (shared == null) {
            shared = at(locate());
        }
        return shared;
    }

    /** A running server, from a {@code postgresql://} or {@code jdbc:postgresql://} URL. */
    public static PostgresServer at(String url) {
        URI uri = URI.create(url.replaceFirst("^jdbc:", ""));
        StringJoiner properties = new StringJoiner("&", "?", "").setEmptyValue("");
        if (uri.getUserInfo() != null) {
            String[] account = uri.getUserInfo().split(":", 2);
            properties.add("user=" + URLEncoder.encode(account[0], StandardCharsets.UTF_8));
            if (account.length > 1) {
                properties.add("password=" + URLEncoder.encode(account[1], StandardCharsets.UTF_8));
            }
        }
        if (uri.getRawQuery() != null) {
            properties.add(uri.getRawQuery());
        }
        String authority = uri.getRawAuthority().replaceFirst(".*@", "");
        return new PostgresServer(authority, uri.getRawPath().replaceFirst("^/", ""), properties.toString());
    }

    /** The JDBC URL of one of this server's databases, with the account in it. */
    public String jdbcUrl(String name) {
        return "jdbc:postgresql://" + authority + "/" + name + properties;
    }

    /** The JDBC URL of the database from which others are created. */
    public String jdbcUrl() {
        return jdbcUrl(database);
    }

    /** A new database. {@code options} end its {@code CREATE DATABASE}, and may set a collation. */
    public TestDatabase createDatabase(String options) {
        return createDatabase("UTF8", options);
    }

    public TestDatabase createDatabase(String encoding, String options) {
        String name = "test_" + UUID.randomUUID().toString().replace("-", "");
        TestDatabase.executeAt(
                jdbcUrl(), "CREATE DATABASE " + name + " TEMPLATE template0 ENCODING '" + encoding + "' " + options);
        Runnable removal = () -> TestDatabase.executeAt(jdbcUrl(), "DROP DATABASE IF EXISTS " + name + " WITH (FORCE)");
        return new TestDatabase(Backend.POSTGRES, jdbcUrl(name), removal);
    }

    private static String locate() {
        String named = System.getenv("TUFA_TEST_POSTGRES");
        if (named != null && !named.isBlank()) {
            return named;
        }
        return dockerAnswers() ? startContainer() : startEmbedded();
    }

    /** Looks for signs of Docker first, because asking Testcontainers takes seconds. */
    private static boolean dockerAnswers() {
        boolean installed = System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
        return installed && DockerClientFactory.instance().isDockerAvailable();
    }

    private static String startContainer() {
        PostgreSQLContainer container = new PostgreSQLContainer("postgres:17");
        container.start();
        return container.getJdbcUrl() + "&user=" + container.getUsername() + "&password=" + container.getPassword();
    }

    private static String startEmbedded() {
        try {
            return EmbeddedPostgres.builder()
                    .setServerConfig("max_locks_per_transaction", "512")
                    .start()
                    .getJdbcUrl("postgres", "postgres");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
