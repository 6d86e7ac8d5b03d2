package dev.tufa.conformance.driver;

import dev.tufa.client.Client;
import dev.tufa.client.GrpcClient;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteError;
import dev.tufa.conformance.LeftOut;
import dev.tufa.conformance.Servers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clients of a scenario. */
final class Connections {
    /** Captures the start of a step that says who acts, if not the scenario's own connection. */
    static final String ACTOR = "(with a wrong token, |in background, )?";

    private final Protocol protocol;
    private final int port;
    private final boolean shortTokens;
    private final List<Client> opened = new ArrayList<>();
    private Duration requestTimeout = Duration.ofMinutes(2);
    private @Nullable Client current;
    private String username = Servers.ADMIN;

    Connections(Protocol protocol, int port, boolean shortTokens) {
        this.protocol = protocol;
        this.port = port;
        this.shortTokens = shortTokens;
    }

    static boolean inBackground(@Nullable String actor) {
        return actor != null && actor.startsWith("in background");
    }

    Protocol protocol() {
        return protocol;
    }

    /** Leaves the scenario out unless the run uses the protocol that one of its steps needs. */
    void require(Protocol needed) {
        if (protocol != needed) {
            throw new LeftOut();
        }
    }

    void setRequestTimeout(Duration timeout) {
        requestTimeout = timeout;
    }

    void open(String name, String password) {
        open(port, name, password);
    }

    void open(int otherPort, String name, String password) {
        current = connect(otherPort, name, password);
        username = name;
    }

    /** Stops signing in again over HTTP, so that the scenario sees its token expire. */
    void keepToken() {
        if (current instanceof HttpApiClient http) {
            current = HttpApiClient.withToken(port, http.token());
        }
    }

    String username() {
        return username;
    }

    boolean isOpen() {
        return current != null;
    }

    /** The scenario's own client. Without one, HTTP can still send requests, which then carry no token. */
    Client client() {
        if (current == null && protocol == Protocol.GRPC) {
            throw RemoteError.local("The connection has been closed and no further operation is allowed.");
        }
        return current != null ? current : HttpApiClient.withToken(port, null);
    }

    Client client(@Nullable String actor) {
        if (actor == null) {
            return client();
        } else if (inBackground(actor)) {
            return connect(port, Servers.ADMIN, Servers.PASSWORD);
        }
        require(Protocol.HTTP);
        return HttpApiClient.withToken(port, "not-a-token");
    }

    HttpApiClient http(@Nullable String actor) {
        require(Protocol.HTTP);
        return (HttpApiClient) client(actor);
    }

    GrpcClient grpc() {
        require(Protocol.GRPC);
        return (GrpcClient) client();
    }

    void close() {
        if (current != null) {
            current.close();
            current = null;
        }
    }

    void closeAll() {
        opened.forEach(Client::close);
    }

    /** The scenarios expect a refused token to show over HTTP, so there it is renewed only if it is short-lived. */
    private Client connect(int target, String name, String password) {
        if (protocol == Protocol.HTTP) {
            HttpApiClient client = HttpApiClient.connect(target, name, password);
            return shortTokens ? client : HttpApiClient.withToken(target, client.token());
        }
        Client client = GrpcClient.connect(target, name, password, requestTimeout);
        opened.add(client);
        return client;
    }
}
