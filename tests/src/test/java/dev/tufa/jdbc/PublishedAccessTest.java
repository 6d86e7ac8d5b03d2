package dev.tufa.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.publish.Publisher;
import dev.tufa.testing.Backend;
import dev.tufa.testing.Resources;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a reader of published views may see, as policies, grants and mapped tables change. */
class PublishedAccessTest {
    private static final String SHOP = Resources.text("jdbc/shop.sql");
    private static final String POLICY =
            "ALTER TABLE customer ENABLE ROW LEVEL SECURITY; CREATE POLICY few ON customer USING (name <> 'Bo')";

    /** A role with the rights that the manual gives a tool, and a connection under it. */
    private record Reader(Club club, String role, Connection connection) implements AutoCloseable {
        static Reader of(Club club) throws SQLException {
            String role = "reader_" + Long.toHexString(System.nanoTime());
            club.database.execute(
                    "CREATE ROLE " + role,
                    "GRANT USAGE ON SCHEMA bi TO " + role,
                    "GRANT SELECT ON ALL TABLES IN SCHEMA bi TO " + role,
                    "GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA bi TO " + role);
            Connection connection = club.database.connect();
            Club.execute(connection, "SET ROLE " + role);
            return new Reader(club, role, connection);
        }

        List<String> rows(String query) throws SQLException {
            return Club.rows(connection, query);
        }

        void assertRefused(String query, String words) {
            assertThatThrownBy(() -> rows(query), query).hasMessageContaining(words);
        }

        @Override
        public void close() throws SQLException {
            connection.close();
            club.database.execute("DROP OWNED BY " + role, "DROP ROLE " + role);
        }
    }

    @Test
    void rowSecurityHoldsThroughEveryKindOfObjectAndWhenItIsEnabledLater() throws SQLException {
        try (Club shop = Club.mapping(Backend.POSTGRES, SHOP)) {
            shop.database.execute("CREATE VIEW patrons WITH (security_invoker) AS SELECT * FROM customer");
            shop.execute("""
                define
                entity patron @table("public.patrons") @id("customer_id"), owns name @column("name");
                entity client @query("SELECT customer_id, name FROM public.customer") @id("customer_id"), owns name @column("name");
                fun names() -> { name }: match $c isa customer, has name $name; return { $name };
                fun named-after($first: string) -> { name }: match $c isa patron, has name $name; $name > $first; return { $name };""");
            shop.publish();
            List<String> queries = Stream.of("customer", "patron", "client", "names", "named_after('')")
                    .map(source -> "SELECT name FROM bi." + source + " ORDER BY 1")
                    .toList();
            try (Reader reader = Reader.of(shop)) {
                // Plans that are cached must notice the policy, and a change of role.
                Club.execute(reader.connection(), "PREPARE cached AS " + queries.get(0));
                assertThat(reader.rows("EXECUTE cached")).containsExactly("Ada", "Bo", "Cy");
                shop.database.execute("GRANT SELECT ON customer, patrons TO " + reader.role(), POLICY);
                queries.forEach(query -> reader.assertRefused(query, "row-level security"));
                reader.assertRefused("EXECUTE cached", "row-level security");
                Club.execute(reader.connection(), "RESET ROLE");
                assertThat(reader.rows("EXECUTE cached")).hasSize(3);
                Club.execute(reader.connection(), "SET ROLE " + reader.role());
                reader.assertRefused("EXECUTE cached", "row-level security");

                shop.publish();
                for (String query : queries) {
                    assertThat(reader.rows(query)).as(query).containsExactly("Ada", "Cy");
                }
                assertThat(reader.rows("SELECT COUNT(*) FROM bi.shelf")).containsExactly("1");
                try (Database database = shop.database.open()) {
                    assertThat(Publisher.withReadersRights(new Transactions(database, null), "bi"))
                            .contains("customer", "named_after")
                            .doesNotContain("shelf");
                }
            }
            shop.unpublish();
            assertThat(shop.database.texts("SELECT proname FROM pg_proc WHERE proname LIKE 'tufa%'"))
                    .isEmpty();
        }
    }

    @Test
    void aFunctionThatHidesItsTablesRunsAsTheReader() throws SQLException {
        try (Club shop = Club.mapping(Backend.POSTGRES, SHOP)) {
            shop.database.execute(
                    POLICY,
                    "CREATE FUNCTION everyone() RETURNS SETOF customer LANGUAGE sql STABLE AS 'TABLE public.customer'");
            shop.execute("""
                define
                entity client @query("SELECT name FROM public.everyone()") @id("name"), owns name @column("name");
                fun named-after($first: string) -> { name }: match $c isa client, has name $name; $name > $first; return { $name };""");
            shop.publish();
            try (Reader reader = Reader.of(shop)) {
                shop.database.execute("GRANT SELECT ON customer TO " + reader.role());
                assertThat(reader.rows("SELECT name FROM bi.named_after('') ORDER BY 1"))
                        .containsExactly("Ada", "Cy");
            }
        }
    }

    @Test
    void removingAndPublishingAgainRestoresJustTheGrantsThatThereWere() throws SQLException {
        try (Club club = new Club(Backend.POSTGRES)) {
            club.publish();
            try (Reader reader = Reader.of(club)) {
                club.database.execute(
                        "ALTER DEFAULT PRIVILEGES IN SCHEMA bi GRANT SELECT ON TABLES TO " + reader.role(),
                        "REVOKE SELECT ON bi.person, bi.coach FROM " + reader.role(),
                        "GRANT SELECT (handle) ON bi.person TO " + reader.role());
                try (Reader leaver = Reader.of(club)) {
                    assertThat(leaver.rows("SELECT COUNT(*) FROM bi.coach")).containsExactly("1");
                    club.unpublish();
                }
                club.publish();
                assertThat(reader.rows("SELECT COUNT(handle) FROM bi.person, bi.team"))
                        .containsExactly("12");
                assertThat(reader.rows("SELECT * FROM bi.older_than(35)")).containsExactly("ada");
                reader.assertRefused("SELECT fee FROM bi.person", "permission denied");
                reader.assertRefused("SELECT * FROM bi.coach", "permission denied");

                club.unpublish();
                club.database.execute("DROP SCHEMA bi");
                club.publish();
                club.database.execute("GRANT USAGE ON SCHEMA bi TO " + reader.role());
                reader.assertRefused("SELECT * FROM bi.team", "permission denied");
            }
        }
    }

    @Test
    void andSoItDoesOnH2() throws SQLException {
        String grants =
                "SELECT grantee || table_name FROM information_schema.table_privileges WHERE table_schema = 'BI'";
        try (Club club = new Club(Backend.H2)) {
            club.publish();
            club.database.execute(
                    "CREATE ROLE analyst",
                    "CREATE ROLE leaver",
                    "GRANT SELECT ON bi.team TO analyst",
                    "GRANT SELECT ON bi.team TO leaver");
            club.unpublish();
            club.database.execute("DROP ROLE leaver");
            club.publish();
            assertThat(club.database.texts(grants)).containsExactly("ANALYSTTEAM");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMappedColumnIsWidenedUnderItsViews(Backend backend) throws SQLException {
        try (Club shop = Club.mapping(backend, SHOP);
                Database database = shop.database.open()) {
            shop.publish();
            Transactions transactions = new Transactions(database, null);
            Publisher.alter(
                    transactions,
                    "bi",
                    "ALTER TABLE purchase ALTER total SET DATA TYPE bigint; ALTER TABLE customer ALTER mood SET DATA TYPE varchar(30)");
            shop.database.execute("UPDATE purchase SET total = 5000000000 WHERE purchase_id = 13");
            assertThat(shop.database.texts("SELECT MAX(total) FROM bi.purchase"))
                    .containsExactly("5000000000");
            assertThatThrownBy(() -> Publisher.alter(transactions, "bi", "ALTER TABLE nowhere DROP x"))
                    .hasMessageContaining("refused the change");
        }
    }

    @Test
    void anAlterationKeepsGrantsAndIsUndoneIfTheMappingNoLongerFits() throws SQLException {
        try (Club shop = Club.mapping(Backend.POSTGRES, SHOP);
                Database database = shop.database.open()) {
            shop.publish();
            Transactions transactions = new Transactions(database, null);
            try (Reader reader = Reader.of(shop)) {
                Publisher.alter(transactions, "bi", "ALTER TABLE customer ALTER name TYPE varchar(99)");
                assertThatThrownBy(() -> Publisher.alter(transactions, "bi", "ALTER TABLE customer DROP name"))
                        .hasMessageContaining("no column 'name'");
                assertThatThrownBy(() -> Publisher.alter(transactions, "bi", "COMMIT; SELECT 1 / 0"))
                        .hasMessageContaining("refused the change");
                assertThat(reader.rows("SELECT name FROM bi.customer ORDER BY 1"))
                        .containsExactly("Ada", "Bo", "Cy");
            }
        }
    }

    @Test
    void aColumnThatWasPublishedAsTextStaysText() throws SQLException {
        try (Club shop = Club.mapping(Backend.POSTGRES, SHOP.replace("token uuid", "token text COLLATE \"C\""));
                Database database = shop.database.open()) {
            shop.publish();
            shop.database.execute("CREATE VIEW bi.tokens AS SELECT token FROM bi.customer");

            Publisher.alter(
                    new Transactions(database, null),
                    "bi",
                    "ALTER TABLE customer ALTER token TYPE uuid USING token::uuid");
            assertThat(shop.database.texts("SELECT COUNT(*) FROM bi.tokens WHERE token LIKE '%a'"))
                    .containsExactly("1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void grantsFollowATypeAndNotItsName(Backend backend) throws SQLException {
        String role = "reader_" + Long.toHexString(System.nanoTime());
        String granted = "SELECT LOWER(table_name) FROM information_schema.table_privileges WHERE LOWER(grantee) = '"
                + role + "'";
        try (Club club = new Club(backend)) {
            club.execute("define entity notice; entity secret;");
            club.publish();
            club.database.execute("CREATE ROLE " + role, "GRANT SELECT ON bi.notice TO " + role);
            club.execute("redefine notice label bulletin; end; redefine secret label notice;");
            List<String> views = club.database.texts(granted);
            club.database.execute("REVOKE SELECT ON bi.notice, bi.bulletin FROM " + role, "DROP ROLE " + role);
            assertThat(views).containsExactly("bulletin");
        }
    }

    @Test
    void aSecurityBarrierOutlastsSchemaChanges() throws SQLException {
        String barriers =
                "SELECT relname FROM pg_class WHERE relnamespace = 'bi'::regnamespace AND reloptions::text LIKE '%barrier%'";
        try (Club club = new Club(Backend.POSTGRES)) {
            club.execute("define attribute memo, value string; entity notice, owns memo;");
            club.publish();
            club.database.execute("ALTER VIEW bi.notice SET (security_barrier = on)");
            for (String change : List.of("define entity other;", "undefine owns memo from notice;")) {
                club.execute(change);
                assertThat(club.database.texts(barriers)).as(change).containsExactly("notice");
            }
        }
    }
}
