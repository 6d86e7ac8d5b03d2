package dev.tufa.runtime.engine;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.QueryOptions;
import dev.tufa.api.Settings;
import dev.tufa.api.Transaction;
import dev.tufa.api.TransactionType;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.generate.MappingGenerator;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.backend.Backend;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.CatalogTable;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.Mappings;
import dev.tufa.runtime.catalog.SchemaLease;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.session.Connector;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.QueryControl;
import dev.tufa.runtime.session.Sessions;
import dev.tufa.runtime.spi.SchemaCommitHook;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.write.Writers;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.translator.schema.text.SchemaPrinter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open database: the entry to the runtime. */
public final class Engine implements Database {
    private final Settings settings;
    private final boolean rewrites;
    private final SyntaxLimits syntaxLimits;
    private final Backend backend;
    private final Mappings mappings;
    private final Catalog primary;
    private final Catalog reads;
    private final Housekeeping housekeeping;
    private final Set<Workspace> holders = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile @Nullable List<SchemaCommitHook> hooks;
    private volatile @Nullable WritersOf writers;

    /** Id blocks belong to one database, and must not be used in a later one of the same name. */
    private record WritersOf(String identity, Writers storage) {}

    private Engine(Settings settings, boolean rewrites) {
        this.settings = settings;
        this.rewrites = rewrites;
        syntaxLimits = new SyntaxLimits(
                settings.limits().maxQueryBytes(), settings.limits().maxNesting());
        backend = Backend.at(settings.location().orElse(""));
        mappings = new Mappings(backend::catalog);
        Connector connector = backend.connector(settings);
        primary = catalog(connector);
        try {
            reads = connector.replicas().map(this::catalog).orElse(primary);
        } catch (RuntimeException failure) {
            primary.close();
            throw failure;
        }
        housekeeping = new Housekeeping(this, primary);
    }

    private Catalog catalog(Connector connector) {
        return new Catalog(
                new CatalogTable(settings.database()),
                new Sessions(backend.name(), backend.dialect(), connector, settings),
                backend.storage().orElse(null),
                mappings,
                rewrites);
    }

    /** Connects, checks the catalog's format, and removes what a crash left behind. */
    public static Database open(Settings settings) {
        return open(settings, true);
    }

    /** The same, with the optimiser's rewrites on or off. Answers are the same; off serves to test that. */
    public static Database open(Settings settings, boolean rewrites) {
        Engine engine = Faults.categorised(() -> new Engine(settings, rewrites));
        engine.housekeeping.atOpen();
        return engine;
    }

    @Override
    public Transaction begin(TransactionType type) {
        return transaction(type, false);
    }

    private RunningTransaction transaction(TransactionType type, boolean single) {
        Catalog catalog = type == TransactionType.READ ? reads : primary;
        return new RunningTransaction(this, catalog, new TransactionState(this, catalog, type, single));
    }

    @Override
    public PreparedQuery prepare(String text) {
        return prepare(Source.of(text));
    }

    @Override
    public PreparedQuery prepare(Source source) {
        return new QueryControl(QueryOptions.DEFAULT).superviseToEnd(() -> check(source));
    }

    private QueryText check(Source source) {
        QueryText text = read(source, primary.lastSeen());
        if (text.transactionType() != TransactionType.SCHEMA) {
            try {
                Faults.categorised(() -> text.compile(primary.lastSeen()));
            } catch (TufaException perhapsOutdated) {
                Faults.categorised(() -> text.compile(primary.refresh()));
            }
        }
        return text;
    }

    @Override
    public Answers query(String text, @Nullable GivenRows given, QueryOptions options) {
        return query(() -> read(Source.of(text), reads.lastSeen()), given, options);
    }

    @Override
    public Answers query(PreparedQuery prepared, @Nullable GivenRows given, QueryOptions options) {
        QueryText text = QueryText.of(prepared);
        return query(() -> text, given, options);
    }

    private Answers query(Supplier<QueryText> reader, @Nullable GivenRows given, QueryOptions options) {
        QueryControl control = new QueryControl(options);
        QueryText text;
        try {
            text = control.supervise(reader);
            Answers answers = control.supervise(() -> switch (text.transactionType()) {
                case READ -> DirectRead.attempt(reads, text, given, control);
                case WRITE -> DirectWrite.attempt(this, primary, text, given, control);
                case SCHEMA -> null;
            });
            if (answers != null) {
                return answers;
            }
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            control.finish();
            throw Faults.categorise(fault);
        }
        try {
            return queryAlone(text, given, control);
        } catch (TufaException failure) {
            if (text.transactionType() != TransactionType.READ || !reads.mappingsAreStale() || control.isStopped()) {
                throw failure;
            }
            // The read was compiled for a mapped table that has since changed.
            return queryAlone(text, given, new QueryControl(options));
        }
    }

    private Answers queryAlone(QueryText text, @Nullable GivenRows given, QueryControl control) {
        return transaction(text.transactionType(), true).query(() -> text, given, control);
    }

    @Override
    public Explanation explain(String source, Set<Explanation.Section> sections) {
        QueryText text = read(Source.of(source), primary.lastSeen());
        boolean writes =
                text.transactionType() == TransactionType.WRITE && sections.contains(Explanation.Section.ANALYSIS);
        try (RunningTransaction transaction =
                transaction(writes ? TransactionType.WRITE : TransactionType.READ, true)) {
            return transaction.explain(text, sections);
        }
    }

    @Override
    public String schemaText() {
        return SchemaPrinter.print(primary.refresh().schema());
    }

    @Override
    public String proposeMapping(@Nullable String sqlSchema) {
        return Faults.categorised(() -> {
            try (JdbcSession session = reads.sessions().open()) {
                session.autoCommit();
                return session.withConnection(
                        connection -> MappingGenerator.generate(backend.catalog(connection), sqlSchema));
            }
        });
    }

    @Override
    public String name() {
        return settings.database();
    }

    @Override
    public boolean isReachable(Duration timeout) {
        return primary.sessions().isReachable(timeout);
    }

    @Override
    public void drop() {
        housekeeping.drop();
    }

    @Override
    public void close() {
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

    /** Begins a transaction. An idle connection that turns out to be dead is replaced, once. */
    Workspace begin(Catalog catalog, LockMode lockMode, boolean readOnly, QueryControl control) {
        if (lockMode == LockMode.EXCLUSIVE) {
            checkMay("change the stored schema");
            housekeeping.beforeSchemaTransaction();
        }
        for (boolean last = false; ; last = true) {
            SchemaLease lease = catalog.lease();
            try {
                lease.session().control(control);
                Workspace workspace = new Workspace(this, catalog, lease, lease.begin(lockMode, readOnly));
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
                    .withHint("Give the mapping as a schema file.");
        } else if (onlyReads()) {
            throw new TufaException(
                            ErrorCode.TRANSIENT_SCHEMA,
                            "A database opened with a schema file only reads, and cannot " + action + ".")
                    .withHint("Run the file as a query to store its schema, and leave the option out.");
        }
    }

    Mappings mappings() {
        return mappings;
    }

    /** Finds the reason behind a statement that did not fit its tables: a newer schema, or a changed mapped table. */
    TufaException diagnose(TufaException failure, Workspace workspace) {
        boolean misfit = failure.code() == ErrorCode.TABLE_CHANGED
                || (failure.getCause() instanceof SQLException
                        && (failure.code() == ErrorCode.INTERNAL || failure.code() == ErrorCode.BACKEND_REFUSED_VALUE));
        boolean suspect = workspace.schemaVersion().schema().hasMappings()
                && (misfit
                        || failure.code() == ErrorCode.INVALID_MAPPING
                        || failure.category() == ErrorCategory.EVALUATION);
        if (!(misfit || suspect) || workspace.session().isBroken()) {
            return failure;
        }
        try {
            if (misfit) {
                workspace.lease().checkSchemaUnchanged();
            }
            if (suspect) {
                workspace.session().outsideTransaction(fresh -> checkMappedTables(workspace.schemaVersion(), fresh));
            }
            return failure;
        } catch (TufaException reason) {
            return reason.category() == ErrorCategory.CONFLICT || reason.category() == ErrorCategory.SCHEMA
                    ? reason
                    : failure;
        }
    }

    /** If a mapped table has changed, later transactions are to see that, and a mapping that no longer fits fails. */
    private void checkMappedTables(SchemaVersion version, SqlSession session) {
        Layout present = mappings.reload(version, session);
        if (!MappedTables.areAlike(present, version.mapped())) {
            primary.invalidateMappings();
            reads.invalidateMappings();
            MappedTables.newFault(present, version.mapped()).ifPresent(fault -> {
                throw fault;
            });
        }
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
