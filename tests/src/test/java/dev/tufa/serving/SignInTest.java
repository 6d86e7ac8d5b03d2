package dev.tufa.serving;

import static dev.tufa.api.TransactionType.SCHEMA;
import static dev.tufa.api.TransactionType.WRITE;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.connect;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static dev.tufa.serving.Clients.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.api.Database;
import dev.tufa.api.Tufa;
import dev.tufa.client.Client;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.HttpApiTransaction;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignInTest {
    private static final String STUDIO = "https://studio.example";

    @ParameterizedTest
    @EnumSource(Backend.class)
    void passwordsAreStoredSaltedAndSlowToCheck(Backend backend) {
        int rounds = ServerOptions.DEFAULT.hashRounds();
        try (TestServer server = TestServer.start(backend, options -> options.withHashRounds(rounds / 100));
                Client admin = admin(server, Protocol.GRPC)) {
            admin.createUser("ann", TestServer.PASSWORD);
            try (Database users = Tufa.open(server.database().settings().withDatabase("_tufa_users"))) {
                assertThat(users.query("match $hash isa password-hash;").rows().stream()
                                .map(row -> row.get("hash", String.class)))
                        .hasSize(2)
                        .allMatch(hash -> hash.matches("pbkdf2-sha256\\$6000\\$\\p{XDigit}{32}\\$\\p{XDigit}{64}"));
            }
        }
    }

    @Test
    void failuresSlowTheNextTriesOfThatName() {
        try (TestServer server = TestServer.start(Backend.H2)) {
            long started = System.nanoTime();
            for (Protocol protocol : List.of(Protocol.HTTP, Protocol.GRPC, Protocol.HTTP, Protocol.GRPC)) {
                assertRefused("AUT1", () -> connect(server, protocol, "admin", "guess"));
            }
            admin(server, Protocol.HTTP).close();
            assertThat(Duration.ofNanos(System.nanoTime() - started)).isGreaterThan(Duration.ofMillis(250 + 500));
            assertThat(metric(server.httpPort(), "tufa_errors_total{code=\"AUT1\"}"))
                    .isEqualTo(4);
        }
    }

    @Test
    void noPartOfATokenCanBeChanged() {
        try (TestServer server = TestServer.start(Backend.H2);
                Client admin = admin(server, Protocol.HTTP)) {
            admin.createUser("ann", "");
            String token = HttpApiClient.connect(server.httpPort(), "ann", "").token();
            assertThat(HttpApiClient.withToken(server.httpPort(), token).databases())
                    .isEmpty();
            String[] parts = token.split("\\.");
            for (String forged : List.of(
                    "YWRtaW4." + parts[1] + "." + parts[2],
                    parts[0] + ".1" + parts[1] + "." + parts[2],
                    parts[0] + "." + parts[1] + ".",
                    "..")) {
                assertRefused(
                        "AUT3",
                        () -> HttpApiClient.withToken(server.httpPort(), forged).databases());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void aNewPasswordVoidsTokensAndEndsTransactions(Protocol protocol) {
        try (TestServer server = TestServer.start(Backend.H2);
                Client admin = admin(server, protocol)) {
            fill(admin, 0);
            admin.createUser("ann", "old");
            try (Client ann = connect(server, protocol, "ann", "old")) {
                RemoteTransaction open = ann.open("shop", SCHEMA);
                open.query("insert $_ isa item, has number 1;");
                admin.setPassword("ann", "new");
                assertThatThrownBy(open::commit).isInstanceOf(RemoteError.class);
                assertRefused("AUT1", ann::databases);
            }
            admin.execute("shop", SCHEMA, "define entity other;");
            assertThat(count(admin, "shop", "$x isa item;")).isZero();
        }
    }

    @Test
    void aTransactionIsOnlyItsOpeners() {
        try (TestServer server = TestServer.start(Backend.H2)) {
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
            fill(admin, 0);
            admin.createUser("ann", "secret");
            HttpApiTransaction anns = HttpApiClient.connect(server.httpPort(), "ann", "secret")
                    .open("shop", WRITE, RemoteTimeouts.DEFAULT);
            assertRefused("SRV2", admin.transaction(anns.id())::commit);
            assertRefused("SRV2", admin.transaction(anns.id())::close);
            anns.commit();
        }
    }

    @Test
    void onlyListedOriginsGetIn() throws Exception {
        try (TestServer server = TestServer.start(Backend.H2, options -> options.withOrigins(Set.of(STUDIO)))) {
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", TestServer.PASSWORD);
            for (String method : List.of("OPTIONS", "POST")) {
                HttpResponse<String> refused = fromPage(server, method, STUDIO + ".evil", admin.token());
                assertThat(refused.statusCode()).isEqualTo(403);
                assertThat(refused.headers().firstValue("Access-Control-Allow-Origin"))
                        .isEmpty();
            }
            assertThat(admin.databases()).isEmpty();

            HttpResponse<String> preflight = fromPage(server, "OPTIONS", STUDIO, "none");
            assertThat(preflight.statusCode()).isEqualTo(200);
            assertThat(preflight
                            .headers()
                            .firstValue("Access-Control-Allow-Headers")
                            .orElseThrow())
                    .contains("Authorization");
            assertThat(fromPage(server, "POST", STUDIO, "none").headers().firstValue("Access-Control-Allow-Origin"))
                    .contains(STUDIO);
            assertThat(fromPage(server, "POST", STUDIO, admin.token()).statusCode())
                    .isEqualTo(200);
            assertThat(admin.databases()).containsExactly("shop");
        }
    }

    private static HttpResponse<String> fromPage(TestServer server, String method, String origin, String token)
            throws Exception {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(
                                        URI.create("http://127.0.0.1:" + server.httpPort() + "/v1/databases/shop"))
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .headers("Origin", origin, "Authorization", "Bearer " + token)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
