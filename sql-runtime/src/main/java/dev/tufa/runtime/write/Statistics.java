package dev.tufa.runtime.write;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.tables.Rows;
import dev.tufa.runtime.tables.StorageDialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Refreshes a table's statistics once a good part of it has changed. Safe between threads. */
final class Statistics {
    /** A smaller transaction never pays for a refresh; the backend's own upkeep serves it. */
    private static final long LARGE_WRITE = 200;

    private static final long MIN_CHANGES = 1_000;
    private static final long STALE_FRACTION = 4;

    private final Map<String, Long> changes = new ConcurrentHashMap<>();

    /** Takes note of a committed transaction's writes. */
    void committed(Rows rows, StoragePlan plan) {
        List<StoredTable> candidates = new ArrayList<>();
        rows.written().forEach((table, count) -> {
            if (changes.merge(table.key(), count, Long::sum) >= MIN_CHANGES
                    && count >= LARGE_WRITE
                    && plan.tables().contains(table)) {
                candidates.add(table);
            }
        });
        if (candidates.isEmpty()) {
            return;
        }
        try {
            rows.session().aside(session -> candidates.forEach(table -> refresh(StorageDialect.of(session), table)));
        } catch (TufaException failure) {
            // The commit stands, and the next large write tries again.
            LoggerFactory.getLogger(Statistics.class).debug("Statistics were not refreshed", failure);
        }
    }

    private void refresh(StorageDialect dialect, StoredTable table) {
        if (changes.getOrDefault(table.key(), 0L) * STALE_FRACTION >= dialect.analyzedRows(table)) {
            dialect.analyze(table);
            changes.remove(table.key());
        }
    }
}
