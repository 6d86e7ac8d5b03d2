package dev.tufa.materialized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(Backend.class)
class MaterializedTest {
    private static final String GROUPS = """
        fun groups($p: party) -> { group } @materialized:
          match { membership (member: $p, group: $g); } or { let $m in groups($p); membership (member: $m, group: $g); };
          return { $g };
        """;
    private static final String OF_U0 =
            "match $u isa user, has name 'u0'; let $g in groups($u); $g has name $n; select $n;";

    private final Backend backend;
    private TestDatabase place;
    private Database database;

    MaterializedTest(Backend backend) {
        this.backend = backend;
    }

    @BeforeEach
    void open() {
        place = backend.create();
        database = place.open();
        database.execute(Access.TYPES + GROUPS);
        Access.populate(database);
    }

    @AfterEach
    void close() {
        database.close();
        place.close();
    }

    @Test
    void aCallReadsTheTableInOneStatement() {
        assertThat(sql(database, OF_U0)).contains("argument_1").doesNotContain("membership");
        try (Transaction transaction = database.begin(TransactionType.WRITE)) {
            transaction.execute(nest(0, 1));
            assertThat(sql(transaction, OF_U0)).contains("argument_1").doesNotContain("membership");
            assertThat(values(transaction, OF_U0)).containsExactly("g0", "g1");
            assertThat(values(database, OF_U0)).containsExactly("g0");
        }
        assertThat(values(database, OF_U0)).containsExactly("g0");
    }

    @Test
    void aWriteLeavesUnaffectedRowsAlone() throws SQLException {
        String ids = "SELECT \"id\" FROM \"tufa\".\"groups\"";
        List<String> before = place.texts(ids);
        database.execute(nest(0, 1));
        assertThat(place.texts(ids)).hasSize(before.size() + 2).containsAll(before);
        database.execute("match $g isa group; $m isa membership (member: $g); delete $m;");
        assertThat(place.texts(ids)).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void aCheckStoresOnlyTheArgumentsThatPass() throws SQLException {
        database.execute("""
        define fun inside($name: string, $g: group) -> boolean @materialized:
          match $u isa user, has name == $name; let $h in groups($u); $h is $g; return check;
        """);
        database.execute(nest(0, 1));
        assertThat(place.texts("SELECT COUNT(*) FROM \"tufa\".\"inside\"")).containsExactly("5");
        String check = "match $g isa group; let $b = inside('%s', $g); select $b;";
        assertThat(sql(database, check)).contains("argument_1").doesNotContain("membership");
        assertThat(values(database, check.formatted("u0"))).containsExactly(false, false, true, true);
        assertThat(values(database, check.formatted("nobody"))).containsExactly(false, false, false, false);
    }

    @Test
    void shortestPathsAreKeptOnACycle() {
        database.execute("""
        define
        fun walks($p: party) -> { group, integer }:
          match { membership (member: $p, group: $g); let $n = 1; }
            or { let $m, $before in walks($p); membership (member: $m, group: $g); let $n = $before + 1; };
          return { $g, $n };
        fun hops($p: party, $g: group) -> integer? @materialized:
          match let $h, $n in walks($p); $h is $g; return min($n);
        """);
        String hops = "match $u isa user, has name 'u0'; $g isa group; let $n = hops($u, $g); select $n;";
        List.of(nest(0, 1), nest(1, 2), nest(2, 0)).forEach(database::execute);
        assertThat(values(database, hops)).containsExactly(1L, 2L, 3L);
        database.execute(nest(0, 2));
        assertThat(values(database, hops)).containsExactly(1L, 2L, 2L);
        assertThat(sql(database, hops)).contains("argument_1").doesNotContain("membership");
    }

    @Test
    void aBrokenCycleSupportsNothing() {
        database.execute(nest(0, 1));
        database.execute(nest(1, 2));
        database.execute(nest(2, 1));
        assertThat(values(database, OF_U0)).containsExactly("g0", "g1", "g2");
        database.execute("match $g isa group, has name 'g0'; $m isa membership (member: $g); delete $m;");
        assertThat(values(database, OF_U0)).containsExactly("g0");
    }

    @Test
    void ofTwoWritersOfItsFactsOneConflictsAndOthersDoNot() {
        try (Transaction first = database.begin(TransactionType.WRITE);
                Transaction second = database.begin(TransactionType.WRITE);
                Transaction unrelated = database.begin(TransactionType.WRITE)) {
            first.execute(nest(0, 1));
            second.execute(nest(1, 2));
            unrelated.execute("insert $u isa user, has name 'new';");
            first.commit();
            assertFails(ErrorCode.TRANSACTION_CONFLICT, second::commit);
            unrelated.commit();
        }
        database.execute(nest(1, 2));
        assertThat(values(database, OF_U0)).containsExactly("g0", "g1", "g2");
    }

    @ParameterizedTest
    @ValueSource(ints = {Connection.TRANSACTION_READ_COMMITTED, Connection.TRANSACTION_REPEATABLE_READ})
    void aJoinedTransactionKeepsItAfterEachQuery(int isolation) throws SQLException {
        try (Connection connection = place.connect()) {
            connection.setAutoCommit(false);
            connection.setTransactionIsolation(isolation);
            try (Transaction joined = database.join(connection)) {
                joined.execute(nest(0, 1));
                try (Statement statement = connection.createStatement();
                        ResultSet rows = statement.executeQuery("SELECT COUNT(*) FROM \"tufa\".\"groups\"")) {
                    assertThat(rows.next() ? rows.getInt(1) : 0).isEqualTo(6);
                }
                assertThat(values(joined, OF_U0)).containsExactly("g0", "g1");
                joined.commit();
            }
            connection.commit();
        }
        assertThat(values(database, OF_U0)).containsExactly("g0", "g1");
    }

    @Test
    void anErrorReachesOnlyTheCallThatAsksForIt() {
        database.execute("""
        define fun share($g: group) -> double @materialized: match $g has size $s; let $part = 6 / $s; return first $part;
        """);
        String share = "match $g isa group, has name '%s'; let $part = share($g); select $part;";
        assertThat(values(database, share.formatted("g2"))).containsExactly(3.0);
        assertFails(ErrorCode.DIVISION_BY_ZERO, () -> values(database, share.formatted("g0")));

        database.execute("match $g isa group, has name 'g0'; update $g has size 4;");
        assertThat(sql(database, share.formatted("g0"))).contains("argument_1");
        assertThat(values(database, share.formatted("g0"))).containsExactly(1.5);

        try (Transaction transaction = database.begin(TransactionType.WRITE)) {
            transaction.execute("match $g isa group, has name 'g1'; update $g has size 0;");
            transaction.execute("match $g isa group, has name 'g2'; update $g has size 6;");
            assertThat(values(transaction, share.formatted("g2"))).containsExactly(1.0);
            transaction.commit();
        }
        assertThat(values(database, share.formatted("g2"))).containsExactly(1.0);
        assertFails(ErrorCode.DIVISION_BY_ZERO, () -> values(database, share.formatted("g1")));
    }

    @Test
    void orderAndRepeatsAreKept() {
        database.execute("""
        define fun sizes() -> { integer } @materialized:
          match $g isa group, has size $s; let $n = $s % 2; sort $n desc; return { $n };
        """);
        assertThat(database.query("match let $n in sizes();").rows().stream().map(row -> row.get("n", Long.class)))
                .containsExactly(1L, 0L);
        assertThat(database.query("match let $one = 1; fetch { 'all': [ sizes() ] };")
                        .iterator()
                        .next()
                        .toJson()
                        .replace(" ", ""))
                .isEqualTo("{\"all\":[1,1,0,0]}");
    }

    @Test
    void anArgumentThatTheQueryDeletedStillHasItsAnswer() {
        database.execute(
                "define fun named($n: name) -> integer @materialized: match not { $u isa user, has $n; }; return count;");
        assertThat(values(
                        database,
                        "match $u isa user, has name $n; $n == 'u0'; delete $u; match let $c = named($n); select $c;"))
                .containsExactly(1L);
    }

    @Test
    void everyValueTypeIsStored() {
        for (String[] typed : new String[][] {
            {"boolean", "true"},
            {"double", "-0.5"},
            {"decimal", "1.25dec"},
            {"date", "2020-02-29"},
            {"datetime", "2020-02-29T01:02:03.000000004"},
            {"datetime-tz", "2020-02-29T01:02:03 Europe/Oslo"},
            {"duration", "P1M2DT3S"},
            {"string", "'" + "long 😀".repeat(2_000) + "'"}
        }) {
            String functions = "fun X_T($u: user) -> { T } @X: match $u has a-T $a; let $v = $a; return { $v };"
                    + " fun X_of_T() -> { a-T, integer } @X: match $u has a-T $a; reduce $n = count groupby $a; return { $a, $n };";
            database.execute(
                    ("define attribute a-T, value T; user owns a-T;" + Access.twins(functions)).replace("T", typed[0]));
            for (String write : List.of(
                    "match $u isa user; insert $u has a-" + typed[0] + " " + typed[1] + ";",
                    "match $u isa user; limit 1; delete $u;  insert $v isa user, has name '" + typed[0] + "';")) {
                database.execute(write);
                Access.assertAgree(database, "match $u isa user; let $v in X_" + typed[0] + "($u);", write);
                Access.assertAgree(database, "match let $a, $n in X_of_" + typed[0] + "();", write);
            }
        }
    }

    @Test
    void itFollowsTheSchema() throws SQLException {
        try (Transaction transaction = database.begin(TransactionType.SCHEMA)) {
            transaction.execute(nest(0, 1));
            transaction.execute("define entity team sub group; membership relates member @card(0..);");
            transaction.execute(
                    "match $g isa group, has name 'g1'; insert $t isa team, has name 't'; membership (member: $g, group: $t);");
            assertThat(values(transaction, OF_U0)).containsExactly("g0", "g1", "t");
            transaction.commit();
        }
        assertThat(values(database, OF_U0)).containsExactly("g0", "g1", "t");

        String ids = "SELECT \"id\" FROM \"tufa\".\"groups\"";
        List<String> before = place.texts(ids);
        database.execute("define entity unrelated;");
        assertThat(place.texts(ids)).containsExactlyInAnyOrderElementsOf(before);

        try (Transaction abandoned = database.begin(TransactionType.SCHEMA)) {
            abandoned.execute("undefine fun groups;");
        }
        database.execute("redefine " + GROUPS.replace("return", "not { $g isa team; }; return"));
        assertThat(values(database, OF_U0)).containsExactly("g0", "g1");

        database.execute("redefine " + GROUPS.replace(" @materialized", ""));
        assertThat(sql(database, OF_U0)).doesNotContain("argument_1");
        database.execute(nest(0, 3));
        database.execute("redefine " + GROUPS);
        try (Database reopened = place.open()) {
            assertThat(reopened.schemaText()).contains("@materialized");
            assertThat(sql(reopened, OF_U0)).contains("argument_1");
            assertThat(values(reopened, OF_U0)).containsExactly("g0", "g1", "g3", "t");
        }
    }

    @Test
    void aFunctionThatCannotBeKeptIsRefusedWithTheReason() {
        place.execute("CREATE TABLE visitor (id integer PRIMARY KEY)");
        database.execute(
                "define entity visitor @table('visitor'); fun anyone() -> user: match $u isa user; return random $u;");
        Map.of(
                        "f() -> { visitor } @materialized: match $v isa visitor; return { $v };",
                        "reads 'visitor', whose mapped table",
                        "f($n: integer) -> { group } @materialized: match $g isa group, has size > $n; return { $g };",
                        "$n is an unbounded value",
                        "f($n: integer) -> integer @materialized: match $g isa group, has size != $n; return count;",
                        "$n is an unbounded value",
                        "f() -> user @materialized: match $u isa user; return random $u;",
                        "it has 'return random'",
                        "f() -> { user } @materialized: match let $u = anyone(); return { $u };",
                        "calls 'anyone', which has 'return random'",
                        "f() -> { integer[] } @materialized: match let $l = [1, 2]; return { $l };",
                        "result 1 is a list")
                .forEach((function, reason) -> assertFails(
                                ErrorCode.CANNOT_MATERIALIZE, () -> database.execute("define fun " + function))
                        .hasMessageContaining(reason));
        assertFails(ErrorCode.ILLEGAL_ANNOTATION, () -> database.execute("with " + GROUPS + OF_U0));
        assertFails(ErrorCode.ILLEGAL_ANNOTATION, () -> database.execute("define entity robot @materialized;"));
    }

    @Test
    void theBridgeReadsTheTable() throws SQLException {
        try (Connection bridge = DriverManager.getConnection(place.tufaJdbcUrl());
                Statement statement = bridge.createStatement()) {
            bridge.setAutoCommit(false);
            statement.execute(nest(0, 1));
            assertThat(count(statement)).isEqualTo(5);
            bridge.commit();
            place.execute("DELETE FROM \"tufa\".\"groups\"");
            assertThat(count(statement)).isZero();
        }
    }

    private static int count(Statement bridge) throws SQLException {
        try (ResultSet rows =
                bridge.executeQuery("SELECT COUNT(*) FROM \"user\" u, LATERAL TABLE(\"groups\"(u.iid))")) {
            return rows.next() ? rows.getInt(1) : -1;
        }
    }

    private static String nest(int inner, int outer) {
        return "match $a isa group, has name 'g%d'; $b isa group, has name 'g%d'; insert membership (member: $a, group: $b);"
                .formatted(inner, outer);
    }

    private static String sql(QueryRunner runner, String query) {
        return runner.explain(query, Set.of(Explanation.Section.SQL)).toString();
    }

    private static List<Object> values(QueryRunner runner, String query) {
        return runner.query(query).rows().stream()
                .map(row -> Objects.requireNonNull(row.value(0)).unwrap())
                .sorted()
                .toList();
    }

    private static AbstractThrowableAssert<?, ?> assertFails(ErrorCode code, ThrowingCallable work) {
        return assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code())
                                .as(failure.getMessage())
                                .isEqualTo(code));
    }
}
