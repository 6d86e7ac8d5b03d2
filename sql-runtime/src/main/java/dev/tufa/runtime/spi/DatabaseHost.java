package dev.tufa.runtime.spi;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.runtime.engine.Host;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * All the Tufa databases of one backend, over one pool of connections. Other processes may create and drop them too.
 * Their documents hold a type as a {@link dev.tufa.api.Concept.Type}, as TypeDB's do, rather than as its label.
 */
public interface DatabaseHost extends AutoCloseable {
    /** Connects. The settings' database counts only if they have a transient schema, which makes it the only one. */
    static DatabaseHost open(Settings settings) {
        return new Host(settings);
    }

    /** Whether a name is one that Tufa keeps for its own databases, which no user of a host may list or reach. */
    static boolean isInternal(String name) {
        return name.startsWith("_");
    }

    /** What a name stands for. */
    enum State {
        ABSENT,
        /** It is hidden while it is filled. */
        RESERVED,
        PRESENT
    }

    /** A database that no one else sees yet. Closing it before it is published drops it. */
    interface Reservation extends AutoCloseable {
        /** The schema transaction that fills it. */
        Transaction transaction();

        /** Commits, and so shows the database. */
        void publish();

        @Override
        void close();
    }

    /** The databases that are present and that the account can read, in order, without the internal ones. */
    List<String> names();

    /** Looks a name up. A reservation whose process has died is dropped. */
    State state(String name);

    /** The database, if it is present. It lasts as long as this host. */
    Optional<Database> find(String name);

    /** The same, without a look at the backend if it was present before. It may since have been dropped. */
    Optional<Database> recall(String name);

    /**
     * Makes an empty database if the name is free, and says what the name then stands for. An SQL schema of that name
     * that Tufa did not make is an error, here and for a reservation.
     */
    State create(String name);

    /** Begins a new database, unless the name is taken by another. */
    Optional<Reservation> reserve(String name);

    /** Drops a database, and says whether it was present. */
    boolean drop(String name);

    /** Whether the backend answers within the timeout. */
    boolean isReachable(Duration timeout);

    @Override
    void close();
}
