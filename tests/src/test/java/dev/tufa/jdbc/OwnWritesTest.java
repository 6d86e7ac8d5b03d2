package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.Backend;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A transaction sees its own writes, in whichever direction it reads an index. */
class OwnWritesTest {
    @ParameterizedTest
    @EnumSource
    void greatestValuesFollowUncommittedChanges(Backend backend) throws SQLException {
        try (Club club = new Club(backend, "define attribute size, value integer; entity box, owns size @card(1);");
                Statement statement = club.connection.createStatement()) {
            statement.execute(
                    "insert $a isa box, has size 1; $b isa box, has size 3; $c isa box, has size 5; $d isa box, has size 7;");
            List<String> sorts = List.of(
                    "match $b isa box, has size $s; sort $s desc; limit 9; select $s;",
                    "SELECT size FROM box ORDER BY size DESC");
            List<String> maxima =
                    List.of("match $b isa box, has size $s; reduce $m = max($s);", "SELECT MAX(size) FROM box");

            club.connection.setAutoCommit(false);
            statement.execute("insert $b isa box, has size 4;");
            statement.execute("match $b isa box, has size 7; delete $b;");
            statement.execute("match $b isa box, has size 3; update $b has size 2;");
            for (String query : sorts) {
                assertThat(numbers(statement, query)).as(query).containsExactly(5L, 4L, 2L, 1L);
            }
            for (String query : maxima) {
                assertThat(numbers(statement, query)).as(query).containsExactly(5L);
            }

            club.connection.rollback();
            for (String query : sorts) {
                assertThat(numbers(statement, query)).as(query).containsExactly(7L, 5L, 3L, 1L);
            }
        }
    }

    private static List<Long> numbers(Statement statement, String query) throws SQLException {
        List<Long> numbers = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                numbers.add(rows.getLong(1));
            }
        }
        return numbers;
    }
}
