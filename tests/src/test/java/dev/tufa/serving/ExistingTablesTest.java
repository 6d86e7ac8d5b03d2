package dev.tufa.serving;

import static dev.tufa.api.TransactionType.READ;
import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.Protocol;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The server's account may own much that its users must not reach. */
class ExistingTablesTest {
    private static final String MAPPING = """
            define
            attribute name, value string;
            entity staff @abstract @table("hr.staff"), owns name @column("name");
            entity agent @where("title = 'agent'"), sub staff;
            """;

    private static void addTables(TestDatabase database) {
        database.execute(
                "CREATE SCHEMA hr",
                "CREATE TABLE hr.staff (id INT PRIMARY KEY, name VARCHAR(20), title VARCHAR(20))",
                "INSERT INTO hr.staff VALUES (1, 'Ada', 'agent'), (2, 'Bo', 'boss')");
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void onlyTheAdministratorMapsAndEveryoneReads(Backend backend) {
        try (TestServer server = TestServer.start(backend, options -> options.withMappingsAllowed(true));
                Client admin = admin(server, Protocol.GRPC)) {
            addTables(server.database());
            admin.createDatabase("people");
            admin.createUser("ann", "secret");
            try (GrpcClient ann = GrpcClient.connect(server.grpcPort(), "ann", "secret")) {
                assertRefused("SRV2", () -> ann.execute("people", SCHEMA, MAPPING));
                assertRefused("SRV2", () -> ann.startImport("copy", MAPPING).complete());
                admin.execute("people", SCHEMA, MAPPING);
                for (String widening : List.of(
                        "define staff @writable;",
                        "define entity spare; define entity rows @query(\"SELECT 1 AS id\") @id(\"id\");",
                        "redefine agent @where(\"TRUE\");",
                        "undefine @where from agent;",
                        "undefine @abstract from staff;",
                        "undefine owns name from staff;",
                        "define entity spare; redefine agent @where(\"TRUE\");",
                        "undefine owns name from staff; define staff owns name;",
                        "undefine agent; define entity agent sub staff;",
                        "define attribute title, value string; staff owns title @column(\"title\");",
                        "define entity rows @query(\"SELECT 1 AS id\") @id(\"id\");")) {
                    assertRefused("SRV2", () -> ann.execute("people", SCHEMA, widening));
                }
                ann.execute(
                        "people",
                        SCHEMA,
                        "define entity note; fun names() -> { name }: match $_ has name $n; return { $n };");
                assertThat(count(ann, "people", "let $name in names();")).isEqualTo(1);
                assertThat(ann.databases()).containsExactly("people");
            }
        }
    }

    @Test
    void withoutTheFlagNoOneMaps() {
        try (TestServer server = TestServer.start(Backend.H2);
                GrpcClient admin = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            addTables(server.database());
            admin.createDatabase("people");
            assertThat(assertRefused("SRV2", () -> admin.execute("people", SCHEMA, MAPPING)))
                    .hasMessageContaining("--allow-mappings");
            assertRefused("SRV2", () -> admin.startImport("copy", MAPPING).complete());

            try (Database stored = Tufa.open(server.database().settings().withDatabase("people"))) {
                stored.execute(MAPPING);
            }
            assertThat(count(admin, "people", "$x isa staff;")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aSchemaFileIsServedWithNothingStored(Backend backend) throws SQLException {
        try (TestDatabase database = backend.create()) {
            addTables(database);
            try (TestServer server = TestServer.over(
                            database, database.settings().withTransientSchema(MAPPING), options -> options);
                    Client admin = admin(server, Protocol.HTTP)) {
                assertThat(admin.databases()).containsExactly("tufa");
                assertThat(admin.schema("tufa")).contains("entity agent");
                assertThat(count(admin, "tufa", "$x isa agent, has name 'Ada';"))
                        .isEqualTo(1);
                assertRefused("transient-schema", () -> admin.createDatabase("other"));
                assertRefused("transient-schema", () -> admin.deleteDatabase("tufa"));
            }
            assertThat(database.texts("SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'tufa%'"))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void whatTufaDidNotMakeIsNeitherShownNorTouched(Backend backend) throws SQLException {
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, Protocol.HTTP)) {
            TestDatabase database = server.database();
            database.execute(
                    "CREATE SCHEMA \"sales\"",
                    "CREATE TABLE \"sales\".\"tufa_catalog\" (theirs INT)",
                    "INSERT INTO \"sales\".\"tufa_catalog\" VALUES (7)");
            fill(admin, 3);
            database.execute("CREATE TABLE \"shop\".notes (note INT)", "INSERT INTO \"shop\".notes VALUES (8)");

            assertThat(admin.databases()).containsExactly("shop");
            assertRefused("foreign-table", () -> admin.createDatabase("sales"));
            assertRefused("DBD1", () -> admin.deleteDatabase("sales"));
            assertRefused("SRV3", () -> admin.open("sales", SCHEMA));
            assertRefused("SRV3", () -> admin.open("_tufa_users", READ));
            assertRefused("SRV3", () -> admin.schema("_tufa_users"));
            assertRefused("DBD5", () -> admin.deleteDatabase("_tufa_users"));
            assertRefused("DBC2", () -> admin.createDatabase("_mine"));
            admin.deleteDatabase("shop");

            assertThat(admin.databases()).isEmpty();
            assertThat(database.texts(
                            "SELECT theirs FROM \"sales\".\"tufa_catalog\" UNION ALL SELECT note FROM \"shop\".notes"))
                    .containsExactlyInAnyOrder("7", "8");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void namesThatNoSqlSchemaCanHaveAreKeptApart(Backend backend) {
        List<String> names = List.of("information_schema", "pg_catalog", "x".repeat(70) + "1", "x".repeat(70) + "2");
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, Protocol.GRPC)) {
            names.forEach(admin::createDatabase);
            admin.execute(names.get(2), SCHEMA, "define entity only-here;");
            assertThat(admin.databases()).isEqualTo(names);
            assertThat(names.stream().filter(name -> admin.schema(name).contains("only-here")))
                    .containsExactly(names.get(2));
            names.forEach(admin::deleteDatabase);
            assertThat(admin.databases()).isEmpty();
        }
    }
}
