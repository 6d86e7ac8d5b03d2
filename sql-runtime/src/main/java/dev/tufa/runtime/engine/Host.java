package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.Directory;
import dev.tufa.runtime.spi.DatabaseHost;
import dev.tufa.runtime.spi.Internals;
import dev.tufa.runtime.spi.TransactionContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link DatabaseHost}. A reservation is a mark that the catalog is made with, and an open schema
 * transaction whose commit clears the mark. So a mark without that transaction's lock was left by a process that died.
 */
public final class Host implements DatabaseHost {
    private final Settings settings;
    private final Connections connections;
    private final @Nullable Directory directory;

    /** An engine owns no connection, so one that is removed may finish what it is doing. */
    private final Map<String, Engine> engines = new ConcurrentHashMap<>();

    /** The names that this process is reserving or filling, or whose abandoned reservation it is dropping. */
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    public Host(Settings settings) {
        this.settings = settings;
        connections = Faults.categorised(() -> Connections.open(settings));
        directory = connections
                .backend()
                .storage()
                .filter(storage -> settings.transientSchema().isEmpty())
                .map(storage -> new Directory(connections.primary(), storage))
                .orElse(null);
    }

    @Override
    public List<String> names() {
        if (directory == null) {
            return DatabaseHost.isInternal(settings.database()) ? List.of() : List.of(settings.database());
        }
        return directory.all().stream()
                .filter(entry -> !entry.reserved() && !DatabaseHost.isInternal(entry.name()))
                .map(Directory.Entry::name)
                .sorted()
                .toList();
    }

    @Override
    public State state(String name) {
        State state = stored(name);
        if (state == State.RESERVED && busy.add(name)) {
            try {
                return dropAbandoned(name);
            } finally {
                busy.remove(name);
            }
        }
        return state == State.ABSENT && busy.contains(name) ? State.RESERVED : state;
    }

    private State stored(String name) {
        if (directory == null) {
            return name.equals(settings.database()) ? State.PRESENT : State.ABSENT;
        }
        return directory
                .find(name)
                .map(entry -> entry.reserved() ? State.RESERVED : State.PRESENT)
                .orElse(State.ABSENT);
    }

    private State dropAbandoned(String name) {
        Engine engine = engine(name, newMark());
        try {
            if (engine.isUnlocked()) {
                engine.dropIf(Host::isMarked);
            }
        } finally {
            engine.close();
        }
        return stored(name);
    }

    @Override
    public Optional<Database> find(String name) {
        if (stored(name) != State.PRESENT) {
            engines.remove(name);
            return Optional.empty();
        }
        return Optional.of(view(engines.computeIfAbsent(name, key -> engine(name, ""))));
    }

    @Override
    public Optional<Database> recall(String name) {
        return Optional.ofNullable(engines.get(name)).map(this::view).or(() -> find(name));
    }

    private Database view(Engine engine) {
        return new OpenDatabase(engine, settings.access(), false);
    }

    /** Any schema transaction makes the catalog if there is none, and then gives it this mark. */
    private Engine engine(String name, String mark) {
        Settings own = settings.withDatabase(Directory.sqlSchema(name));
        return Engine.hosted(
                own,
                new CatalogTable(own.database(), Map.of(Directory.NAME, name, Directory.RESERVATION, mark)),
                connections.sharedWith(own));
    }

    @Override
    public State create(String name) {
        if (state(name) == State.ABSENT) {
            checkNotForeign(name);
            Engine engine = engine(name, "");
            try (Transaction transaction = view(engine).begin(TransactionType.SCHEMA)) {
                Internals.of(transaction).begin(QueryOptions.DEFAULT);
            } catch (RuntimeException failure) {
                engine.close();
                throw failure;
            }
            // Another may have reserved the name first, and what is not present must not be recalled.
            if (stored(name) == State.PRESENT) {
                engines.put(name, engine);
                return State.PRESENT;
            }
            engine.close();
        }
        return state(name);
    }

    private void checkNotForeign(String name) {
        if (writableDirectory().isForeign(name)) {
            throw new TufaException(
                            ErrorCode.FOREIGN_TABLE,
                            "The backend has an SQL schema '" + name + "' that Tufa did not make.")
                    .withHint("Choose another database name. Nothing was changed.");
        }
    }

    @Override
    public Optional<Reservation> reserve(String name) {
        if (state(name) != State.ABSENT || !busy.add(name)) {
            return Optional.empty();
        }
        Filling filling = null;
        try {
            filling = startFilling(name);
            return Optional.ofNullable(filling);
        } finally {
            if (filling == null) {
                busy.remove(name);
            }
        }
    }

    private @Nullable Filling startFilling(String name) {
        checkNotForeign(name);
        String mark = newMark();
        Engine engine = engine(name, mark);
        Filling filling = null;
        Transaction transaction = view(engine).begin(TransactionType.SCHEMA);
        try {
            if (Internals.of(transaction).run(QueryOptions.DEFAULT, context -> takeMark(context, mark))) {
                filling = new Filling(name, engine, transaction);
            }
            return filling;
        } finally {
            if (filling == null) {
                transaction.close();
                engine.close();
            }
        }
    }

    private static String newMark() {
        return UUID.randomUUID().toString();
    }

    private static boolean isMarked(TransactionContext context) {
        return context.setting(Directory.RESERVATION)
                .filter(mark -> !mark.isEmpty())
                .isPresent();
    }

    /** Of several processes that make one database at once, only one finds its own mark. */
    private static boolean takeMark(TransactionContext context, String mark) {
        boolean ours = context.setting(Directory.RESERVATION).equals(Optional.of(mark));
        if (ours) {
            context.putSetting(Directory.RESERVATION, "");
        }
        return ours;
    }

    @Override
    public boolean drop(String name) {
        writableDirectory();
        Optional<Database> database = find(name);
        database.ifPresent(Database::drop);
        engines.remove(name);
        return database.isPresent();
    }

    private Directory writableDirectory() {
        if (directory == null) {
            throw new TufaException(
                    ErrorCode.TRANSIENT_SCHEMA,
                    "With a schema file there is one database, and no other can be made or dropped.");
        }
        return directory;
    }

    @Override
    public boolean isReachable(Duration timeout) {
        return connections.primary().isReachable(timeout);
    }

    @Override
    public void close() {
        try {
            engines.values().forEach(Engine::close);
        } finally {
            connections.close();
        }
    }

    private final class Filling implements Reservation {
        private final String name;
        private final Engine engine;
        private final Transaction transaction;
        private boolean published;
        private boolean closed;

        Filling(String name, Engine engine, Transaction transaction) {
            this.name = name;
            this.engine = engine;
            this.transaction = transaction;
        }

        @Override
        public Transaction transaction() {
            return transaction;
        }

        @Override
        public void publish() {
            transaction.commit();
            published = true;
        }

        /** A commit whose outcome is unknown may have cleared the mark, so the catalog decides. */
        @Override
        public void close() {
            if (closed) {
                return;
            }
            closed = true;
            try {
                transaction.close();
                if (!published) {
                    engine.dropIf(Host::isMarked);
                }
            } finally {
                engine.close();
                busy.remove(name);
            }
        }
    }
}
