package dev.tufa.conformance.driver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.client.Client;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteError;
import dev.tufa.conformance.Conformance;
import dev.tufa.conformance.DeclaredDifference;
import dev.tufa.conformance.Expectation;
import dev.tufa.conformance.LeftOut;
import dev.tufa.conformance.ScenarioRun;
import dev.tufa.conformance.Servers;
import io.cucumber.java.After;
import io.cucumber.java.Before;
import io.cucumber.java.Scenario;
import io.cucumber.java.Status;
import io.cucumber.java.en.Given;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Steps about a scenario's server and its connection to it. */
public final class ConnectionSteps {
    private static final Duration MARGIN = Duration.ofMillis(200);

    @Before
    public void enter(Scenario scenario) {
        Protocol protocol =
                Objects.requireNonNull(Conformance.current().target().protocol());
        ScenarioRun run = new ScenarioRun(scenario.getUri(), scenario.getName(), scenario.getLine());
        boolean http = protocol == Protocol.HTTP;
        Set<String> ignoring =
                Set.of("@ignore", "@ignore-typedb", http ? "@ignore-typedb-http" : "@ignore-typedb-driver");
        if (run.feature().matches(http ? ".*/migration\\.feature" : "http/.*|.*/http\\.feature")
                || !Collections.disjoint(scenario.getSourceTagNames(), ignoring)) {
            throw new LeftOut();
        }
        Scene.enter(protocol, run);
    }

    /** Runs after the other steps' own cleaning up. */
    @After(order = 0)
    public void leave(Scenario scenario) {
        Optional<String> difference = Scene.leave();
        if (difference.isPresent() && scenario.getStatus() == Status.PASSED) {
            throw new DeclaredDifference(difference.get());
        }
    }

    @Given("^typedb starts$")
    public void start() {
        // The scenario got its server as it began.
    }

    @Given("^connection opens (?:to single server )?with default authentication" + Expectation.SUFFIX + "$")
    public void open(@Nullable String suffix) {
        openAs(Servers.ADMIN, Servers.PASSWORD, suffix);
    }

    @Given("^connection opens with username '(.*?)', password '(.*?)'" + Expectation.SUFFIX + "$")
    public void openAs(String name, String password, @Nullable String suffix) {
        Endings.check(suffix, () -> Scene.connections().open(name, password));
    }

    /** The port is one that this step holds, and on which nothing listens. */
    @Given("^connection opens with a wrong port" + Expectation.SUFFIX + "$")
    public void openWrongPort(@Nullable String suffix) throws IOException {
        try (Socket holder = new Socket()) {
            holder.bind(new InetSocketAddress("127.0.0.1", 0));
            Endings.check(
                    suffix, () -> Scene.connections().open(holder.getLocalPort(), Servers.ADMIN, Servers.PASSWORD));
        }
    }

    @Given("^connection opens with a wrong host; fails.*$")
    public void openWrongHost() {
        Scene.differ("One step is not run: it would look up a foreign host, and the runner dials only loopback.");
    }

    @Given("^connection closes" + Expectation.SUFFIX + "$")
    public void close(@Nullable String suffix) {
        Endings.check(suffix, () -> {
            Scene.transactions().drop();
            Scene.connections().close();
        });
    }

    @Given("^connection is open: (true|false)$")
    public void isOpen(String expected) {
        Connections connections = Scene.connections();
        assertThat(connections.isOpen() && answers(connections.client())).isEqualTo(Boolean.parseBoolean(expected));
    }

    @Given("^set driver option request_timeout_millis to: (\\d+)$")
    public void setRequestTimeout(long millis) {
        Scene.connections().require(Protocol.GRPC);
        Scene.connections().setRequestTimeout(Duration.ofMillis(millis));
    }

    @Given("^wait authentication token expiration$")
    public void outliveToken() throws InterruptedException {
        Scene.connections().keepToken();
        Thread.sleep(Scene.SHORT_TOKEN_LIFETIME.plus(MARGIN).toMillis());
    }

    @Given("^connection contains (distribution|version)" + Expectation.SUFFIX + "$")
    public void hasRelease(String part, @Nullable String suffix) {
        Endings.check(suffix, () -> {
            Client.Release release = Scene.connections().client().release();
            assertThat(part.equals("version") ? release.version() : release.distribution())
                    .isNotBlank();
        });
    }

    @Given("^connection has (\\d+) (?:server|replica)s?$")
    public void hasServers(int count) {
        assertThat(Scene.connections().client().serverCount()).isEqualTo(count);
    }

    /** A refusal is an answer too. */
    private static boolean answers(Client client) {
        try {
            return client.serverCount() > 0;
        } catch (RemoteError error) {
            return error.code().startsWith("AUT");
        }
    }
}
