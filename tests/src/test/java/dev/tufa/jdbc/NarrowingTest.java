package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.testing.Backend;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A getter or a setter gives the value, or the nearest that its type has, or an error. */
class NarrowingTest {
    @ParameterizedTest
    @EnumSource
    void gettersRefuseWhatTheyCannotHold(Backend backend) throws SQLException {
        String query = """
            match let $huge = 1e308; let $tiny = 1e-300; let $tenth = 0.1; let $zero = 0.0;
              let $wide = "1e999"; let $narrow = "1e-999"; let $word = "été";""";
        try (Club club = new Club(backend, "define entity thing;");
                PreparedStatement statement = club.connection.prepareStatement(query);
                ResultSet row = statement.executeQuery()) {
            row.next();
            for (String column : List.of("huge", "tiny", "wide", "narrow")) {
                assertThatThrownBy(() -> row.getFloat(column)).isInstanceOf(SQLDataException.class);
                assertThatThrownBy(() -> row.getObject(column, Float.class)).isInstanceOf(SQLDataException.class);
            }
            assertThatThrownBy(() -> row.getDouble("wide")).isInstanceOf(SQLDataException.class);
            assertThatThrownBy(() -> row.getDouble("narrow")).isInstanceOf(SQLDataException.class);
            assertThatThrownBy(() -> row.getLong("huge")).isInstanceOf(SQLDataException.class);
            assertThatThrownBy(() -> row.getAsciiStream("word")).isInstanceOf(SQLDataException.class);
            assertThat(row.getAsciiStream("wide")).hasContent("1e999");
            assertThat(row.getDouble("huge")).isEqualTo(1e308);
            assertThat(row.getFloat("tenth")).isEqualTo(0.1f);
            assertThat(row.getFloat("zero")).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void settersRefuseWhatTheParameterCannotHold(Backend backend) throws SQLException {
        try (Club club = new Club(backend, "define entity thing;")) {
            assertRefused(club, "double", new BigDecimal("1e400"));
            assertRefused(club, "double", new BigDecimal("1e-400"));
            assertRefused(club, "decimal", new BigDecimal("1e-30"));
            assertRefused(club, "integer", 2.5);
            assertRefused(club, "integer", 1e19);
            assertRefused(club, "boolean", 5);
            assertRefused(club, "date", Timestamp.valueOf("2024-07-01 10:30:00"));
            assertRefused(club, "date", "2024-07-01 10:30:00");
            assertRefused(club, "date[]", List.of(LocalDateTime.of(2024, 7, 1, 10, 30)));
            assertThat(echo(club, "date", Timestamp.valueOf("2024-07-01 00:00:00")))
                    .containsExactly("2024-07-01");
            assertThat(echo(club, "boolean", 1)).containsExactly("true");
            assertThat(club.rows("SELECT CAST(? AS DATE)", Timestamp.valueOf("2024-07-01 10:30:00")))
                    .containsExactly("2024-07-01");
        }
    }

    private static void assertRefused(Club club, String type, Object value) {
        assertThatThrownBy(() -> echo(club, type, value), "%s as %s", value, type)
                .isInstanceOf(SQLDataException.class);
    }

    private static List<String> echo(Club club, String type, Object value) throws SQLException {
        return club.rows("given $x: " + type + "; select $x;", value);
    }
}
