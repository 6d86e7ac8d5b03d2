package dev.tufa.conformance.language;

import dev.tufa.api.Answer;
import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Backend;
import dev.tufa.testing.TestDatabase;
import dev.tufa.value.ValueType;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Databases behind the public Java API. */
final class EmbeddedSubject implements Subject {
    private static final AtomicLong NUMBERS = new AtomicLong();
    private static final QueryOptions OPTIONS = QueryOptions.DEFAULT.withTimeout(Duration.ofMinutes(1));

    private final TestDatabase backend;
    private final Map<String, Database> databases = new LinkedHashMap<>();

    private record EmbeddedSession(Transaction transaction) implements Session {
        @Override
        public List<Answer> query(String text, @Nullable GivenRows given) {
            try (Answers found = transaction.query(text, given, OPTIONS)) {
                return found.stream().toList();
            }
        }

        @Override
        public ValueType valueType(String attributeType) {
            return transaction
                    .prepare("match $attribute isa! " + attributeType + ";")
                    .columns()
                    .get(0)
                    .valueTypes()
                    .get(0);
        }

        @Override
        public boolean isOpen() {
            return transaction.isOpen();
        }

        @Override
        public void commit() {
            transaction.commit();
        }

        @Override
        public void close() {
            transaction.close();
        }
    }

    EmbeddedSubject(TestDatabase backend) {
        this.backend = backend;
    }

    @Override
    public Set<String> databaseNames() {
        return Set.copyOf(databases.keySet());
    }

    /** Scenarios run side by side and reuse names, so each database has another in the backend. */
    @Override
    public void create(String name) {
        Settings place = isInMemory() ? Settings.inMemory() : backend.settings();
        Settings settings = place.withDatabase("scenario_" + NUMBERS.incrementAndGet());
        databases.computeIfAbsent(name, absent -> Tufa.open(settings.withoutPool()));
    }

    @Override
    public void delete(String name) {
        Database database = database(name);
        databases.remove(name);
        database.close();
        if (!isInMemory()) {
            backend.execute("DROP SCHEMA IF EXISTS " + database.name() + " CASCADE");
        }
    }

    @Override
    public Session begin(String name, TransactionType type) {
        return new EmbeddedSession(database(name).begin(type));
    }

    @Override
    public void close() {
        databaseNames().forEach(this::delete);
    }

    /** An H2 database in memory costs little to make and nothing to remove. */
    private boolean isInMemory() {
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
