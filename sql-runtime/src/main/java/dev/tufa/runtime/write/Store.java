package dev.tufa.runtime.write;

import dev.tufa.api.WriteCounts;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.CurrentFunctions;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.constraint.Counts;
import dev.tufa.runtime.constraint.PlayerClaims;
import dev.tufa.runtime.constraint.Rules;
import dev.tufa.runtime.mapped.Refusals;
import dev.tufa.runtime.materialized.Maintenance;
import dev.tufa.runtime.materialized.MaintenancePlans;
import dev.tufa.runtime.migration.DataValidation;
import dev.tufa.runtime.migration.Migration;
import dev.tufa.runtime.tables.Facts;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Identity;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The data side of one write or schema transaction.
 *
 * <p>Writes are buffered, and a schema change reaches the tables only when they are next needed. So
 * any method here may run SQL, and whoever rolls SQL back must also {@link #rollbackTo} a mark.
 */
public final class Store {
    private final TableAccess rows;
    private final IdBlocks sharedIds;
    private final StatisticsUpkeep statistics;
    private final Ledger ledger = new Ledger();
    private final MappedWrites mapped = new MappedWrites(this);
    private final StoragePlan committed;
    private final Function<Layout, Sizes> sizes;
    private final Maintenance functions;
    private Buffer buffer;
    private boolean accounting;
    private @Nullable Pending pending;
    private WriteCounts counts = WriteCounts.NONE;

    /** Used once the schema has changed, since a rollback may then take the sequence with it. */
    private @Nullable IdBlocks ownIds;

    /** A schema that the tables have not caught up with. */
    record Pending(Schema schema, Layout mapped) {}

    /** A state to return to. */
    public record Mark(
            Rules rules,
            @Nullable Pending pending,
            @Nullable IdBlocks ownIds,
            Ledger.Mark ledger,
            Maintenance.Mark functions) {}

    Store(
            TableAccess rows,
            Rules rules,
            IdBlocks sharedIds,
            StatisticsUpkeep statistics,
            MaintenancePlans plans,
            Function<Layout, Sizes> sizes) {
        this.rows = rows;
        this.committed = rules.plan();
        this.sizes = sizes;
        this.functions = maintenance(plans);
        this.sharedIds = sharedIds;
        this.statistics = statistics;
        this.buffer = new Buffer(rules, ledger.checks());
    }

    /** Stores the buffered writes, which may then break a constraint. */
    public void flush() {
        mapped.flush();
        if (!buffer.isEmpty()) {
            Buffer full = storeBuffer();
            ClaimUpdates.run(full.changes(), facts());
            new LinkGuard(rows, plan(), ledger).linked(full.linkedPlayers());
        }
    }

    /** Where a read finds everything that this transaction has written. It reads no function from its table. */
    public Layout layout() {
        migrate(Migration.Moment.MIDWAY);
        flush();
        return CurrentFunctions.of(storedLayout(), Set.of());
    }

    /**
     * Brings the tables of those of the functions that are {@code @materialized} up to date, and returns them. After a schema
     * change that waits for the commit, so there are none.
     */
    public Set<FunctionName> refresh(Set<FunctionName> wanted) {
        if (!maintainsFunctions()) {
            return Set.of();
        }
        flush();
        Set<FunctionName> kept = new HashSet<>(wanted);
        kept.retainAll(committed.functions().stored().keySet());
        functions.refresh(kept);
        return kept;
    }

    /** The present state. Take it with the SQL savepoint, when no write is buffered. */
    public Mark mark() {
        flush();
        return new Mark(buffer.rules(), pending, ownIds, ledger.mark(), functions.mark());
    }

    /** Returns to a state whose SQL savepoint has been rolled back to. */
    public void rollbackTo(Mark mark) {
        buffer = new Buffer(mark.rules, ledger.checks());
        mapped.forget();
        pending = mark.pending;
        ownIds = mark.ownIds;
        ledger.rollbackTo(mark.ledger);
        functions.rollbackTo(mark.functions);
        counts = WriteCounts.NONE;
        if (ownIds != null) {
            ownIds.forget();
        }
    }

    /**
     * Moves to another schema, unless the stored data breaks it. Cardinalities wait for the commit.
     *
     * @param mapped the layout of the new schema's mapped types
     */
    public void changeSchema(Schema next, Layout mapped) {
        flush();
        new DataValidation(facts(), pending == null ? plan().schema() : pending.schema(), next, mapped).run();
        pending = new Pending(next, mapped);
        if (ownIds == null) {
            ownIds = new IdBlocks();
        }
    }

    /** Finishes the transaction's work and checks what is due at commit; returns the plan to record. */
    public StoragePlan prepareCommit(Optional<PlayerClaims.Claimant> claimant, BooleanSupplier sawEveryCommit) {
        migrate(Migration.Moment.COMMIT);
        flush();
        new Deleter(this).deleteEmptyRelations(ledger.possiblyEmpty());
        ledger.checks().check(buffer.rules(), new Counts(facts()));
        if (!hasChangedSchema()) {
            // A schema transaction has no concurrent writer to guard against.
            new LinkGuard(rows, plan(), ledger).settle(claimant, sawEveryCommit);
            refresh(committed.functions().stored().keySet());
        } else {
            boolean sameData = rows.written().values().stream().allMatch(written -> written == 0);
            maintenance(new MaintenancePlans(plan())).succeed(committed, sameData);
        }
        return plan();
    }

    /** Refreshes the statistics of the tables that the committed transaction changed a lot. */
    public void afterCommit() {
        statistics.committed(rows, plan());
    }

    /** Whether any row has been changed in a table that an earlier plan has. */
    public boolean hasWrittenTo(StoragePlan earlier) {
        Set<String> names = earlier.tables().stream().map(StoredTable::name).collect(Collectors.toSet());
        return rows.written().entrySet().stream()
                .anyMatch(written -> written.getValue() > 0
                        && names.contains(written.getKey().name()));
    }

    /** What was written since the last call. */
    public WriteCounts takeCounts() {
        WriteCounts taken = counts;
        counts = WriteCounts.NONE;
        return taken;
    }

    /** The tables, unless the transaction has changed the schema or holds facts in the overflow. */
    public Optional<SetWrite.Tables> forSetWrites() {
        flush();
        return !hasChangedSchema() && ledger.spilled().isEmpty()
                ? Optional.of(new SetWrite.Tables(buffer.rules(), rows.dialect()))
                : Optional.empty();
    }

    /** Runs writes whose rows are in the tables already. */
    <T> T withoutStoring(Supplier<T> writes) {
        accounting = true;
        try {
            T result = writes.get();
            flush();
            return result;
        } finally {
            accounting = false;
        }
    }

    boolean isAccounting() {
        return accounting;
    }

    /** Makes the tables fit the schema, before a write stage runs. */
    void beginWrites() {
        migrate(Migration.Moment.MIDWAY);
    }

    Buffer buffer() {
        return buffer;
    }

    Facts facts() {
        return new Facts(rows, plan(), storedLayout());
    }

    MappedWrites mapped() {
        return mapped;
    }

    TableAccess rows() {
        return rows;
    }

    void flushIfFull() {
        if (buffer.isFull() || mapped.buffer().isFull()) {
            rows.session().checkCancelled();
            flush();
        }
    }

    /** Says that the next write stage ends a transaction that writes only mapped tables. */
    public void mayCommitAfterNextStage() {
        mapped.endsWithStage = true;
    }

    /** Stores the rows of a {@code put}, which were looked for and not found. */
    public void flushPut() {
        if (mapped.buffer().hasNew()) {
            mapped.buffer().markAsPut();
            flush();
        }
    }

    /** The rows of a write stage, once their new mapped instances are stored and have keys. */
    public List<Datum[]> settle(List<Datum[]> written) {
        if (mapped.buffer().hasNew()) {
            flush();
        }
        return written instanceof WrittenRows stage ? stage.settle() : written;
    }

    /** Locks the rows of those instances that are of {@code @writable} types. */
    public void lock(Collection<Datum.Instance> instances) {
        instances.stream()
                .filter(instance -> plan().schema().isWritable(instance.type()))
                .collect(Collectors.groupingBy(Datum.Instance::type, TreeMap::new, Collectors.toList()))
                .forEach(mapped.facts()::lock);
    }

    /** The error to report for a failed commit. */
    public TufaException explainCommit(TufaException failure) {
        return mapped.isUsed() ? Refusals.atCommit(failure, rows.dialect().userTables()) : failure;
    }

    Datum.Instance create(TypeId type) {
        return create(type, nextSequence());
    }

    private long nextSequence() {
        return (ownIds == null ? sharedIds : ownIds).next(rows.dialect());
    }

    /** Notes that independent attributes of a type may have come or gone. */
    void changedUnowned(TypeId attribute) {
        functions.noteUnowned(attribute);
    }

    private Layout storedLayout() {
        return plan().layout(ledger.spilled());
    }

    private Maintenance maintenance(MaintenancePlans plans) {
        return new Maintenance(plans, rows, this::storedLayout, sizes, this::nextSequence);
    }

    private boolean hasChangedSchema() {
        return ownIds != null;
    }

    private boolean maintainsFunctions() {
        return !hasChangedSchema() && !committed.functions().stored().isEmpty();
    }

    Datum.Instance create(TypeId type, long sequence) {
        Datum.Instance instance = new Datum.Instance(type, new Identity.Native(NativeIds.of(type, sequence)));
        buffer.create(instance);
        return instance;
    }

    void count(WriteCounts more) {
        counts = counts.plus(more);
    }

    StoragePlan plan() {
        return buffer.rules().plan();
    }

    private Buffer storeBuffer() {
        Buffer full = buffer;
        buffer = new Buffer(full.rules(), ledger.checks());
        if (maintainsFunctions()) {
            functions.noteDependents(reads -> full.changedIn(reads, Change.Kind.CREATED));
        }
        new Flush(full, facts(), ledger).run(accounting);
        if (maintainsFunctions()) {
            functions.noteDependents(reads -> full.changedIn(reads, Change.Kind.DELETED));
            full.independent().stream()
                    .map(attribute -> ((Datum.Attribute) attribute).type())
                    .distinct()
                    .forEach(this::changedUnowned);
        }
        return full;
    }

    private void migrate(Migration.Moment moment) {
        if (pending == null) {
            return;
        }
        Migration migration = Migration.plan(facts(), ledger.spilled(), pending.schema(), pending.mapped(), moment);
        Rules rules = new Rules(migration.after());
        ledger.checks().addChanged(buffer.rules(), rules);
        ledger.forgetSpills();
        ledger.forgetWrites();
        buffer = new Buffer(rules, ledger.checks());
        pending = null;
        migration.run(this::rewrite, this::facts);
    }

    /** Stores facts that a migration moves. They were checked before, and it makes their claims. */
    private void rewrite(TypeId target, Map<Datum.Instance, List<Datum>> members) {
        members.forEach((holder, moved) -> {
            Edit edit = buffer.edit(holder, target);
            edit.clear();
            moved.forEach(edit::add);
        });
        storeBuffer();
    }

    /** Brings the tables of a plan from an earlier storage format to the current one, inside the transaction. */
    public void upgrade(StoragePlan stored) {
        rows.dialect().upgrade(stored.tables());
    }
}
