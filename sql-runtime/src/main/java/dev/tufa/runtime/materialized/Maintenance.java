package dev.tufa.runtime.materialized;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.CurrentFunctions;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.tables.FunctionTables;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.runtime.read.RowCursor;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.translator.materialized.ReadSet;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.FunctionName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's upkeep of the {@code @materialized} functions of a storage plan.
 *
 * <p>Around each flush, delta rules find the rows that it may change, which join a {@link Backlog}. When the function is
 * next read, or the transaction commits, those rows are computed again. So deletion, cycles and negation need no counts of
 * derivations, and the table is written, and other writers kept waiting, as late as possible.
 */
public final class Maintenance {
    private final MaintenancePlans plans;
    private final StoragePlan storage;
    private final TableAccess rows;
    private final Supplier<Layout> layout;
    private final Function<Layout, Sizes> sizes;
    private final LongSupplier ids;
    private Map<FunctionName, Backlog> backlogs = Map.of();

    /** A state to return to. */
    public static final class Mark {
        private final Map<FunctionName, Backlog> backlogs;

        private Mark(Map<FunctionName, Backlog> backlogs) {
            this.backlogs = backlogs;
        }
    }

    /** The upkeep of a transaction whose data is where {@code layout} says at each moment. */
    public Maintenance(
            MaintenancePlans plans,
            TableAccess rows,
            Supplier<Layout> layout,
            Function<Layout, Sizes> sizes,
            LongSupplier ids) {
        this.plans = plans;
        this.storage = plans.storage();
        this.rows = rows;
        this.layout = layout;
        this.sizes = sizes;
        this.ids = ids;
    }

    public Mark mark() {
        return new Mark(backlogs);
    }

    public void rollbackTo(Mark mark) {
        backlogs = mark.backlogs;
    }

    /**
     * Notes the rows that depend on some instances as the data now stands. Call it before their facts change, and after.
     *
     * @param changed gives the existing instances for which facts of a read set change
     */
    public void noteDependents(Function<ReadSet, List<Datum.Instance>> changed) {
        for (FunctionTable table : tables()) {
            List<Datum[]> input = changed.apply(table.function().reads()).stream()
                    .map(instance -> new Datum[] {instance})
                    .toList();
            if (!input.isEmpty()) {
                Backlog backlog = backlogs.getOrDefault(table.name(), Backlog.NO_ROWS);
                for (List<Integer> pattern : table.function().patterns()) {
                    backlog = backlog.isAllRows()
                            ? backlog
                            : backlog.plus(pattern, affected(table, pattern, input, backlog.room()));
                }
                setBacklog(table.name(), backlog);
            }
        }
    }

    /** Notes that independent attributes of a type may have come or gone. */
    public void noteUnowned(TypeId attribute) {
        for (FunctionTable table : tables()) {
            if (table.function().reads().unowned().contains(attribute)) {
                setBacklog(table.name(), Backlog.ALL_ROWS);
            }
        }
    }

    /** Brings the tables of some functions up to date with the transaction's writes, or suspends those that fail. */
    public void refresh(Set<FunctionName> functions) {
        for (FunctionTable table : tables()) {
            Backlog backlog = backlogs.get(table.name());
            if (backlog != null && functions.contains(table.name())) {
                status(table.name()).claim();
                refresh(table, backlog);
                setBacklog(table.name(), null);
            }
        }
    }

    /**
     * Fills the tables at the commit of a schema change.
     *
     * @param before the plan that the transaction began with
     * @param sameData whether the transaction has written no row, so that a function that has not changed keeps its rows
     */
    public void succeed(StoragePlan before, boolean sameData) {
        FunctionTables old = before.functions();
        FunctionTables next = storage.functions();
        boolean sameStatus = next.status() != null && next.status().equals(old.status());
        for (FunctionName name : old.stored().keySet()) {
            if (sameStatus && !next.stored().containsKey(name)) {
                status(name).delete();
            }
        }
        for (FunctionTable table : tables()) {
            boolean known = sameStatus && old.stored().containsKey(table.name());
            if (!known) {
                status(table.name()).create();
            }
            if (!(known && sameData && table.equals(old.described().get(table.name())))) {
                // The function that it replaces may have been suspended.
                status(table.name()).setSuspended(false);
                setBacklog(table.name(), Backlog.ALL_ROWS);
            }
        }
        refresh(next.stored().keySet());
    }

    private List<Datum[]> affected(FunctionTable table, List<Integer> pattern, List<Datum[]> input, long room) {
        List<Datum[]> found = new ArrayList<>();
        try (RowCursor cursor = reads(table, Set.of()).open(MaintenancePlans.Read.AFFECTED, pattern, input)) {
            while (found.size() <= room && cursor.next()) {
                found.add(cursor.row());
            }
        }
        return found;
    }

    private void refresh(FunctionTable table, Backlog backlog) {
        Refresh refresh = new Refresh(
                table,
                Objects.requireNonNull(storage.functions().stored().get(table.name())),
                rows,
                reads(table, currentCallees(table)),
                ids);
        if (!table.function().mayFail()) {
            refresh.run(backlog);
            return;
        }
        // The error belongs to whoever calls the function with those arguments, and not to this writer.
        Status status = status(table.name());
        boolean suspended = status.isSuspended();
        boolean failed = !rows.dialect()
                .attempt(() -> refresh.run(suspended ? Backlog.ALL_ROWS : backlog), Maintenance::isOfTheFunction);
        if (failed != suspended) {
            status.setSuspended(failed);
        }
    }

    private static boolean isOfTheFunction(TufaException failure) {
        return failure.category() == ErrorCategory.EVALUATION
                || Set.of(ErrorCode.RECURSION_LIMIT, ErrorCode.LIST_TOO_LONG, ErrorCode.BACKEND_LIMIT)
                        .contains(failure.code());
    }

    /** The other functions whose tables may be read to compute this one.  */
    private Set<FunctionName> currentCallees(FunctionTable table) {

        return tables().stream()
                .filter(callee ->
                        table.function().functions().containsKey(callee.name()) && !backlogs.containsKey(callee.name()))
                .filter(callee ->
                        !callee.function().mayFail() || !status(callee.name()).isSuspended())
                .map(FunctionTable::name)
                .collect(Collectors.toSet());
    }

    private Refresh.Reads reads(FunctionTable table, Set<FunctionName> current) {
        return (read, pattern, input) -> {
            Layout present = CurrentFunctions.of(layout.get(), current);
            Target target = new Target(
                    storage.schema(),
                    present,
                    sizes.apply(present),
                    rows.session().dialect(),
                    true);
            return plans.plan(table.function(), read, pattern, target).open(rows.session(), List.of(), input);
        };
    }

    private Collection<FunctionTable> tables() {
        return storage.functions().described().values();
    }

    private Status status(FunctionName function) {
        return Status.of(rows.session(), storage, function);
    }

    private void setBacklog(FunctionName function, @Nullable Backlog backlog) {
        Map<FunctionName, Backlog> next = new HashMap<>(backlogs);
        next.compute(function, (name, old) -> backlog);
        backlogs = next;
    }
}
