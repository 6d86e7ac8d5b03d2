package dev.tufa.client;

import dev.tufa.api.TransactionType;
import java.util.List;

/** One user's connection to a server, by either protocol. Every refusal is a {@link RemoteError}. */
public interface Client extends AutoCloseable {
    /** What a server says that it is. */
    record Release(String distribution, String version) {}

    Release release();

    int serverCount();

    List<String> databases();

    boolean hasDatabase(String name);

    void createDatabase(String name);

    void deleteDatabase(String name);

    String schema(String database);

    /** The schema without its functions. */
    String typeSchema(String database);

    List<String> users();

    /** The name that the server gives for a user, who must exist. */
    String user(String name);

    void createUser(String name, String password);

    void setPassword(String name, String password);

    void deleteUser(String name);

    RemoteTransaction open(String database, TransactionType type, RemoteTimeouts timeouts);

    default RemoteTransaction open(String database, TransactionType type) {
        return open(database, type, RemoteTimeouts.DEFAULT);
    }

    /** Runs a query in a transaction of its own, and commits that unless it is a read. */
    default void execute(String database, TransactionType type, String query) {
        try (RemoteTransaction transaction = open(database, type)) {
            transaction.query(query).count();
            if (type != TransactionType.READ) {
                transaction.commit();
            }
        }
    }

    @Override
    void close();
}
