package dev.tufa.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Limits;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.existing.Results;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an administrator has set up around Tufa holds. */
class DeploymentTest {
    private static final String SCHEMA =
            "define attribute size, value integer; attribute tag, value string; entity box, owns size, owns tag @card(0..);";
    private static final String REBUILD = "define box owns size @card(0..);";

    @ParameterizedTest
    @EnumSource
    void rebuiltTablesKeepTheirGrants(Backend backend) throws SQLException {
        try (TestDatabase place = backend.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            place.execute("GRANT SELECT ON \"tufa\".\"box\" TO PUBLIC");
            database.execute(REBUILD);
            assertThat(
                            place.texts(
                                    "SELECT table_name FROM information_schema.table_privileges WHERE table_schema = 'tufa' AND grantee = 'PUBLIC'"))
                    .contains("box_2", "box_size")
                    .doesNotContain("box_tag");
        }
    }

    @Test
    void publishedTablesTakeDeletesAndStayPublished() throws SQLException {
        try (TestDatabase place = Backend.POSTGRES.create();
                Database database = place.open()) {
            database.execute(SCHEMA);
            place.execute(
                    "CREATE PUBLICATION everything FOR ALL TABLES", "CREATE PUBLICATION boxes FOR TABLE tufa.box");
            database.execute("insert $b isa box, has size 1, has tag 'a';");
            database.execute("match $b has tag $t; delete has $t of $b;");
            database.execute(REBUILD);
            assertThat(place.texts("SELECT tablename FROM pg_publication_tables WHERE pubname = 'boxes'"))
                    .contains("box_2", "box_size");
            assertThat(database.query("match $b isa box; delete $b;").writes().rows())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sslmode", "channel_binding"})
    void aServerWithoutTlsIsRefusedWhenTlsIsRequired(String parameter) {
        try (TestDatabase place = Backend.POSTGRES.create()) {
            assertThatThrownBy(() -> Tufa.open(place.settings().withProperty(parameter, "require")))
                    .isInstanceOfSatisfying(
                            TufaException.class,
                            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.CONNECTION_FAILED))
                    .hasMessageContaining("security settings");
        }
    }

    @Test
    void aRunningDumpBlocksNoChangeThatLeavesRowsAlone() throws SQLException {
        try (TestDatabase place = Backend.POSTGRES.create();
                Database database = Tufa.open(place.settings().withLimits(Limits.DEFAULT.with("lockTimeout", 500)));
                Database other = place.open();
                Connection dump = place.connect();
                Statement locks = dump.createStatement()) {
            database.execute(SCHEMA + " fun answer() -> integer: match let $x = 1; return first $x;");
            database.execute("insert $b isa box, has size 1;");
            // Enough runs for the server to keep the plan.
            for (int run = 0; run < 20; run++) {
                assertThat(Results.of(other, "match let $x = answer();")).containsExactly("1");
            }
            dump.setAutoCommit(false);
            locks.execute("LOCK TABLE "
                    + String.join(
                            ", ", place.texts("SELECT 'tufa.' || tablename FROM pg_tables WHERE schemaname = 'tufa'"))
                    + " IN ACCESS SHARE MODE");
            database.execute("redefine fun answer() -> integer: match let $x = 2; return first $x;");
            assertThat(Results.of(other, "match let $x = answer();")).containsExactly("2");
            database.execute("define entity bag, owns size; attribute colour, value string; box owns colour;");
            other.execute("match $b isa box; insert $b has colour 'red';");
            assertThat(Results.of(database, "match $b has size $s, has colour $c; select $s, $c;"))
                    .containsExactly("1|red");
        }
    }
}
