package dev.tufa.serving;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import dev.tufa.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the tests of TypeDB's own drivers against {@code ./tufa serve} on each backend, for {@code tests/run-clients}. */
public final class RealClients {
    private static final long PATIENCE_MINUTES = 4;
    private static final Path ROOT = Folders.projectRoot();

    private RealClients() {}

    /** The arguments are the folder of the npm tests, and a Python for each version of the driver. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<List<String>> commands = new ArrayList<>();
        commands.add(List.of(
                "node", "--test", Path.of(arguments[0], "driver.test.js").toString()));
        for (String python : List.of(arguments).subList(1, arguments.length)) {
            commands.add(List.of(
                    python,
                    "-B",
                    "-m",
                    "pytest",
                    "-q",
                    "-rs",
                    "-p",
                    "no:cacheprovider",
                    ROOT.resolve("tests/clients/python").toString()));
        }
        boolean passed = true;
        for (Backend backend : Backend.values()) {
            ProcessBuilder tufa = new ProcessBuilder(ROOT.resolve("tufa").toString());
            tufa.environment()
                    .putAll(Map.of("TUFA_ADMIN_PASSWORD", TestServer.PASSWORD, "TUFA_JAVA_OPTIONS", "-Xmx256m"));
            try (TestDatabase database = backend.createOnDisk();
                    ServerProcess server = new ServerProcess(tufa, database.url())) {
                for (List<String> command : commands) {
                    System.out.println(backend + ": " + command.get(0));
                    passed &= passes(command, server);
                }
                // It says nothing after its start, unless it meets a fault of its own.
                server.log().forEach(System.out::println);
                passed &= server.log().get(server.log().size() - 1).contains("Serving gRPC");
            }
        }
        System.exit(passed ? 0 : 1);
    }

    private static boolean passes(List<String> command, ServerProcess server) throws IOException, InterruptedException {
        ProcessBuilder client = new ProcessBuilder(command).inheritIO();
        client.environment()
                .putAll(Map.of(
                        "TUFA_GRPC",
                        "127.0.0.1:" + server.grpcPort(),
                        "TUFA_HTTP",
                        "http://127.0.0.1:" + server.httpPort(),
                        "TUFA_ADMIN_PASSWORD",
                        TestServer.PASSWORD,
                        "TUFA_SHARED",
                        ROOT.resolveSibling("shared").toString()));
        Process process = client.start();
        try {
            return process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) && process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }
}
