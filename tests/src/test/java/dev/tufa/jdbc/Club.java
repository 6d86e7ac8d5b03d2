package dev.tufa.jdbc;

import dev.tufa.api.Database;
import dev.tufa.api.MappingRequest;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A small database with every kind of value and table, behind a JDBC connection. */
final class Club implements AutoCloseable {
    final TestDatabase database;
    final Connection connection;

    Club(Backend backend) throws SQLException {
        this(backend, Resources.text("jdbc/club.tql"));
    }

    Club(Backend backend, String... scripts) throws SQLException {
        this(backend.create(), scripts);
    }

    Club(TestDatabase database, String... scripts) throws SQLException {
        this.database = database;
        connection = connect();
        for (String script : scripts) {
            execute(script);
        }
    }

    /** Some tables, under the mapping that Tufa proposes for them. */
    static Club mapping(Backend backend, String tables) throws SQLException {
        TestDatabase place = backend.create();
        place.execute(tables);
        try (Database database = place.open()) {
            return new Club(place, database.proposeMappingFor(MappingRequest.DEFAULT));
        }
    }

    Publication publish() throws SQLException {
        return connection.unwrap(TufaConnection.class).publish("bi");
    }

    void unpublish() throws SQLException {
        connection.unwrap(TufaConnection.class).unpublish("bi");
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(database.tufaJdbcUrl());
    }

    void execute(String text) throws SQLException {
        execute(connection, text);
    }

    static void execute(Connection connection, String text) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(text);
        }
    }

    List<String> rows(String text, Object... parameters) throws SQLException {
        return rows(connection, text, parameters);
    }

    /** Each row of a query as its cells between bars. */
    static List<String> rows(Connection connection, String text, Object... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
            for (int index = 0; index < parameters.length; index++) {
                statement.setObject(index + 1, parameters[index]);
            }
            return rows(statement.executeQuery());
        }
    }

    /** Each row as the named cells between bars, or all of them if none is named. It closes the result. */
    static List<String> rows(ResultSet result, String... columns) throws SQLException {
        try (result) {
            List<String> rows = new ArrayList<>();
            int count = columns.length == 0 ? result.getMetaData().getColumnCount() : columns.length;
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int index = 0; index < count; index++) {
                    row.add(result.getString(columns.length == 0 ? index + 1 : result.findColumn(columns[index])));
                }
                rows.add(row.toString());
            }
            return rows;
        }
    }

    @Override
    public void close() throws SQLException {
        try (database) {
            connection.close();
        }
    }
}
