package dev.tufa.runtime.engine;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.Mappings;
import dev.tufa.runtime.catalog.SchemaLease;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.QueryLimits;
import dev.tufa.runtime.spi.SchemaCommitHook;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.runtime.write.Writers;
import dev.tufa.syntax.scan.SyntaxLimits;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What all the transactions of an open database share. It is the entry to the runtime. */
public final class Engine {
    private final Settings settings;
    private final boolean rewrites;
    private final boolean hosted;
    private final SyntaxLimits syntaxLimits;
    private final Backend backend;
    private final Mappings mappings;
    private final Catalog primary;
    private final Catalog reads;
    private final Housekeeping housekeeping;
    private final QueryLog log;
    private final Set<Workspace> holders = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable List<SchemaCommitHook> hooks;
    private volatile @Nullable WritersOf writers;

    /** Id blocks belong to one database, and must not be used in a later one of the same name. */
    private record WritersOf(String identity, Writers storage) {}

    private Engine(Settings settings, CatalogTable table, Connections connections, boolean rewrites, boolean hosted) {
        this.hosted = hosted;
        this.settings = settings;
        this.rewrites = rewrites;
        syntaxLimits = QueryLimits.onSyntax(settings.limits());
        log = new QueryLog(settings);
        backend = connections.backend();
        mappings = new Mappings(backend::catalog);
        try {
            primary = catalog(table, connections.primary());
            reads = connections.standbys() == null ? primary : catalog(table, connections.standbys());
        } catch (RuntimeException failure) {
            connections.close();
            throw failure;
        }
        housekeeping = new Housekeeping(this, primary);
    }

    private Catalog catalog(CatalogTable table, Sessions sessions) {
        return new Catalog(table, sessions, backend.storage().orElse(null), mappings, rewrites);
    }

    /** Connects, checks the catalog's format, and removes what a crash left behind. */
    public static Database open(Settings settings) {
        return open(settings, true);
    }

    /** The same, with the optimiser's rewrites on or off. Answers are the same; off serves to test that. */
    public static Database open(Settings settings, boolean rewrites) {
        Engine engine = Faults.categorised(() -> new Engine(
                settings, new CatalogTable(settings.database()), Connections.open(settings), rewrites, false));
        engine.housekeeping.atOpen();
        return new OpenDatabase(engine, settings.access(), true);
    }

    /** The engine of one of a host's databases. */
    static Engine hosted(Settings settings, CatalogTable table, Connections shared) {
        Engine engine = Faults.categorised(() -> new Engine(settings, table, shared, true, true));
        engine.housekeeping.atOpen();
        return engine;
    }

    boolean isHosted() {
        return hosted;
    }

    /** Whether no schema transaction is open, in any process. */
    boolean isUnlocked() {
        try (SchemaLease lease = primary.lease()) {
            lease.beginAtOnce();
            return true;
        } catch (TufaException failure) {
            if (failure.category() != ErrorCategory.CONFLICT) {
                throw failure;
            }
            return false;
        }
    }

    Backend backend() {
        return backend;
    }

    Catalog primary() {
        return primary;
    }

    /** The catalog of the standbys, if there are any, and otherwise the primary's. */
    Catalog reads() {
        return reads;
    }

    QueryLog log() {
        return log;
    }

    void dropIf(Predicate<TransactionContext> condition) {
        housekeeping.dropIf(condition);
    }

    void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try {
            if (holders.isEmpty()) {
                housekeeping.atClose();
            }
        } finally {
            reads.close();
            primary.close();
            holders.forEach(workspace -> workspace.lease().releaseLocks());
        }
    }

    Settings settings() {
        return settings;
    }

    boolean rewrites() {
        return rewrites;
    }

    QueryText read(Source source, SchemaVersion likely) {
        return Faults.categorised(() -> new QueryText(source, syntaxLimits, rewrites, likely));
    }

    /** The stored version now, without a round trip where the backend needs none to be sure. */
    static SchemaVersion presentVersion(Catalog catalog) {
        Catalog.ObservedVersion presumed = catalog.sessions().connector().isEmbedded() ? catalog.presumed() : null;
        return presumed != null ? presumed.version() : catalog.refresh();
    }

    /** Begins a transaction. An idle connection of Tufa's that turns out to be dead is replaced, once. */
    Workspace begin(Origin origin, LockMode lockMode, boolean readOnly, QueryControl control) {
        if (lockMode == LockMode.EXCLUSIVE) {
            checkMay("change the stored schema");
            housekeeping.beforeSchemaTransaction();
        }
        for (boolean last = origin.isJoined(); ; last = true) {
            SchemaLease lease = origin.lease();
            try {
                lease.session().control(control);
                Workspace workspace = new Workspace(this, origin.catalog(), lease, lease.begin(lockMode, readOnly));
                lease.session().assume(origin.access());
                workspace.completeSnapshot();
                if (!readOnly) {
                    holders.add(workspace);
                }
                return workspace;
            } catch (RuntimeException fault) {
                lease.close();
                TufaException failure = Faults.categorise(fault);
                if (last || failure.code() != ErrorCode.CONNECTION_LOST) {
                    throw failure;
                }
            }
        }
    }

    void ended(Workspace workspace) {
        holders.remove(workspace);
    }

    /** Whether the schema is a transient one, or the backend has nowhere to store anything. */
    boolean onlyReads() {
        return settings.transientSchema().isPresent() || backend.storage().isEmpty();
    }

    /** Refuses a change to a database that only reads. */
    void checkMay(String action) {
        if (backend.storage().isEmpty()) {
            throw new TufaException(
                            ErrorCode.TRANSIENT_SCHEMA,
                            "Tufa only reads from " + backend.name() + ", and cannot " + action + ".")
                    .withHint(
                            "A mapping is stored nowhere there: give it as --schema FILE, or as the JDBC property schemaFile.");
        } else if (onlyReads()) {
            throw new TufaException(
                            ErrorCode.TRANSIENT_SCHEMA,
                            "A database opened with a schema file changes only @writable types, and cannot " + action
                                    + ".")
                    .withHint("Run the file as a query to store its schema, and leave the option out.");
        }
    }

    Mappings mappings() {
        return mappings;
    }

    /** Has later transactions look at the mapped tables again. */
    void invalidateMappings() {
        primary.invalidateMappings();
        reads.invalidateMappings();
    }

    Writers storage(SchemaVersion version) {
        WritersOf current = writers;
        if (current == null || !current.identity().equals(version.identity())) {
            current = new WritersOf(version.identity(), new Writers(primary.storage()::tables));
            writers = current;
        }
        return current.storage();
    }

    List<SchemaCommitHook> hooks() {
        List<SchemaCommitHook> loaded = hooks;
        if (loaded == null) {
            loaded = ServiceLoader.load(SchemaCommitHook.class, Engine.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            hooks = loaded;
        }
        return loaded;
    }
}
