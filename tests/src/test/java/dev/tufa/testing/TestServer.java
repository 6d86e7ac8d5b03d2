package dev.tufa.testing;

import dev.tufa.api.Settings;
import dev.tufa.server.TufaServer;
import dev.tufa.server.config.ServerOptions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** A server on free ports of the loopback address, whose user {@code admin} has the password {@code password}. */
public final class TestServer implements AutoCloseable {
    public static final String PASSWORD = "password";

    private final TestDatabase database;
    private final boolean ownsDatabase;
    private final List<Throwable> faults = new CopyOnWriteArrayList<>();
    private final TufaServer server;

    private TestServer(
            TestDatabase database, boolean ownsDatabase, Settings settings, UnaryOperator<ServerOptions> change) {
        this.database = database;
        this.ownsDatabase = ownsDatabase;
        ServerOptions options = ServerOptions.DEFAULT
                .withHttpPort(0)
                .withGrpcPort(0)
                .withAdminPassword(PASSWORD)
                .withHashRounds(10)
                .withShutdownGrace(Duration.ZERO)
                .withFaultLog(faults::add);
        server = TufaServer.start(settings, change.apply(options), drawn -> {});
    }

    public static TestServer start(Backend backend) {
        return start(backend, UnaryOperator.identity());
    }

    /** A server over a new backend database, which is removed with it. */
    public static TestServer start(Backend backend, UnaryOperator<ServerOptions> change) {
        TestDatabase database = backend.create();
        return new TestServer(database, true, database.settings(), change);
    }

    /** A server over a backend database of the caller's. */
    public static TestServer over(TestDatabase database, Settings settings, UnaryOperator<ServerOptions> change) {
        return new TestServer(database, false, settings, change);
    }

    /** A server over whatever these settings name. */
    public static TestServer over(Settings settings) {
        return new TestServer(null, false, settings, UnaryOperator.identity());
    }

    public TestDatabase database() {
        return database;
    }

    public int httpPort() {
        return server.httpPort();
    }

    public int grpcPort() {
        return server.grpcPort();
    }

    /** Stops the server, and fails if it met a fault of its own. */
    @Override
    public void close() {
        server.close();
        if (ownsDatabase) {
            database.close();
        }
        if (!faults.isEmpty()) {
            throw new AssertionError("The server met a fault of its own: " + faults.get(0), faults.get(0));
        }
    }
}
