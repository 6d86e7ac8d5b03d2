package dev.tufa.conformance.driver;

import dev.tufa.client.Protocol;
import dev.tufa.conformance.Conformance;
import dev.tufa.conformance.ScenarioRun;
import dev.tufa.conformance.Servers;
import dev.tufa.testing.TestServer;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server and the state of the scenario that this thread is running. */
final class Scene {
    /** The lifetime of tokens in a scenario that waits for one to expire. */
    static final Duration SHORT_TOKEN_LIFETIME = Duration.ofSeconds(2);

    private static final ThreadLocal<Scene> CURRENT = new ThreadLocal<>();

    /** Steps after which a server is not used again: they may leave users, failed sign-ins, or imports under way. */
    private static final Pattern LASTING = Pattern.compile("\\buser|import");

    private final Servers servers = Conformance.current().servers();
    private final TestServer server;
    private final boolean ownServer;
    private final Connections connections;
    private final Transactions transactions;
    private final Queries queries = new Queries();
    private @Nullable String difference;

    private Scene(Protocol protocol, String text) {
        boolean shortTokens = text.contains("token expiration");
        ownServer = shortTokens || LASTING.matcher(text).find();
        server = shortTokens
                ? servers.start(options -> options.withTokenLifetime(SHORT_TOKEN_LIFETIME))
                : servers.take();
        connections = new Connections(protocol, Servers.port(server, protocol), shortTokens);
        transactions = new Transactions(connections);
    }

    static void enter(Protocol protocol, ScenarioRun scenario) {
        CURRENT.set(new Scene(protocol, scenario.text()));
    }

    /** Cleans up, and returns any declared difference that the scenario met. */
    static Optional<String> leave() {
        Scene scene = CURRENT.get();
        CURRENT.remove();
        if (scene == null) {
            return Optional.empty();
        }
        scene.close();
        return Optional.ofNullable(scene.difference);
    }

    static Connections connections() {
        return CURRENT.get().connections;
    }

    static Transactions transactions() {
        return CURRENT.get().transactions;
    }

    static Queries queries() {
        return CURRENT.get().queries;
    }

    /** Notes a declared difference. The scenario goes on, and counts as skipped if the rest of it holds. */
    static void differ(String reason) {
        CURRENT.get().difference = reason;
    }

    private void close() {
        if (ownServer) {
            connections.closeAll();
            server.close();
        } else {
            transactions.closeAll();
            connections.closeAll();
            servers.giveBack(server);
        }
    }
}
