package dev.tufa.testing;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A whole backend database that belongs to one test. Closing it removes it. */
public final class TestDatabase implements AutoCloseable {
    private final Backend backend;
    private final String jdbcUrl;
    private final Runnable removal;

    TestDatabase(Backend backend, String jdbcUrl, Runnable removal) {
        this.backend = backend;
        this.jdbcUrl = jdbcUrl;
        this.removal = removal;
    }

    public Backend backend() {
        return backend;
    }

    /** The backend's own JDBC URL, with the account in it. */
    public String jdbcUrl() {
        return jdbcUrl;
    }

    /** What to pass as {@code --db}. */
    public String url() {
        return jdbcUrl;
    }

    /** The URL for Tufa's JDBC driver. */
    public String tufaJdbcUrl() {
        return "jdbc:tufa:" + jdbcUrl.substring("jdbc:".length());
    }

    /** The name of the Tufa database that {@link #open} uses, which is the default one. */
    public String name() {
        return Settings.DEFAULT_DATABASE;
    }

    public Settings settings() {
        return Settings.at(jdbcUrl);
    }

    /** Opens Tufa on this database. The caller closes the result. */
    public Database open() {
        return Tufa.open(settings());
    }

    /** A connection of the backend's own driver. The caller closes it. */
    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl);
    }

    /** Runs SQL statements on the backend, each in its own transaction. */
    public void execute(String... statements) {
        executeAt(jdbcUrl, statements);
    }

    static void executeAt(String jdbcUrl, String... statements) {
        try (Connection connection = DriverManager.getConnection(jdbcUrl);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    @Override
    public void close() {
        removal.run();
    }

    @Override
    public String toString() {
        return backend.name();
    }

    /** The first column of a query that is sent to the backend itself. */
    public List<String> texts(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(jdbcUrl());
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> texts = new ArrayList<>();
            while (rows.next()) {
                texts.add(rows.getString(1));
            }
            return texts;
        }
    }
}
