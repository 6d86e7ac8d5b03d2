package dev.tufa.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tufa.testing.TestDatabase;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real PgBouncer in transaction mode, on the loopback address, in front of one test database. */
record PgBouncer(Process process, String url) implements AutoCloseable {
    /** Without the program, the test is skipped. */
    static PgBouncer before(TestDatabase place, int poolSize, Path folder) throws IOException, InterruptedException {
        Path program = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
                .map(directory -> Path.of(directory, "pgbouncer"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> abort("This test needs the program pgbouncer."));
        URI server = URI.create(place.jdbcUrl().substring("jdbc:".length()));
        String account = Stream.of(server.getQuery().split("&", -1))
                .filter(part -> part.matches("(user|password)=.+"))
                .collect(Collectors.joining(" "));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"),
                String.join(
                        "\n",
                        "[databases]",
                        "pooled = host=" + server.getHost() + " port=" + server.getPort() + " dbname="
                                + server.getPath().substring(1) + " " + account,
                        "[pgbouncer]",
                        "listen_addr = 127.0.0.1",
                        "listen_port = " + port,
                        "unix_socket_dir =",
                        "auth_type = any",
                        "pool_mode = transaction",
                        "server_round_robin = 1",
                        "default_pool_size = " + poolSize,

                        // It will not run as root.
                        System.getProperty("user.name").equals("root") ? "user = nobody\n" : ""));
        Path log = folder.resolve("pgbouncer.log");
        Process process = new ProcessBuilder(program.toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains("listening on")) {
            assertThat(process.waitFor(20, TimeUnit.MILLISECONDS))
                    .as(Files.readString(log))
                    .isFalse();
        }
        return new PgBouncer(process, "jdbc:postgresql://127.0.0.1:" + port + "/pooled?user=postgres");
    }

    /** The URL for a client that does not find out by itself that its sessions change. */
    String plainUrl() {
        return url + "&prepareThreshold=0";
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
