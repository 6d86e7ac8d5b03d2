package dev.tufa.serving;

import static dev.tufa.api.TransactionType.READ;
import static dev.tufa.api.TransactionType.WRITE;
import static dev.tufa.serving.Clients.admin;
import static dev.tufa.serving.Clients.assertRefused;
import static dev.tufa.serving.Clients.await;
import static dev.tufa.serving.Clients.count;
import static dev.tufa.serving.Clients.fill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.cli.Main;
import dev.tufa.cli.io.Console;
import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteError;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.server.config.Tls;
import dev.tufa.server.wire.Login;
import dev.tufa.server.wire.TypeDBGrpc;
import dev.tufa.testing.Backend;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ServeCommandTest {
    /** How often the server is killed on each backend. */
    private static final int KILLS = Integer.getInteger("tufa.kills", 1);

    @TempDir
    Path folder;

    private static ProcessBuilder tufa() {
        return ServerProcess.tufa("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx256m");
    }

    private static String failure(int status, Map<String, String> environment, String options) {
        StringWriter errors = new StringWriter();
        Console console = Console.of(InputStream.nullInputStream(), new StringWriter(), errors, environment);
        assertThat(Main.run(console, ("serve " + options).split(" ")))
                .as(errors.toString())
                .isEqualTo(status);
        return errors.toString();
    }

    @Test
    void unsafeOrImpossibleOptionsAreRefusedBeforeAnythingListens() {
        // The database cannot be opened, so nothing would listen even if a check were missing.
        String db = "--db postgresql://nobody@127.0.0.1:0/none ";
        assertThat(failure(2, Map.of(), db + "--host 0.0.0.0")).contains("--tls-cert", "--plaintext");
        assertThat(failure(2, Map.of(), db + "--tls-key key.pem")).contains("go together");
        assertThat(failure(2, Map.of(), db + "--allow-origin studio.example")).contains("a scheme and a host");
        assertThat(failure(2, Map.of(), db + "--max-transactions 0")).contains("from 1 to");
        assertThat(failure(2, Map.of("TUFA_ADMIN_PASSWORD", ""), db.strip())).contains("is empty");
        assertThat(failure(1, Map.of(), db + "--tls-cert absent.pem --tls-key absent.pem"))
                .contains("'absent.pem' cannot be read");
    }

    @Test
    void aPortInUseIsNamed() {
        try (TestServer server = TestServer.start(Backend.H2)) {
            assertThat(failure(1, Map.of(), "--grpc-port 0 --http-port " + server.httpPort()))
                    .contains("Cannot listen on port " + server.httpPort());
        }
    }

    @Test
    void bothPortsSpeakTls() throws Exception {
        KeyStore keys = keyPair("one", "EC");
        Tls tls = Tls.read(folder.resolve("one.crt"), folder.resolve("one.key"));
        Path both = Files.writeString(
                folder.resolve("both.pem"),
                Files.readString(folder.resolve("one.key")) + Files.readString(folder.resolve("one.crt")));
        assertThat(Tls.read(both, both).keyManagers()).isNotEmpty();
        keyPair("edwards", "Ed25519");
        assertThatThrownBy(() -> Tls.read(folder.resolve("edwards.crt"), folder.resolve("edwards.key")))
                .hasMessageContaining("only RSA and EC");
        keyPair("other", "EC");
        assertThatThrownBy(() -> Tls.read(folder.resolve("one.crt"), folder.resolve("other.key")))
                .hasMessageContaining("does not hold the key of the certificate");

        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        try (TestServer server = TestServer.start(Backend.H2, options -> options.withTls(tls))) {
            HttpRequest health = HttpRequest.newBuilder(
                            URI.create("https://127.0.0.1:" + server.httpPort() + "/health"))
                    .build();
            assertThat(HttpClient.newBuilder()
                            .sslContext(context)
                            .build()
                            .send(health, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(204);
            ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                            "127.0.0.1",
                            server.grpcPort(),
                            TlsChannelCredentials.newBuilder()
                                    .trustManager(trust.getTrustManagers())
                                    .build())
                    .build();
            Login login = Login.newBuilder()
                    .setCredentials(
                            Login.Credentials.newBuilder().setUsername("admin").setPassword(TestServer.PASSWORD))
                    .build();
            assertThat(TypeDBGrpc.newBlockingStub(channel)
                            .authenticationTokenCreate(login)
                            .getToken())
                    .isNotEmpty();
            channel.shutdownNow();
            assertThatThrownBy(() -> admin(server, Protocol.GRPC)).isInstanceOf(RemoteError.class);
        }
    }

    /** Writes a certificate for loopback and its key, as PEM. */
    private KeyStore keyPair(String name, String algorithm) throws Exception {
        Path file = folder.resolve(name + ".p12");
        String keytool =
                Path.of(JavaProcess.command()).resolveSibling("keytool").toString();
        assertThat(new ProcessBuilder(
                                keytool,
                                "-genkeypair",
                                "-keyalg",
                                algorithm,
                                "-alias",
                                name,
                                "-dname",
                                "CN=" + name,
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-storepass",
                                "secret",
                                "-keystore",
                                file.toString())
                        .start()
                        .waitFor())
                .isZero();
        KeyStore keys = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
        Files.writeString(
                folder.resolve(name + ".crt"),
                pem("CERTIFICATE", keys.getCertificate(name).getEncoded()));
        Files.writeString(
                folder.resolve(name + ".key"),
                pem("PRIVATE KEY", keys.getKey(name, "secret".toCharArray()).getEncoded()));
        return keys;
    }

    private static String pem(String label, byte[] content) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                + label + "-----\n";
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void thePasswordIsDrawnOnceAndSigtermFinishesOrRollsBack() throws IOException {
        String location = folder.resolve("data").toString();
        Supplier<ProcessBuilder> withoutPassword = () -> {
            ProcessBuilder builder = tufa();
            builder.environment().remove("TUFA_ADMIN_PASSWORD");
            return builder;
        };
        String password;
        try (ServerProcess server = new ServerProcess(withoutPassword.get(), location)) {
            password = server.log().stream()
                    .filter(line -> line.startsWith("The password"))
                    .findFirst()
                    .orElseThrow()
                    .replaceFirst(".* ", "");
            HttpApiClient admin = HttpApiClient.connect(server.httpPort(), "admin", password);
            fill(admin, 0);
            RemoteTransaction finishing = admin.open("shop", WRITE);
            finishing.query("insert $_ isa item, has number 1;");
            admin.open("shop", WRITE).query("insert $_ isa item, has number 2;");

            server.terminate();
            await(() -> admin.send("GET", "/health", null).statusCode() == 503);
            assertRefused("server-stopping", () -> admin.open("shop", READ));
            finishing.commit();
            server.awaitExit();
            assertThat(server.log()).noneMatch(line -> line.contains("error") || line.contains("Exception"));
        }
        try (ServerProcess server = new ServerProcess(withoutPassword.get(), location);
                Client admin = GrpcClient.connect(server.grpcPort(), "admin", password)) {
            assertThat(server.log()).noneMatch(line -> line.contains("password"));
            assertThat(count(admin, "shop", "$x isa item;")).isEqualTo(1);
            assertThat(count(admin, "shop", "$x isa item, has number 1;")).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aKillLosesNoAcknowledgedCommitAndShowsNoHalfImport(Backend backend) throws IOException {
        Random random = new Random(backend.ordinal());
        try (TestDatabase database = backend.createOnDisk()) {
            Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
            AtomicLong numbers = new AtomicLong();
            for (int kill = 0; kill < KILLS; kill++) {
                try (ServerProcess server = new ServerProcess(tufa(), database.url());
                        GrpcClient admin = server.admin()) {
                    fill(admin, 0);
                    assertThat(admin.hasDatabase("copy")).isFalse();
                    admin.startImport("copy", "define entity thing;");
                    int goal = acknowledged.size() + 20 + random.nextInt(40);
                    ExecutorService writers = Executors.newCachedThreadPool();
                    for (int writer = 0; writer < 4; writer++) {
                        writers.execute(() -> writeUntilRefused(admin, numbers, acknowledged));
                    }
                    await(() -> acknowledged.size() >= goal);
                    server.kill();
                    writers.shutdown();
                    await(writers::isTerminated);
                }
            }
            try (TestServer server = TestServer.over(database, database.settings(), options -> options);
                    Client admin = admin(server, Protocol.GRPC);
                    RemoteTransaction transaction = admin.open("shop", READ)) {
                List<Long> stored = transaction.query("match $n isa number;").rowList().stream()
                        .map(row -> (Long) row.value("n").unwrap())
                        .toList();
                assertThat(stored).containsAll(acknowledged).allMatch(number -> stored.contains(-number));
                assertThat(admin.databases()).containsExactly("shop");
                admin.createDatabase("copy");
                assertThat(admin.schema("copy")).isEqualTo("define");
            }
        }
    }

    /** Each transaction writes a number and its negative. */
    private static void writeUntilRefused(Client client, AtomicLong numbers, Set<Long> acknowledged) {
        try {
            while (true) {
                long number = numbers.incrementAndGet();
                RemoteTransaction transaction = client.open("shop", WRITE);
                transaction.query("insert $_ isa item, has number " + number + ";");
                transaction.query("insert $_ isa item, has number " + -number + ";");
                transaction.commit();
                acknowledged.add(number);
            }
        } catch (RemoteError killed) {
            // The server is gone.
        }
    }
}
