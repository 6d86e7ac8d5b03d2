package dev.tufa.serving;

import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.api.TransactionType.WRITE;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.await;
import static dev.tufa.serving.Clients.connect;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.GrpcImport;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SeveralServersTest {
    @Test
    void serversOnOnePostgresShareDatabasesUsersAndLocks() {
        try (TestServer one = TestServer.start(Backend.POSTGRES);
                TestServer other =
                        TestServer.over(one.database(), one.database().settings(), options -> options);
                Client here = admin(one, Protocol.GRPC);
                Client there = admin(other, Protocol.HTTP)) {
            fill(here, 2);
            assertThat(count(there, "shop", "$x isa item;")).isEqualTo(2);

            try (RemoteTransaction schema = here.open("shop", SCHEMA)) {
                schema.query("define entity box;");
                assertRefused(
                        "TXN1", () -> there.open("shop", WRITE, RemoteTimeouts.DEFAULT.withSchemaLockMillis(100)));
                assertThat(count(there, "shop", "entity $t;")).isEqualTo(1);
                schema.commit();
            }
            there.execute("shop", WRITE, "insert $_ isa box;");

            here.createUser("ann", "secret");
            try (Client ann = connect(other, Protocol.GRPC, "ann", "secret")) {
                RemoteTransaction open = ann.open("shop", WRITE);
                here.deleteUser("ann");
                await(() -> !open.isOpen());
            }

            here.deleteDatabase("shop");
            for (TransactionType type : TransactionType.values()) {
                assertRefused("SRV3", () -> there.open("shop", type));
            }
            assertThat(here.databases()).isEmpty();
            fill(here, 5);
            there.execute("shop", WRITE, "insert $_ isa item, has number 5;");
            assertThat(count(there, "shop", "$x isa item;")).isEqualTo(6);
        }
    }

    @Test
    void twoServersMayCreateOneDatabaseAtOnce() {
        try (TestServer one = TestServer.start(Backend.POSTGRES);
                TestServer other =
                        TestServer.over(one.database(), one.database().settings(), options -> options);
                Client here = admin(one, Protocol.GRPC);
                Client there = admin(other, Protocol.GRPC)) {
            for (int round = 0; round < 10; round++) {
                String name = "shop" + round;
                CompletableFuture<Void> rival = CompletableFuture.runAsync(() -> there.createDatabase(name));
                here.createDatabase(name);
                rival.join();
            }
            assertThat(there.databases()).hasSize(10);
        }
    }

    @Test
    void noOtherServerSeesAnImportBeforeItIsDone() {
        try (TestServer one = TestServer.start(Backend.POSTGRES);
                TestServer other =
                        TestServer.over(one.database(), one.database().settings(), options -> options);
                GrpcClient here = GrpcClient.connect(one.grpcPort(), "admin", TestServer.PASSWORD);
                Client there = admin(other, Protocol.GRPC)) {
            for (int round = 0; round < 8; round++) {
                String name = "copy" + round;
                CompletableFuture<GrpcImport> starting =
                        CompletableFuture.supplyAsync(() -> here.startImport(name, "define entity thing;"));
                do {
                    assertThat(there.databases()).isEmpty();
                } while (!starting.isDone());
                assertRefused("being-imported", () -> there.createDatabase(name));
                starting.join().close();
            }
        }
    }

    @Test
    void manyDatabasesShareOnePool() throws SQLException {
        try (TestServer server = TestServer.start(Backend.POSTGRES);
                Client admin = admin(server, Protocol.GRPC)) {
            for (int number = 0; number < 24; number++) {
                admin.createDatabase("shop" + number);
                admin.execute("shop" + number, SCHEMA, "define entity thing" + number + ";");
                assertThat(count(admin, "shop" + number, "$x isa thing" + number + ";"))
                        .isZero();
            }
            assertThat(server.database().texts("SELECT pid FROM pg_stat_activity WHERE datname = current_database()"))
                    .hasSizeLessThan(12);
        }
    }
}
