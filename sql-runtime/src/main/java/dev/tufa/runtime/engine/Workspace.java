package dev.tufa.runtime.engine;

import dev.tufa.api.TransactionType;
import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.layout.CurrentFunctions;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.backend.Failures;
import dev.tufa.runtime.catalog.Catalog;
import dev.tufa.runtime.catalog.LockMode;
import dev.tufa.runtime.catalog.SchemaLease;
import dev.tufa.runtime.catalog.SchemaVersion;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.query.CompiledQuery;
import dev.tufa.runtime.read.ReadPlan;
import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.runtime.read.SizeWatch;
import dev.tufa.runtime.session.JdbcSession;
import dev.tufa.runtime.session.JoinedSession;
import dev.tufa.runtime.spi.TransactionContext;
import dev.tufa.runtime.write.Store;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.materialized.MaterializedFunction;
import dev.tufa.translator.relabel.Relabelling;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.change.SchemaChanges;
import dev.tufa.translator.typed.TypedQuery;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The connection, schema and buffered writes of a transaction that has begun. {@link TransactionState} decides when it
 * commits and what a failure undoes.
 */
final class Workspace implements TransactionContext {
    private final Engine engine;
    private final Catalog catalog;
    private final SchemaLease lease;
    private final SchemaVersion committed;
    private SchemaVersion version;
    private @Nullable Store store;
    private @Nullable StoragePlan prepared;
    private boolean changesCatalog;

    /** The part of the state that is in memory. */
    record Mark(SchemaVersion version, Store.@Nullable Mark store, boolean changesCatalog, LockMode lockMode) {}

    Workspace(Engine engine, Catalog catalog, SchemaLease lease, SchemaVersion version) {
        this.engine = engine;
        this.catalog = catalog;
        this.lease = lease;
        this.committed = version;
        this.version = version;
    }

    SchemaLease lease() {
        return lease;
    }

    SchemaVersion schemaVersion() {
        return version;
    }

    boolean hasWritten() {
        return store != null || changesCatalog;
    }

    Mark mark() {
        return new Mark(version, store == null ? null : store.mark(), changesCatalog, lease.lockMode());
    }

    void rollbackTo(Mark mark) {
        version = mark.version();
        changesCatalog = mark.changesCatalog();
        lease.lowerTo(mark.lockMode());
        if (mark.store() == null) {
            store = null;
        } else {
            Objects.requireNonNull(store).rollbackTo(mark.store());
        }
    }

    /** A run of a query. One that only reads uses the store just if an earlier one wrote. */
    Execution execution(QueryText text) {
        Store writes = text.transactionType() == TransactionType.READ ? store : store();
        return new Execution(lease.session(), text.literals(), committed.storage(), version.sizes(), writes)
                .keepingTypes(engine.isHosted());
    }

    /** A run of a query, once the transaction has the lock and the isolation that the query needs. */
    Execution admit(QueryText text) {
        CompiledQuery query = text.compile(version);
        if (query.writesOwnTables()
                || (query.transactionType() == TransactionType.WRITE
                        && engine.backend().storage().isEmpty())) {
            engine.checkMay("write");
            LockMode needed = session().hasSnapshot() ? LockMode.WRITER : LockMode.SOLE_WRITER;
            if (committed.isStored() && !lease.lockMode().covers(needed)) {
                lease.raise(needed);
            }
        }
        Execution execution = execution(text);
        if (!session().hasSnapshot()
                && (query.needsSnapshot(execution) || MappedTables.hidesTables(version.mapped()))) {
            throw Failures.needsSnapshot("This query");
        }
        return execution;
    }

    /** Names every table in one statement, where the backend would otherwise take each one's snapshot at another time. */
    void completeSnapshot() {
        if (session() instanceof JoinedSession joined && joined.hasPartialSnapshot()) {
            Set<Table.Named> tables =
                    SizeWatch.tablesOf(schema(), committed.storage().layout());
            committed
                    .storage()
                    .tables()
                    .forEach(table -> tables.add(new Table.Named(List.of(table.sqlSchema(), table.name()))));
            if (!tables.isEmpty()) {
                joined.script(tables.stream()
                        .map(table -> "EXISTS (SELECT 1 FROM " + table.fromItem() + " WHERE FALSE)")
                        .collect(Collectors.joining(", ", "SELECT ", "")));
            }
        }
    }

    /** Applies a schema query. */
    void changeSchema(Query.SchemaQuery query) {
        if (!changesCatalog) {
            engine.hooks().forEach(hook -> hook.beforeMigration(this));
        }
        Checker next = Checker.of(Relabelling.apply(schema(), query));
        next.checkFunctionsAtDefinition(schema());
        MaterializedFunction.checkAll(next);
        adopt(next);
    }

    private void adopt(Checker next) {
        Layout mapped = engine.mappings().resolve(next.schema(), version.mapped(), session());
        store().changeSchema(next.schema(), mapped);
        version = version.changedTo(next, mapped);
        changesCatalog = true;
    }

    /** Runs the checks that wait for the commit, and everything else that can still fail cleanly. */
    void prepareCommit() {
        session().needSavepoints(false);

        if (changesCatalog) {
            SchemaChanges.commit(schema());
            checker().checkFunctionsAtCommit();
        }
        prepared = store == null ? committed.storage() : store.prepareCommit(lease.claimant(), lease::sawEveryCommit);
        if (changesCatalog && prepared.format() < StoragePlan.FORMAT) {
            store().upgrade(prepared);
            prepared = prepared.upgraded();
        }
        if (hasWritten()) {
            session().checkCancelled();
        }
        // A hook's DDL may not be part of the transaction, so nothing may stop it half done.
        session().control(null);
        if (changesCatalog) {
            Checkpoint.during(() -> {}, () -> {
                engine.hooks().forEach(hook -> hook.beforeCommit(this));
                return null;
            });
        }
    }

    void commit() {
        if (changesCatalog) {
            if (store != null && store.hasWrittenTo(committed.storage())) {
                lease.excludeDirectReads();
            }
            lease.commitSchema(version, Objects.requireNonNull(prepared));
        } else {
            lease.commit();
        }
    }

    /** The error to report for a failed commit. */
    TufaException explainCommit(TufaException failure) {
        return store == null ? failure : store.explainCommit(failure);
    }

    /** Upkeep that follows a commit, and whose failure must not make the commit look lost. */
    void afterCommit() {
        try {
            if (store != null && !session().isInTransaction()) {
                store.afterCommit();
            }
        } catch (TufaException skipped) {
            // Statistics that stay old for now are refreshed after a later write.
        }
    }

    private Store store() {
        if (store == null) {
            store = engine.storage(committed)
                    .begin(
                            session(),
                            committed.storage(),
                            layout -> version.sizes().current(session(), layout));
        }
        return store;
    }

    @Override
    public Schema schema() {
        return version.schema();
    }

    @Override
    public Checker checker() {
        return version.checker();
    }

    @Override
    public Layout layout() {
        if (prepared != null) {
            return prepared.layout();
        }
        Layout stored = committed.storage().layout();
        return store == null ? stored : CurrentFunctions.of(store.layout(), store.refresh(stored.currentFunctions()));
    }

    @Override
    public JdbcSession session() {
        return lease.session();
    }

    @Override
    public Object version() {
        return List.of(version, layout().version());
    }

    @Override
    public Optional<SqlStatement> asSingleSql(TypedQuery query) {
        ReadRequest request = new ReadRequest(
                query.given(), query.stages(), query.output(), query.functions(), ReadRequest.Scope.WHOLE);
        Layout layout = layout();
        Sizes sizes = version.sizes().current(session(), layout);
        return ReadPlan.compile(
                        request, new Target(schema(), layout, sizes, session().dialect(), engine.rewrites()))
                .asSingleSql();
    }

    @Override
    public Checked compile(String text) {
        QueryText query = engine.read(Source.of(text), version);
        if (query.transactionType() != TransactionType.READ) {
            throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "Only a query that reads can stand here.");
        }
        return new Checked(query.compile(version).typed(), query.literals());
    }

    @Override
    public Optional<String> setting(String key) {
        return committed.isStored() ? catalog.table().setting(session(), key) : Optional.empty();
    }

    @Override
    public void putSetting(String key, String content) {
        if (lease.lockMode() != LockMode.EXCLUSIVE) {
            throw new TufaException(ErrorCode.WRONG_TRANSACTION_TYPE, "Only a schema transaction changes the catalog.");
        }
        catalog.table().putSetting(session(), key, content);
        changesCatalog = true;
    }
}
