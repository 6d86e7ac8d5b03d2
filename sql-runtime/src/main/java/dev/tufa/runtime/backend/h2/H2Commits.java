package dev.tufa.runtime.backend.h2;

import dev.tufa.runtime.session.Connector.Attempt;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lets one thread at a time commit to an H2 file. H2 saves its tables, indexes and undo logs one after the other. If it does so for
 * one commit while another is under way, and is then killed, the file holds a part of that other transaction.
 */
final class H2Commits {
    private static final List<Object> LOCKS =
            Stream.generate(Object::new).limit(64).toList();

    private H2Commits() {}

    /** Runs work that commits, or that has H2 save the file. */
    static <T> T alone(Connection connection, Attempt<T> work) throws SQLException {
        String file = H2Connector.H2.fileName(connection);
        if (file == null) {
            return work.run();
        }
        synchronized (LOCKS.get(Math.floorMod(file.hashCode(), LOCKS.size()))) {
            return work.run();
        }
    }

    /** Commits or rolls back. A transaction that has changed nothing saves nothing, and need not wait. */
    static void end(Connection connection, boolean commit) throws SQLException {
        Attempt<Boolean> ending = () -> {
            if (!commit) {
                connection.rollback();
            }
            // Only a commit makes H2 forget its cached results, which the next snapshot would otherwise be given.
            connection.commit();
            return commit;
        };
        if (H2Connector.H2.hasChanges(connection)) {
            alone(connection, ending);
        } else {
            ending.run();
        }
    }
}
