package dev.tufa.runtime.materialized;

import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.read.RowCursor;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.TableAccess;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** Computes rows of one function, and writes to its table those that differ from what it holds. */
record Refresh(FunctionTable function, StoredTable table, TableAccess rows, Reads reads, LongSupplier ids) {
    private static final int PAGE = 5_000;

    /** Runs one of the function's reads. */
    interface Reads {
        RowCursor open(MaintenancePlans.Read read, List<Integer> pattern, List<Datum[]> input);
    }

    void run(Backlog backlog) {
        if (backlog.isAllRows()) {
            replaceAll();
            return;
        }
        backlog.byPattern().forEach((pattern, outdated) -> {
            for (int start = 0; start < outdated.size(); start += PAGE) {
                replace(pattern, outdated.subList(start, Math.min(outdated.size(), start + PAGE)));
            }
        });
    }

    private void replaceAll() {
        rows.count(table, rows.session().update("DELETE FROM " + table.sql(), SqlSession.Binder.NONE));
        insertComputed(List.of(), Backlog.ALL_ROWS.rows(), new HashMap<>());
    }

    private void replace(List<Integer> pattern, List<Datum[]> outdated) {
        Map<Tuple, Tuple> stored = new HashMap<>();
        try (RowCursor cursor = reads.open(MaintenancePlans.Read.STORED, pattern, outdated)) {
            while (cursor.next()) {
                Datum[] row = cursor.row();
                stored.put(
                        cells(row),
                        Tuple.of(((Datum.Plain) row[function.positions().size()]).value()));
            }
        }
        insertComputed(pattern, outdated, stored);
        rows.delete(table, List.of(function.id()), List.copyOf(stored.values()));
    }

    /** Inserts the computed rows that are not among those stored, and takes the others out of that map. */
    private void insertComputed(List<Integer> pattern, List<Datum[]> outdated, Map<Tuple, Tuple> stored) {
        List<Tuple> page = new ArrayList<>();
        try (RowCursor cursor = reads.open(MaintenancePlans.Read.COMPUTED, pattern, outdated)) {
            while (cursor.next()) {
                Tuple cells = cells(cursor.row());
                if (stored.remove(cells) == null) {
                    page.add(Tuple.ofId(ids.getAsLong()).concat(cells));
                }
                if (page.size() == PAGE) {
                    rows.insert(table, table.columns(), page);
                    page.clear();
                }
            }
        }
        rows.insert(table, table.columns(), page);
    }

    /** A row's values for all the table's columns but its id. */
    private Tuple cells(Datum[] row) {
        Tuple cells = new Tuple(table.columns().size() - 1);
        int column = 0;
        for (int index = 0; index < function.positions().size(); index++) {
            FunctionTable.Position position = function.positions().get(index);
            Datum datum = row[index];
            if (datum != null) {
                cells.set(column, datum instanceof Datum.Plain plain ? plain.value() : Instances.cell(datum));
            }
            if (position.type() != null && datum instanceof Datum.Attribute attribute) {
                cells.set(column + 1, Value.of((long) attribute.type().value()));
            }
            column += position.columns().size();
        }
        return cells;
    }
}
