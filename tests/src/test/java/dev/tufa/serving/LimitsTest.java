package dev.tufa.serving;

import static dev.tufa.api.TransactionType.READ;
import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.api.TransactionType.WRITE;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.await;
import static dev.tufa.serving.Clients.connect;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static dev.tufa.serving.Clients.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Settings;
import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.GrpcImport;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.server.wire.Login;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class LimitsTest {
    private static void awaitNoTransaction(TestServer server) {
        await(() -> metric(server.httpPort(), "tufa_transactions_open") == 0);
    }

    @ParameterizedTest
    @CsvSource({"HTTP, 413", "GRPC, RESOURCE_EXHAUSTED"})
    void aLargeRequestIsRefused(Protocol protocol, String status) {
        try (TestServer server = TestServer.start(Backend.H2, options -> options.withMaxRequestBytes(2000));
                Client admin = admin(server, protocol)) {
            assertThatThrownBy(() -> admin.createUser("ann", "x".repeat(2000)))
                    .isInstanceOfSatisfying(
                            RemoteError.class,
                            error -> assertThat(error.status()).isEqualTo(status))
                    .hasMessageContaining("2000");
            assertThat(admin.users()).containsExactly("admin");
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void transactionsBeyondTheLimitAreRefusedAndOtherRequestsAreNot(Protocol protocol) {
        try (TestServer server = TestServer.start(Backend.POSTGRES, options -> options.withMaxTransactions(2));
                Client admin = admin(server, protocol)) {
            fill(admin, 1);
            RemoteTransaction first = admin.open("shop", READ);
            RemoteTransaction second = admin.open("shop", WRITE);
            assertThat(assertRefused("too-many-transactions", () -> admin.open("shop", READ)))
                    .hasMessageContaining("--max-transactions");
            assertThat(admin.schema("shop")).contains("item");
            first.close();
            assertThat(count(admin, "shop", "$x isa item;")).isEqualTo(1);
            second.close();
        }
    }

    @Test
    void writersThatWaitForTheSchemaLockLeaveRoomForReads() {
        try (TestServer server = TestServer.start(Backend.H2, options -> options.withMaxTransactions(2));
                Client admin = admin(server, Protocol.GRPC)) {
            fill(admin, 1);
            RemoteTransaction schema = admin.open("shop", SCHEMA);
            CompletableFuture<Void> writer = CompletableFuture.runAsync(
                    () -> admin.open("shop", WRITE, RemoteTimeouts.DEFAULT.withSchemaLockMillis(60_000))
                            .close());
            await(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Arrays::stream)
                    .anyMatch(frame -> frame.getClassName().endsWith(".Gates")));
            assertThat(count(admin, "shop", "$x isa item;")).isEqualTo(1);
            schema.close();
            writer.join();
        }
    }

    @ParameterizedTest
    @CsvSource({"HTTP, 100000", "GRPC, 66000", "GRPC, 5000000"})
    void littleIsReadFromSomeoneWhoHasNotSignedIn(Protocol protocol, int length) {
        try (TestServer server = TestServer.start(Backend.H2)) {
            assertRefused("request-too-large", () -> connect(server, protocol, "admin", "x".repeat(length)));
        }
    }

    @Test
    void bodiesThatNeverArriveHoldNoThread() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try (TestServer server = TestServer.start(Backend.H2, options -> options.withMaxTransactions(1))) {
            try {
                while (sockets.size() < 420) {
                    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.httpPort());
                    sockets.add(socket);
                    socket.getOutputStream()
                            .write("POST /v1/signin HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n"
                                    .getBytes(StandardCharsets.UTF_8));
                }
                assertThat(metric(server.httpPort(), "tufa_transactions_open")).isZero();
            } finally {
                for (Socket socket : sockets) {
                    socket.close();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void anIdleTransactionIsRolledBack(Protocol protocol) {
        try (TestServer server =
                        TestServer.start(Backend.H2, options -> options.withIdleTimeout(Duration.ofMillis(1500)));
                Client admin = admin(server, protocol)) {
            admin.createDatabase("shop");
            RemoteTransaction idle = admin.open("shop", SCHEMA);
            idle.query("define entity forgotten;");
            awaitNoTransaction(server);
            assertThatThrownBy(idle::commit).isInstanceOf(RemoteError.class);
            assertThat(admin.schema("shop")).isEqualTo("define");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aTimeoutStopsTheRunningQuery(Backend backend) {
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, Protocol.HTTP)) {
            fill(admin, 1000);
            RemoteTransaction transaction =
                    admin.open("shop", READ, RemoteTimeouts.DEFAULT.withTransactionMillis(2000));
            assertThat(assertRefused("TSV17", () -> transaction.query(Clients.ENDLESS))
                            .status())
                    .isEqualTo("408");
            assertRefused("TSV12", () -> transaction.query("match entity $t;"));
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aGrpcClientThatVanishesFreesItsLockAndStopsItsQuery(Backend backend) {
        try (TestServer server = TestServer.start(backend);
                Client admin = admin(server, Protocol.GRPC)) {
            fill(admin, 1000);
            Client leaving = admin(server, Protocol.GRPC);
            RemoteTransaction transaction = leaving.open("shop", SCHEMA);
            CompletableFuture<RemoteAnswers> running =
                    CompletableFuture.supplyAsync(() -> transaction.query(Clients.ENDLESS));
            await(() -> isQuerying(server));
            leaving.close();
            assertThatThrownBy(running::join).hasCauseInstanceOf(RemoteError.class);
            awaitNoTransaction(server);
            assertThat(isQuerying(server)).isFalse();
            admin.execute("shop", SCHEMA, "define entity other;");
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void anHttpClientThatVanishesFreesItsLockAndStopsItsQuery(Backend backend) throws IOException {
        try (TestServer server = TestServer.start(backend)) {
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
            fill(admin, 1000);
            String body =
                    "{\"databaseName\":\"shop\",\"transactionType\":\"schema\",\"query\":\"" + Clients.ENDLESS + "\"}";
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.httpPort())) {
                socket.getOutputStream()
                        .write(
                                ("POST /v1/query HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nAuthorization: Bearer "
                                                + admin.token() + "\r\nContent-Length: " + body.length() + "\r\n\r\n"
                                                + body)
                                        .getBytes(StandardCharsets.UTF_8));
                await(() -> isQuerying(server));
            }
            awaitNoTransaction(server);
            assertThat(isQuerying(server)).isFalse();
            admin.execute("shop", SCHEMA, "define entity other;");
        }
    }

    private static boolean isQuerying(TestServer server) {
        String others = server.database().backend() == Backend.H2
                ? "SELECT executing_statement FROM information_schema.sessions WHERE session_id <> SESSION_ID()"
                : "SELECT query FROM pg_stat_activity WHERE state = 'active' AND datname = current_database() AND pid <> pg_backend_pid()";
        try {
            return server.database().texts(others).stream().anyMatch(sql -> sql != null && sql.contains("COUNT("));
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Test
    void anImportThatIsLeftIdleOrAbandonedLeavesNothing() throws SQLException {
        try (TestServer server =
                        TestServer.start(Backend.H2, options -> options.withIdleTimeout(Duration.ofMillis(1500)));
                GrpcClient admin = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            for (boolean leaves : List.of(true, false)) {
                GrpcImport running = admin.startImport("copy", "define entity thing;");
                await(() -> metric(server.httpPort(), "tufa_transactions_open") == 1);
                assertThat(admin.databases()).isEmpty();
                if (leaves) {
                    running.close();
                }
                awaitNoTransaction(server);
                assertThat(server.database().texts("SELECT schema_name FROM information_schema.schemata"))
                        .doesNotContain("copy");
            }
        }
    }

    @Test
    void aCompressedSignInIsNotUnpacked() {
        try (TestServer server = TestServer.start(Backend.H2);
                GrpcClient client = GrpcClient.connect(server.grpcPort(), "admin", TestServer.PASSWORD)) {
            Login login = Login.newBuilder()
                    .setCredentials(
                            Login.Credentials.newBuilder().setUsername("admin").setPassword("x".repeat(5_000_000)))
                    .build();
            assertThatThrownBy(() -> TypeDBGrpc.newBlockingStub(client.channel())
                            .withCompression("gzip")
                            .authenticationTokenCreate(login))
                    .hasMessageStartingWith("UNIMPLEMENTED");
        }
    }

    /** A client must get its refusal, or it would never sign in again, and must not send more on a closed connection. */
    @Test
    void aRefusalArrivesThoughTheBodyWasNotRead() throws IOException {
        try (TestServer server = TestServer.start(Backend.H2);
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.httpPort())) {
            byte[] body = new byte[20 << 20];
            socket.getOutputStream()
                    .write(
                            ("POST /v1/query HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer expired\r\nContent-Length: "
                                            + body.length + "\r\n\r\n")
                                    .getBytes(StandardCharsets.UTF_8));
            socket.getOutputStream().write(body);
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 401")
                    .contains("Connection: close", "WWW-Authenticate: Bearer", "AUT3");
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void anErrorOfTheJvmIsAnsweredAndHoldsNothing(Protocol protocol) {
        AtomicBoolean broken = new AtomicBoolean();
        List<Throwable> faults = new CopyOnWriteArrayList<>();
        try (TestDatabase place = Backend.H2.create()) {
            DriverManagerDataSource source = new DriverManagerDataSource(place.jdbcUrl()) {
                @Override
                public Connection getConnection() throws SQLException {
                    if (broken.get()
                            && Stream.of(new Throwable().getStackTrace())
                                    .anyMatch(frame -> frame.getClassName().endsWith(".ServedTransaction"))) {
                        throw new LinkageError("A class of the driver is missing.");
                    }
                    return super.getConnection();
                }
            };
            try (TestServer server = TestServer.over(
                            place,
                            Settings.at(source),
                            options -> options.withMaxTransactions(1).withFaultLog(faults::add));
                    Client admin = admin(server, protocol)) {
                admin.createDatabase("shop");
                broken.set(true);
                assertRefused("HSR1", () -> admin.open("shop", WRITE));
                broken.set(false);
                admin.open("shop", WRITE).close();
                assertThat(faults).singleElement().isInstanceOf(LinkageError.class);
            }
        }
    }
}
