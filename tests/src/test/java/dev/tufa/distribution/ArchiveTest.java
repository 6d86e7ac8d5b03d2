package dev.tufa.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteTransaction;
import dev.tufa.jdbc.metadata.Product;
import dev.tufa.serving.ServerProcess;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the unpacked archive, on this JDK and on the one that {@code TUFA_TEST_SECOND_JDK} names. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ArchiveTest {
    private static final String THIS_JDK = System.getProperty("java.home");

    private static Path home;

    @TempDir
    Path folder;

    private record Run(int status, String output, String errors) {
        /** The output of a run that succeeded without a warning. */
        String quiet() {
            assertThat(errors).isEmpty();
            assertThat(status).as(output).isZero();
            return output;
        }
    }

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        home = Archive.unpack(folder);
    }

    static Stream<String> jdks() {
        return Stream.of(THIS_JDK, System.getenv("TUFA_TEST_SECOND_JDK")).filter(jdk -> jdk != null && !jdk.isEmpty());
    }

    @Test
    void statesThePomsVersion() throws Exception {
        assertThat(Folders.projectRoot().resolve("pom.xml"))
                .content()
                .contains("<revision>" + Product.VERSION + "</revision>");
        assertThat(run(tufa(THIS_JDK, "--version")).quiet()).isEqualTo("tufa " + Product.VERSION + "\n");
        for (Path path : List.of(
                home.resolve("lib/tufa-cli-" + Product.VERSION + ".jar"),
                Folders.projectRoot().resolve("jdbc-driver/target/tufa-jdbc-all.jar"))) {
            try (JarFile jar = new JarFile(path.toFile())) {
                assertThat(jar.getManifest().getMainAttributes().getValue("Implementation-Version"))
                        .isEqualTo(Product.VERSION);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void runsTheExampleAndServesIt(String jdk) throws Exception {
        String bakery = folder.resolve("bakery").toString();
        assertThat(run(tufa(
                                jdk,
                                "run",
                                "--db",
                                bakery,
                                "examples/schema.tql",
                                "examples/data.tql",
                                "examples/questions.tql"))
                        .quiet())
                .contains("croissant");
        try (ServerProcess server = new ServerProcess(tufa(jdk), bakery)) {
            for (Protocol protocol : Protocol.values()) {
                int port = protocol == Protocol.HTTP ? server.httpPort() : server.grpcPort();
                try (Client client = protocol.connect(port, "admin", TestServer.PASSWORD);
                        RemoteTransaction transaction = client.open("tufa", TransactionType.READ)) {
                    assertThat(transaction
                                    .query("match $p isa product, has name 'croissant';")
                                    .rowList())
                            .hasSize(1);
                }
            }
            assertThat(HttpApiClient.withToken(server.httpPort(), null)
                            .send("GET", "/metrics", null)
                            .body())
                    .contains("tufa_");
            assertThat(server.log()).hasSize(2).first().isEqualTo("Tufa " + Product.VERSION);
        }
    }

    /** Only in a terminal does the shell load native code. */
    @ParameterizedTest
    @MethodSource("jdks")
    void theShellGivesNoWarningInATerminal(String jdk) throws Exception {
        assumeTrue(
                System.getProperty("os.name").equals("Linux") && Files.exists(Path.of("/usr/bin/script")),
                "util-linux's script makes the terminal");
        ProcessBuilder command = tufa(jdk)
                .command("script", "-qec", "bin/tufa shell", "/dev/null")
                .redirectErrorStream(true);
        command.environment().put("TERM", "xterm");
        Process shell = command.start();
        try {
            BufferedReader screen = shell.inputReader(StandardCharsets.UTF_8);
            String line;
            do {
                line = screen.readLine();
                assertThat(line).isNotNull().doesNotContainIgnoringCase("warning");
            } while (!line.contains("Type TypeQL"));
        } finally {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly().waitFor();
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void readsDuckDbOnceItsJarIsAdded(String jdk) throws Exception {
        Files.writeString(folder.resolve("people.csv"), "name\nAda\n");
        Path mapping = Files.writeString(folder.resolve("people.tql"), """
                define
                attribute name, value string;
                entity person @table("'people.csv'") @id("name"), owns name @column("name");
                """);
        ProcessBuilder read =
                tufa(jdk, "run", "--schema", mapping.toString(), "-e", "match $p has name $name; select $name;");
        read.environment().put("TUFA_DB", "duckdb:" + folder);
        Path driver = Path.of(DuckDBDriver.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        assertThat(home.resolve("lib/duckdb/README.txt"))
                .content()
                .contains(driver.getFileName().toString());
        assertThat(run(read).errors())
                .contains("lib/duckdb", driver.getParent().getFileName().toString());

        Path added = Files.createSymbolicLink(home.resolve("lib/duckdb").resolve(driver.getFileName()), driver);
        try {
            assertThat(run(read).quiet()).contains("Ada");
        } finally {
            Files.delete(added);
        }
    }

    /** A socket that is bound but does not listen refuses connections, and keeps the port from others. */
    @Test
    void dialsTrino() throws Exception {
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            String url = "trino://tufa@127.0.0.1:" + closed.getLocalPort() + "/memory";
            assertThat(run(tufa(THIS_JDK, "run", "--db=" + url, "-e", "match let $n = 1;"))
                            .errors())
                    .startsWith("connection error");
        }
    }

    private ProcessBuilder tufa(String jdk, String... arguments) {
        ProcessBuilder tufa = new ProcessBuilder(home.resolve("bin/tufa").toString()).directory(home.toFile());
        tufa.command().addAll(List.of(arguments));
        // A JVM announces these variables on standard error.
        tufa.environment()
                .keySet()
                .removeAll(List.of("TUFA_DB", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        tufa.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        jdk,
                        "HOME",
                        folder.toString(),
                        "TUFA_ADMIN_PASSWORD",
                        TestServer.PASSWORD,
                        "TUFA_JAVA_OPTIONS",
                        "-XX:+UseSerialGC"));
        return tufa;
    }

    private Run run(ProcessBuilder command) throws IOException, InterruptedException {
        Path errors = Files.createTempFile(folder, "errors", ".txt");
        Process process = command.redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), output, Files.readString(errors));
    }
}
