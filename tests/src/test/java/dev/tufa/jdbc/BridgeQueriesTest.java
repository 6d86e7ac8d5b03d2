package dev.tufa.jdbc;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Golden;
import dev.tufa.testing.Resources;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the queries of a text file on each backend, against one record of their columns, rows and errors. */
class BridgeQueriesTest {
    @ParameterizedTest
    @EnumSource
    void queriesGiveTheRecordedAnswers(Backend backend) throws SQLException {
        StringBuilder transcript = new StringBuilder();
        try (Club club = new Club(backend)) {
            for (String query :
                    Resources.text("jdbc/bridge-queries.sql").lines().toList()) {
                if (!query.isBlank() && !query.startsWith("--")) {
                    transcript.append(query).append('\n');
                    answer(club.connection, query)
                            .forEach(
                                    line -> transcript.append("  ").append(line).append('\n'));
                }
            }
        }
        Golden.check("jdbc/bridge-queries.txt", transcript.toString());
    }

    private static List<String> answer(Connection connection, String query) {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            ResultSetMetaData columns = result.getMetaData();
            StringJoiner header = new StringJoiner(", ", "(", ")");
            for (int column = 1; column <= columns.getColumnCount(); column++) {
                header.add(columns.getColumnLabel(column) + " " + columns.getColumnTypeName(column));
            }
            return Stream.concat(Stream.of(header.toString()), Club.rows(result).stream())
                    .toList();
        } catch (SQLException refusal) {
            return List.of(refusal.getSQLState() + " " + refusal.getMessage().replace("\n", "\n  "));
        }
    }
}
