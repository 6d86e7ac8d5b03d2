package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Transaction;
import dev.tufa.testing.Backend;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Statements, parameters and results. Each test runs in a transaction that is rolled back. */
@ParameterizedClass
@EnumSource
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DriverTest {
    private static final String ADD_PERSON = "given $handle: string; insert $p isa person, has handle == $handle;";
    private static final String SLOW_SQL = "SELECT COUNT(*) FROM "
            + IntStream.range(0, 16).mapToObj(index -> "person p" + index).collect(Collectors.joining(", "));
    private static final String ENDLESS = """
      with fun counting() -> { integer }:
        match { let $n = 0; } or { let $m in counting(); let $n = $m + 1; };
        return { $n };
      match let $n in counting(); reduce $most = max($n);""";

    @Parameter
    Backend backend;

    private Club club;
    private Connection connection;

    @BeforeParameterizedClassInvocation
    void load(Backend chosen) throws SQLException {
        club = new Club(chosen);
        connection = club.connection;
        connection.setAutoCommit(false);
    }

    @AfterEach
    void undo() throws SQLException {
        connection.rollback();
    }

    @AfterParameterizedClassInvocation
    void close() throws SQLException {
        club.close();
    }

    @Test
    void everyValueTypeGoesInAndComesBack() throws SQLException {
        List<Object> values = List.of(
                true,
                Long.MIN_VALUE,
                0.1,
                new BigDecimal("1.0000000000000000001"),
                LocalDate.of(-5000, 1, 2),
                LocalDateTime.of(2024, 2, 29, 1, 2, 3, 123_456_789),
                ZonedDateTime.of(2024, 7, 1, 0, 0, 0, 1, ZoneId.of("Asia/Tokyo")),
                Duration.ofNanos(1),
                Period.of(1, 2, 3),
                "é'\\");
        try (PreparedStatement statement = connection.prepareStatement("""
        given $a: boolean, $b: integer, $c: double, $d: decimal, $e: date, $f: datetime, $g: datetime-tz,
          $h: duration, $i: duration, $j: string;
        select $a, $b, $c, $d, $e, $f, $g, $h, $i, $j;""")) {
            for (int index = 0; index < values.size(); index++) {
                statement.setObject(index + 1, values.get(index));
            }
            ResultSet row = first(statement);
            for (int index = 0; index < values.size(); index++) {
                assertThat(row.getObject(index + 1, values.get(index).getClass()))
                        .isEqualTo(values.get(index));
            }
            assertThat(row.getTimestamp("f").getNanos()).isEqualTo(123_456_789);
            assertThat(row.getObject("g")).isEqualTo(OffsetDateTime.parse("2024-07-01T00:00:00.000000001+09:00"));
            assertThat(row.getObject("I")).isEqualTo("P1Y2M3D");
            assertThatThrownBy(() -> row.getInt("b")).isInstanceOf(SQLDataException.class);
            assertThatThrownBy(() -> statement.setDouble(2, 1.5)).isInstanceOf(SQLDataException.class);
        }
    }

    @Test
    void listsAndStructsAreArraysAndStructs() throws SQLException {
        try (PreparedStatement insert = connection.prepareStatement(
                "given $laps: integer[], $home: point; insert $p isa person, has handle 'ed', has lap[] == $laps, has home == $home;")) {
            insert.setArray(1, connection.createArrayOf("integer", new Integer[] {3, 1, 3}));
            insert.setObject(2, connection.createStruct("point", new Object[] {1, 2, null}));
            assertThat(insert.executeUpdate()).isEqualTo(1);
        }
        try (PreparedStatement read = connection.prepareStatement(
                "match $p has handle 'ed', has lap[] $laps, has home $home; select $laps, $home;")) {
            ResultSet row = first(read);
            assertThat((Long[]) row.getArray("laps").getArray()).containsExactly(3L, 1L, 3L);
            assertThat(Club.rows(row.getArray("laps").getResultSet(2, 5))).containsExactly("2|1", "3|3");
            assertThat(((Struct) row.getObject("home")).getAttributes()).containsExactly(1L, 2.0, null);
            assertThat(read.getMetaData().getColumnType(2)).isEqualTo(Types.STRUCT);
        }
    }

    @Test
    void metadataIsKnownWithoutRunning() throws SQLException {
        try (PreparedStatement typeql = connection.prepareStatement(
                        "given $n: string, $d: date?; match $p isa person, has name == $n; try { $p has age $age; }; select $age, $p;");
                PreparedStatement sql = connection.prepareStatement(
                        "SELECT handle, fee FROM person WHERE born > ? AND age IN (?, 1) LIMIT ?")) {
            assertThat(typeql.getParameterMetaData().getParameterType(2)).isEqualTo(Types.DATE);
            assertThat(typeql.getParameterMetaData().isNullable(1)).isEqualTo(ParameterMetaData.parameterNoNulls);
            assertThat(typeql.getMetaData().getColumnLabel(1)).isEqualTo("age");
            assertThat(typeql.getMetaData().isNullable(1)).isEqualTo(ResultSetMetaData.columnNullable);
            assertThat(sql.getParameterMetaData().getParameterCount()).isEqualTo(3);
            assertThat(sql.getParameterMetaData().getParameterType(1)).isEqualTo(Types.DATE);
            assertThat(sql.getMetaData().getColumnType(2)).isEqualTo(Types.DECIMAL);
            assertThatThrownBy(sql::executeQuery).hasMessageContaining("Parameter 1");
        }
    }

    @Test
    void sqlTakesParametersAnywhere() throws SQLException {
        String ada = club.rows("match $p isa coach;").get(0);

        assertThat(club.rows("SELECT handle FROM person WHERE iid = ?", ada)).containsExactly("ada");
        assertThat(club.rows(
                        "SELECT handle FROM person WHERE joined_at < ? AND fee > ? ORDER BY 1 LIMIT ? OFFSET ?",
                        Timestamp.valueOf("2030-01-01 00:00:00"),
                        7.2,
                        5,
                        1))
                .containsExactly("bo");
        assertThat(club.rows(
                        "SELECT age / ? AS band, COUNT(*) FROM person WHERE age > 0 GROUP BY band ORDER BY band", 30))
                .containsExactly("0|1", "1|2");
        assertThat(club.rows("WITH x AS (SELECT ? AS text) SELECT text FROM x WHERE text LIKE ?", "'; --", "'%"))
                .containsExactly("'; --");
        assertThat(club.rows("SELECT COUNT(*) FROM person WHERE ? IS NULL OR name = ?", "x", "Bo"))
                .containsExactly("1");
        assertThat(club.rows("SELECT * FROM TABLE(older_than(?)) WHERE handle <> ?", 20, "bo"))
                .containsExactly("ada");
        for (String function : List.of("pupils", "lineage")) {
            String query = "SELECT COUNT(*) FROM TABLE(" + function + "(?))";
            assertThat(club.rows(query, ada)).containsExactly("2");
            assertThat(club.rows(query, "no iid")).containsExactly("0");
            assertThat(club.rows(query, (Object) null)).containsExactly("0");
        }
    }

    @Test
    void whatH2LacksIsEmulated() throws SQLException {
        String rollUp = "SELECT type, GROUPING(type), COUNT(*) FROM membership GROUP BY ROLLUP (type) ORDER BY 1";
        String sets = "SELECT COUNT(*) FROM membership GROUP BY GROUPING SETS ((type, year), (member), ())";
        String full = "SELECT c.handle, j.type FROM coach c FULL JOIN junior j ON j.iid = c.iid ORDER BY 1";
        String lateral =
                "SELECT handle, n FROM coach c, LATERAL (SELECT COUNT(*) AS n FROM mentoring WHERE mentor = c.iid) x";
        assertThat(club.rows(rollUp)).containsExactly("captaincy|0|1", "membership|0|3", "null|1|4");
        assertThat(club.rows(sets)).hasSize(7);
        assertThat(club.rows(full)).containsExactly("ada|null", "null|junior");
        assertThat(club.rows(lateral)).containsExactly("ada|1");
    }

    @Test
    void explainSaysWhatRunsWhere() throws SQLException {
        assertThat(club.rows(
                        "EXPLAIN SELECT p.name FROM person p JOIN mentoring m ON m.pupil = p.iid WHERE p.born > ?"))
                .singleElement()
                .asString()
                .matches(
                        "One statement on the backend: SELECT \\S+ AS c0 FROM \\S+ AS b\\d JOIN \\S+ AS b\\d ON \\(\\S+ = \\S+\\) WHERE \\(\\S+ > CAST\\(\\? AS BIGINT\\)\\)");
        assertThat(club.rows("EXPLAIN SELECT * FROM adults")).hasSize(1);
        assertThat(club.rows("EXPLAIN SELECT * FROM TABLE(pupils(?))")).hasSize(backend == Backend.POSTGRES ? 1 : 2);
        assertThat(club.rows("EXPLAIN PLAN FOR SELECT * FROM TABLE(lineage(?))").get(0))
                .startsWith("Step 1")
                .contains("lineage");
    }

    @Test
    void aBatchIsOneQueryThatFailsWhole() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(ADD_PERSON, Statement.RETURN_GENERATED_KEYS)) {
            assertThat(batch(statement, "ed", "flo")).containsExactly(1, 1);
            assertThat(Club.rows(statement.getGeneratedKeys(), "p"))
                    .isEqualTo(club.rows("SELECT iid FROM person WHERE handle > 'e' ORDER BY handle"));
            assertThatThrownBy(() -> batch(statement, "gus", "ada"))
                    .isInstanceOfSatisfying(
                            BatchUpdateException.class,
                            failure -> assertThat(failure.getSQLState()).isEqualTo("23000"));
        }
        assertThat(club.rows("SELECT COUNT(*) FROM person")).containsExactly("6");
    }

    @Test
    void savepointsUndoWhatFollowed() throws SQLException {
        club.execute("insert $p isa person, has handle 'ed'");
        Savepoint kept = connection.setSavepoint("kept");
        club.execute("insert $p isa person, has handle 'flo';");
        Savepoint lost = connection.setSavepoint();
        connection.rollback(kept);

        assertThat(club.rows("SELECT handle FROM person WHERE handle > 'e'")).containsExactly("ed");
        assertThatThrownBy(() -> connection.rollback(lost)).hasMessageContaining("savepoint");
        assertThat(connection
                        .unwrap(Transaction.class)
                        .query("match $p isa person;")
                        .count())
                .isEqualTo(5);
    }

    @Test
    void sqlFollowsTheTransactionsOwnSchemaAndSurplusValues() throws SQLException {
        try (PreparedStatement names = connection.prepareStatement("SELECT name FROM coach")) {
            club.execute("match $p isa coach; insert $p has name 'Zed';");
            assertThat(Club.rows(names.executeQuery())).hasSize(1);
            club.execute("define entity pet, owns name;");
            club.execute("insert $p isa pet, has name 'Rex';");
            assertThat(club.rows("SELECT name FROM pet")).containsExactly("Rex");
            assertThatThrownBy(connection::commit).isInstanceOf(SQLIntegrityConstraintViolationException.class);
            assertThat(Club.rows(names.executeQuery())).containsExactly("Ada");
        }
    }

    @Test
    void aCursorKnowsItsPlaceAndItsLimit() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setMaxRows(2);
            statement.setFetchSize(1);
            ResultSet rows =
                    statement.executeQuery("match $p isa person, has handle $h; sort $h; fetch { 'handle': $h };");
            assertThat(rows.isBeforeFirst()).isTrue();
            assertThat(rows.next() && !rows.isLast()).isTrue();
            assertThat(rows.getString("document")).isEqualTo("{\"handle\":\"ada\"}");
            assertThat(rows.next() && rows.isLast() && !rows.next() && rows.isAfterLast())
                    .isTrue();
            assertThatThrownBy(rows::previous).isInstanceOf(SQLFeatureNotSupportedException.class);
            connection.commit();
            assertThat(rows.isClosed()).isTrue();
            assertThat(statement.execute("match $p isa junior; update $p has age 13;"))
                    .isFalse();
            assertThat(statement.getUpdateCount()).isEqualTo(1);
            assertThat(statement.getMoreResults()).isFalse();
            assertThat(statement.getUpdateCount()).isEqualTo(-1);
        }
    }

    @Test
    void errorsHaveTheirStatesAndClasses() {
        assertRefused("match $x isa", SQLSyntaxErrorException.class, "42601");
        assertRefused("match $x isa persn;", SQLSyntaxErrorException.class, "42000");
        assertRefused("match let $x = 1 / 0; insert $p isa team;", SQLDataException.class, "22000");
        assertRefused("SELECT CAST(name AS INTEGER) FROM person", SQLDataException.class, "22000");
        assertRefused("SELECT " + "(".repeat(100_000), SQLNonTransientException.class, "54000");
        assertRefused("SELECT 1" + " + 1".repeat(50_000), SQLNonTransientException.class, "54000");
        assertRefused("define relation lonely; entity lonely;", SQLSyntaxErrorException.class, "42P16");
    }

    @Test
    void aReadOnlyConnectionRefusesWrites() throws SQLException {
        try (Connection other = club.connect()) {
            other.setReadOnly(true);
            assertThatThrownBy(() -> Club.execute(other, "insert $t isa team;")).hasMessageContaining("read-only");
            assertThat(Club.rows(other, "SELECT COUNT(*) FROM team")).containsExactly("3");
            assertThat(other.isValid(5)).isTrue();
            assertThat(other.unwrap(Database.class).schemaText()).contains("entity team");
        }
    }

    @Test
    void theLoserOfAConflictCannotCommitWhatIsLeft() throws SQLException {
        club.rows("SELECT age FROM person");
        try (Connection other = club.connect()) {
            Club.execute(other, "match $p has handle 'di'; update $p has rating 1.0;");
        }
        assertThatThrownBy(() -> {
                    club.execute("match $p has handle 'di'; update $p has rating 2.0;");
                    connection.commit();
                })
                .isInstanceOf(SQLTransactionRollbackException.class);
        connection.rollback();
        assertThat(club.rows("SELECT rating FROM person WHERE handle = 'di'")).containsExactly("1.0");
    }

    @Test
    void aTimeoutStopsTheBackend() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(1);
            assertThatThrownBy(() -> Club.rows(statement.executeQuery(SLOW_SQL)))
                    .isInstanceOf(SQLTimeoutException.class);
            assertThat(Club.rows(statement.executeQuery("SELECT 1"))).containsExactly("1");
        }
    }

    @Test
    void cancelStopsAFixpoint() throws Exception {
        ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
        try (Connection unlimited = DriverManager.getConnection(club.database.tufaJdbcUrl(), endlessRounds());
                Statement statement = unlimited.createStatement()) {
            Future<?> cancelling =
                    canceller.scheduleWithFixedDelay(() -> cancel(statement), 200, 200, TimeUnit.MILLISECONDS);
            assertThatThrownBy(() -> Club.rows(statement.executeQuery(ENDLESS)))
                    .isInstanceOfSatisfying(
                            SQLException.class,
                            failure -> assertThat(failure.getSQLState()).isEqualTo("57014"));
            cancelling.cancel(false);
        } finally {
            canceller.shutdown();
        }
    }

    private static Properties endlessRounds() {
        Properties properties = new Properties();
        properties.setProperty("maxRecursionRounds", "1000000000");
        return properties;
    }

    private static void cancel(Statement statement) {
        try {
            statement.cancel();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private void assertRefused(String text, Class<? extends SQLException> type, String state) {
        assertThatThrownBy(() -> club.execute(text))
                .isInstanceOfSatisfying(
                        type, failure -> assertThat(failure.getSQLState()).isEqualTo(state));
    }

    private static int[] batch(PreparedStatement statement, String... handles) throws SQLException {
        for (String handle : handles) {
            statement.setString(1, handle);
            statement.addBatch();
        }
        return statement.executeBatch();
    }

    private static ResultSet first(PreparedStatement statement) throws SQLException {
        ResultSet rows = statement.executeQuery();
        assertThat(rows.next()).isTrue();
        return rows;
    }

    @Test
    void typeqlMayFollowTheCommentsThatToolsAdd() throws SQLException {
        try (Club club = new Club(Backend.H2)) {
            club.execute("/* job: /* 7 */ */ insert $t isa team, has name '/* -- */';");
            assertThat(club.rows(
                            "-- user: 1\n/* select */ match $t isa team, has name $n; $n contains '--'; select $n;"))
                    .containsExactly("/* -- */");
            assertThatThrownBy(() -> club.rows("-- one\n/* two */ match $t isa nothing;"))
                    .hasMessageMatching("(?s).*\\b2\\D+24\\b.*");
        }
    }
}
