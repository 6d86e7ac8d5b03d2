package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Golden;
import dev.tufa.testing.H2Server;
import dev.tufa.testing.Resources;
import java.io.IOException;
import java.net.URISyntaxException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs the queries of a text file on each backend, against one record of their columns, rows and errors. */
class BridgeQueriesTest {
    @ParameterizedTest
    @EnumSource
    void queriesGiveTheRecordedAnswers(Backend backend) throws SQLException {
        try (Club club = new Club(backend)) {
            Golden.check("jdbc/bridge-queries.txt", transcript(club, Resources.text("jdbc/bridge-queries.sql")));
        }
    }

    /** The file was recorded with the first release, whose SQL was Calcite's. It is never recorded again. */
    @ParameterizedTest
    @EnumSource
    void spellingsOfTheFirstReleaseKeepTheirAnswers(Backend backend) throws SQLException {
        String recorded = Resources.text("jdbc/released-answers.txt");
        try (Club club = new Club(backend)) {
            assertThat(transcript(club, recorded)).isEqualTo(recorded);
        }
    }

    /** An H2 in another process cannot call the bridge's Java functions. */
    @Test
    void theyKeepThemOnAnH2Server() throws SQLException, IOException, URISyntaxException {
        String recorded = Resources.text("jdbc/released-answers.txt");
        try (Club club = new Club(H2Server.createDatabase(), Resources.text("jdbc/club.tql"))) {
            assertThat(transcript(club, recorded)).isEqualTo(recorded);
            assertThat(answer(club.connection, "SELECT SPLIT_PART(name, 'd', 1) FROM coach")
                            .get(0))
                    .contains(
                            "does not support the function split_part(text, text, integer) on an H2 in another process");
        }
    }

    /** Each line that is neither indented nor a comment, with its answer. */
    private static String transcript(Club club, String queries) {
        StringBuilder transcript = new StringBuilder();
        for (String query : queries.lines().toList()) {
            if (!query.isBlank() && !query.startsWith("--") && !query.startsWith(" ")) {
                transcript.append(query).append('\n');
                answer(club.connection, query)
                        .forEach(line -> transcript.append("  ").append(line).append('\n'));
            }
        }
        return transcript.toString();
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
