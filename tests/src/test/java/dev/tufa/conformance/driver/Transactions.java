package dev.tufa.conformance.driver;

import dev.tufa.api.TransactionType;
import dev.tufa.client.Client;
import dev.tufa.client.HttpApiClient;
import dev.tufa.client.HttpApiTransaction;
import dev.tufa.client.Protocol;
import dev.tufa.client.RemoteTimeouts;
import dev.tufa.client.RemoteTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The transactions of a scenario. */
final class Transactions {
    private final Connections connections;
    private final List<RemoteTransaction> opened = new ArrayList<>();
    private RemoteTimeouts timeouts = RemoteTimeouts.DEFAULT;
    private List<RemoteTransaction> own = List.of();
    private @Nullable RemoteTransaction background;

    Transactions(Connections connections) {
        this.connections = connections;
    }

    RemoteTimeouts timeouts() {
        return timeouts;
    }

    void setTimeouts(RemoteTimeouts chosen) {
        timeouts = chosen;
    }

    /** Opens transactions in place of the actor's earlier ones. */
    void open(@Nullable String actor, String database, List<TransactionType> types, Pace pace) {
        Client client = connections.client(actor);
        if (actor == null) {
            drop();
        }
        List<RemoteTransaction> fresh = pace.map(types, type -> remember(client.open(database, type, timeouts)));
        if (Connections.inBackground(actor)) {
            background = fresh.get(0);
        } else {
            own = fresh;
        }
    }

    /** Forgets the scenario's own transactions. That closes them for a gRPC driver, and not over HTTP. */
    void drop() {
        if (connections.protocol() == Protocol.GRPC) {
            own.forEach(RemoteTransaction::close);
        }
        own = List.of();
    }

    List<RemoteTransaction> all() {
        return own;
    }

    /** The transaction that an actor's step means. Over HTTP, one that was never opened is an unknown id. */
    RemoteTransaction current(@Nullable String actor) {
        if (Connections.inBackground(actor)) {
            return Objects.requireNonNull(background, "No transaction was opened in the background.");
        } else if (actor != null || connections.protocol() == Protocol.HTTP) {
            HttpApiClient client = connections.http(actor);
            return client.transaction(
                    own.isEmpty() ? UUID.randomUUID().toString() : ((HttpApiTransaction) own.get(0)).id());
        } else if (own.isEmpty()) {
            throw new AssertionError("No transaction was opened.");
        }
        return own.get(0);
    }

    void closeAll() {
        opened.forEach(RemoteTransaction::close);
    }

    private synchronized RemoteTransaction remember(RemoteTransaction transaction) {
        opened.add(transaction);
        return transaction;
    }
}
