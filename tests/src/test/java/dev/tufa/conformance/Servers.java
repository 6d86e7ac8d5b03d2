package dev.tufa.conformance;

import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.server.config.ServerOptions;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestServer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;

/** The servers of a run. A scenario has one to itself, which then serves another if it can be left as it was found. */
public final class Servers implements AutoCloseable {
    public static final String ADMIN = "admin";
    public static final String PASSWORD = TestServer.PASSWORD;

    private final Backend backend;
    private final Report report;
    private final Queue<TestServer> idle = new ConcurrentLinkedQueue<>();

    Servers(Backend backend, Report report) {
        this.report = report;
        this.backend = backend;
    }

    /** A server without databases, whose only user is the administrator. */
    public TestServer take() {
        TestServer server = idle.poll();
        return server != null ? server : start(UnaryOperator.identity());
    }

    /** A server with options of its own, which the caller closes. */
    public TestServer start(UnaryOperator<ServerOptions> options) {
        return TestServer.start(backend, options);
    }

    /** Takes back a server on which no transaction is open, and deletes its databases. */
    public void giveBack(TestServer server) {
        try (Client admin = Protocol.HTTP.connect(server.httpPort(), ADMIN, PASSWORD)) {
            admin.databases().forEach(admin::deleteDatabase);
        } catch (RuntimeException failure) {
            server.close();
            throw failure;
        }
        idle.add(server);
    }

    public static int port(TestServer server, Protocol protocol) {
        return protocol == Protocol.HTTP ? server.httpPort() : server.grpcPort();
    }

    /** Stops the servers. A fault that one met and no scenario noticed fails the run. */
    @Override
    public void close() {
        for (TestServer server : idle) {
            try {
                server.close();
            } catch (AssertionError fault) {
                report.fail(new Report.Entry("(a server)", 0, "", String.valueOf(fault.getMessage())));
            }
        }
    }
}
