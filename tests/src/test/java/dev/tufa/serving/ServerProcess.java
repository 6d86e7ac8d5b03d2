package dev.tufa.serving;

import dev.tufa.cli.Main;
import dev.tufa.client.GrpcClient;
import dev.tufa.testing.JavaProcess;
import dev.tufa.testing.TestServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code tufa serve} in a process of its own, on free ports of loopback. */
public final class ServerProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Serving gRPC at \\S+:(\\d+) and HTTP at \\S+:(\\d+)");

    private final Process process;
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final int grpcPort;
    private final int httpPort;

    /** Starts it, and waits until it serves. The command is the one that runs Tufa. */
    public ServerProcess(ProcessBuilder tufa, String location, String... options) throws IOException {
        tufa.command().addAll(List.of("serve", "--db", location, "--http-port", "0", "--grpc-port", "0"));
        tufa.command().addAll(List.of(options));
        process = tufa.redirectErrorStream(true).start();
        BufferedReader output = process.inputReader(StandardCharsets.UTF_8);
        Matcher ready;
        do {
            String line = output.readLine();
            if (line == null) {
                throw new AssertionError("The server did not start: " + log);
            }
            log.add(line);
            ready = READY.matcher(line);
        } while (!ready.find());
        grpcPort = Integer.parseInt(ready.group(1));
        httpPort = Integer.parseInt(ready.group(2));
        Thread reader = new Thread(() -> output.lines().forEach(log::add));
        reader.setDaemon(true);
        reader.start();
    }

    /** The command that runs Tufa from this JVM's class path, with the tests' password. */
    public static ProcessBuilder tufa(String... javaOptions) {
        ProcessBuilder builder = JavaProcess.of(List.of(javaOptions), Main.class, List.of());
        builder.environment().put("TUFA_ADMIN_PASSWORD", TestServer.PASSWORD);
        return builder;
    }

    public int grpcPort() {
        return grpcPort;
    }

    public int httpPort() {
        return httpPort;
    }

    public long pid() {
        return process.pid();
    }

    public GrpcClient admin() {
        return GrpcClient.connect(grpcPort, "admin", TestServer.PASSWORD);
    }

    public List<String> log() {
        return log;
    }

    /** Sends SIGTERM. */
    public void terminate() {
        process.toHandle().destroy();
    }

    public void awaitExit() {
        Clients.await(() -> !process.isAlive());
    }

    /** Sends SIGKILL. */
    public void kill() {
        process.toHandle().destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        kill();
    }
}
