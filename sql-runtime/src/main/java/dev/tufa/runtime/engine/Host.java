package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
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
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link DatabaseHost}. A reservation is a mark in the catalog and an open schema transaction,
 * whose commit clears the mark. So a mark without that transaction's lock was left by a process that died.
 */
public final class Host implements DatabaseHost {
    private final Settings settings;
    private final Connections connections;
    private final @Nullable Directory directory;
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
            return List.of(settings.database());
        }
        return directory.all().stream()
                .filter(entry -> !entry.reserved())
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
        Engine engine = engine(name);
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
            return Optional.empty();
        }
        return Optional.of(view(engines.computeIfAbsent(name, this::engine)));
    }

    @Override
    public Optional<Database> recall(String name) {
        return Optional.ofNullable(engines.get(name)).map(this::view).or(() -> find(name));
    }

    private Database view(Engine engine) {
        return new OpenDatabase(engine, settings.access(), false);
    }

    private Engine engine(String name) {
        Settings own = settings.withDatabase(Directory.sqlSchema(name));
        return Engine.hosted(own, connections.sharedWith(own));
    }

    @Override
    public State create(String name) {
        if (state(name) == State.ABSENT && isFree(name)) {
            Engine engine = engine(name);
            try {
                putMark(view(engine), name, "");
            } finally {
                engine.close();
            }
        }
        return state(name);
    }

    private boolean isFree(String name) {
        if (!writableDirectory().hasSqlSchema(name)) {
            return true;
        } else if (stored(name) != State.ABSENT) {
            return false;
        }
        throw new TufaException(
                        ErrorCode.FOREIGN_TABLE, "The backend has an SQL schema '" + name + "' that Tufa did not make.")
                .withHint("Choose another database name. Nothing was changed.");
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
        if (!isFree(name)) {
            return null;
        }
        Engine engine = engine(name);
        String mark = UUID.randomUUID().toString();
        Filling filling = null;
        Transaction transaction = view(engine).begin(TransactionType.SCHEMA);
        try {
            if (putMark(view(engine), name, mark) && inContext(transaction, context -> takeMark(context, mark))) {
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

    /** Of several processes that make one database at once, the first to get the lock marks it. */
    private static boolean putMark(Database database, String name, String mark) {
        try (Transaction transaction = database.begin(TransactionType.SCHEMA)) {
            boolean first = inContext(transaction, context -> {
                if (context.setting(Directory.NAME).isPresent()
                        || !context.schema().types().isEmpty()) {
                    return false;
                }
                context.putSetting(Directory.NAME, name);
                context.putSetting(Directory.RESERVATION, mark);
                return true;
            });
            transaction.commit();
            return first;
        }
    }

    private static boolean isMarked(TransactionContext context) {
        return context.setting(Directory.RESERVATION)
                .filter(mark -> !mark.isEmpty())
                .isPresent();
    }

    private static boolean takeMark(TransactionContext context, String mark) {
        boolean ours = context.setting(Directory.RESERVATION).equals(Optional.of(mark));
        if (ours) {
            context.putSetting(Directory.RESERVATION, "");
        }
        return ours;
    }

    private static boolean inContext(Transaction transaction, Function<TransactionContext, Boolean> work) {
        return transaction.unwrap(Internals.class).run(QueryOptions.DEFAULT, work);
    }

    @Override
    public boolean drop(String name) {
        writableDirectory();
        Optional<Database> database = find(name);
        database.ifPresent(Database::drop);
        forget(name);
        return database.isPresent();
    }

    private void forget(String name) {
        Engine engine = engines.remove(name);
        if (engine != null) {
            engine.close();
        }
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
            List.copyOf(engines.keySet()).forEach(this::forget);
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
