package dev.tufa.conformance;

import dev.tufa.api.Database;
import dev.tufa.api.QueryRunner;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The databases and the transaction of the scenario that this thread is running. */
final class World {
    private static final ThreadLocal<World> CURRENT = new ThreadLocal<>();
    private static final AtomicLong NUMBERS = new AtomicLong();

    private final TestDatabase backend;
    private final ScenarioRun scenario;
    private final Map<String, Database> databases = new LinkedHashMap<>();
    private @Nullable Database lastUsed;
    private @Nullable Transaction transaction;

    private World(TestDatabase backend, ScenarioRun scenario) {
        this.backend = backend;
        this.scenario = scenario;
    }

    static void enter(ScenarioRun scenario) {
        CURRENT.set(new World(Conformance.current().backend(), scenario));
    }

    static World current() {
        return CURRENT.get();
    }

    static void leave() {
        World world = current();
        CURRENT.remove();
        Set.copyOf(world.databaseNames()).forEach(world::delete);
    }

    ScenarioRun scenario() {
        return scenario;
    }

    Set<String> databaseNames() {
        return databases.keySet();
    }

    /** Scenarios run side by side and reuse names, so each database has another in the backend. */
    void create(String name) {
        Settings place = isEmbedded() ? Settings.inMemory() : backend.settings();
        Settings settings = place.withDatabase("scenario_" + NUMBERS.incrementAndGet());
        databases.computeIfAbsent(name, absent -> Tufa.open(settings.withoutPool()));
    }

    void delete(String name) {
        closeTransaction();
        Database database = database(name);
        databases.remove(name);
        database.close();
        if (!isEmbedded()) {
            backend.execute("DROP SCHEMA IF EXISTS " + database.name() + " CASCADE");
        }
    }

    void begin(String name, TransactionType type) {
        closeTransaction();
        lastUsed = database(name);
        transaction = lastUsed.begin(type);
    }

    boolean inTransaction() {
        return transaction != null && transaction.isOpen();
    }

    Transaction transaction() {
        if (transaction == null || !transaction.isOpen()) {
            throw new AssertionError("No transaction is open.");
        }
        return transaction;
    }

    /** Where to look up the concepts of earlier answers, which may outlive their transaction. */
    QueryRunner reader() {
        return inTransaction() || lastUsed == null ? transaction() : lastUsed;
    }

    void rollBack() {
        TransactionType type = transaction().type();
        closeTransaction();
        transaction = lastUsed.begin(type);
    }

    void closeTransaction() {
        if (transaction != null) {
            transaction.close();
            transaction = null;
        }
    }

    /** An H2 database in memory costs little to make and nothing to remove. */
    private boolean isEmbedded() {
        return backend.backend() == Backend.H2;
    }

    private Database database(String name) {
        Database database = databases.get(name);
        if (database == null) {
            throw new AssertionError("There is no database '" + name + "'.");
        }
        return database;
    }
}
