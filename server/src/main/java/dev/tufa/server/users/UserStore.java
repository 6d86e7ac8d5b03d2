package dev.tufa.server.users;

import dev.tufa.api.Access;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.Limits;
import dev.tufa.api.RetryPolicy;
import dev.tufa.api.Row;
import dev.tufa.api.Settings;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Keeps the users in a Tufa database of their own, which all the servers of a backend share. */
final class UserStore implements AutoCloseable {
    /** No client can reach a database whose name starts with an underscore. */
    private static final String DATABASE = "_tufa_users";

    private static final String SCHEMA = """
            define
            attribute name, value string;
            attribute password-hash, value string;
            entity account, owns name @key, owns password-hash @card(1);
            """;

    private static final String NAMED = "given $name: string; match $account isa account, has name == $name; ";
    private static final String NAMED_WITH_HASH = "given $name: string, $hash: string; ";
    private static final long TRUSTED_NANOSECONDS = TimeUnit.SECONDS.toNanos(1);
    private static final int CONNECTIONS = 2;

    private final Database database;
    private final ReentrantLock reading = new ReentrantLock();
    private volatile SortedMap<String, User> latest;
    private volatile long lastRead = System.nanoTime();

    /** With a transient schema nothing may be stored, so the users last only as long as the process. */
    UserStore(Settings backend) {
        Settings settings = backend.transientSchema().isPresent() ? Settings.inMemory() : backend;
        database = Tufa.open(settings.withDatabase(DATABASE)
                .withAccess(Access.DEFAULT)
                .withLimits(Limits.DEFAULT)
                .withPoolSize(CONNECTIONS));
        try {
            if (!database.schemaText().contains("account")) {
                database.transact(
                        TransactionType.SCHEMA, RetryPolicy.DEFAULT, transaction -> transaction.execute(SCHEMA));
            }
            latest = read();
        } catch (RuntimeException failure) {
            database.close();
            throw failure;
        }
    }

    /** The users by name, with this server's own changes. */
    SortedMap<String, User> lastSeen() {
        return latest;
    }

    /** The same, read anew once a second. Only the thread that reads waits for a slow or absent backend. */
    SortedMap<String, User> recent() {
        if (System.nanoTime() - lastRead > TRUSTED_NANOSECONDS && reading.tryLock()) {
            try {
                return current();
            } finally {
                reading.unlock();
            }
        }
        return latest;
    }

    SortedMap<String, User> current() {
        reading.lock();
        try {
            latest = read();
            return latest;
        } finally {
            lastRead = System.nanoTime();
            reading.unlock();
        }
    }

    /** A write transaction goes to the primary, where a standby might lag. */
    private SortedMap<String, User> read() {
        SortedMap<String, User> users = new TreeMap<>();
        for (Row row : database.write(transaction -> transaction
                .query("match $_ isa account, has name $name, has password-hash $hash;")
                .rows())) {
            String name = row.get("name", String.class);
            users.put(name, new User(name, row.get("hash", String.class)));
        }
        return Collections.unmodifiableSortedMap(users);
    }

    /** False if the name is taken. */
    boolean add(User user) {
        try {
            return change(
                    NAMED_WITH_HASH + "insert $_ isa account, has name == $name, has password-hash == $hash;",
                    rowOf(user));
        } catch (TufaException failure) {
            if (failure.code() != ErrorCode.UNIQUENESS_VIOLATED) {
                throw failure;
            }
            return false;
        }
    }

    /** False if there is no such user. */
    boolean update(User user) {
        return change(
                NAMED_WITH_HASH
                        + "match $account isa account, has name == $name; update $account has password-hash == $hash;",
                rowOf(user));
    }

    /** False if there is no such user. */
    boolean remove(String name) {
        return change(NAMED + "delete $account;", GivenRows.of("name").add(name));
    }

    private static GivenRows rowOf(User user) {
        return GivenRows.of("name", "hash").add(user.name(), user.passwordHash());
    }

    private boolean change(String query, GivenRows row) {
        boolean changed =
                database.write(transaction -> transaction.execute(query, row)).rows() > 0;
        current();
        return changed;
    }

    @Override
    public void close() {
        database.close();
    }
}
