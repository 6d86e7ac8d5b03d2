package dev.tufa.jdbc.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.testing.PostgresServer;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Queries over mapped columns of types that Tufa's own tables lack, in a database whose text orders by language. */
class MappedTypesTest {
    private static final String TABLE = """
        CREATE TYPE mood AS ENUM ('glad', 'sad');
        CREATE TABLE note (id smallint PRIMARY KEY, title text, code char(4), token uuid, mood mood, body jsonb, took interval);
        INSERT INTO note VALUES
          (1, 'éclair', 'ab', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'glad', '{"n": 2, "tags": ["x"]}', '1 day 2 hours'),
          (2, 'Zebra', 'abcd', 'b0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', 'sad', '{"n": 5}', '90 minutes'),
          (4, 'glad', NULL, NULL, 'glad', NULL, NULL)""";

    private static final String SCHEMA = """
        define attribute id, value integer; attribute title, value string; attribute code, value string;
        attribute token, value string; attribute mood, value string; attribute body, value string; attribute took, value duration;
        entity note @table("public.note"), owns id @column("id"), owns title @column("title"), owns code @column("code"),
          owns token @column("token"), owns mood @column("mood"), owns body @column("body"), owns took @column("took");""";

    private static final List<String> QUERIES = List.of(
            "SELECT title FROM note ORDER BY lower(title)",
            "SELECT initcap(title) || upper(title), title ~* '^É', min(lower(title)) OVER () FROM note ORDER BY 1",
            "SELECT id, lower(title) = mood::text, upper(code) || token || mood::text, length(code) FROM note ORDER BY id",
            "SELECT sum(id) / count(*), max(id) + DATE '2024-01-01' FROM note",
            "SELECT id FROM note WHERE token = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'::uuid OR mood IN ('sad') ORDER BY id",
            "SELECT sum((body ->> 'n')::int), count(*) FILTER (WHERE body @> '{\"tags\": [\"x\"]}') FROM note",
            "SELECT sum(took::interval), extract(epoch FROM max(took::interval)) FROM note",
            "SELECT id, extract(epoch FROM took), took > interval '2 hours', DATE '2024-01-01' + took, took * 2 FROM note ORDER BY id",
            "SELECT mood, token, count(*) FROM note GROUP BY ROLLUP (mood, token) ORDER BY 1, 2, 3");

    @Test
    void answersArePostgresOwn() throws SQLException {
        try (TestDatabase database =
                        PostgresServer.shared().createDatabase("LOCALE 'C' LOCALE_PROVIDER icu ICU_LOCALE 'en'");
                Connection plain = database.connect();
                Connection bridge = DriverManager.getConnection(database.tufaJdbcUrl());
                Statement definition = bridge.createStatement()) {
            database.execute(TABLE);
            definition.execute(SCHEMA);
            assertThat(QUERIES).allSatisfy(query -> {
                Answer expected = Answer.of(plain, query);
                Answer actual = Answer.of(bridge, query);
                assertThat(expected.rows()).as("%s", expected.error()).isNotEmpty();
                assertThat(expected.differenceFrom(actual, true))
                        .as("%s", actual.error())
                        .isEmpty();
            });
        }
    }
}
