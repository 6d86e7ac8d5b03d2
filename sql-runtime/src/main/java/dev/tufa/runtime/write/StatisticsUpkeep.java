package dev.tufa.runtime.write;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.runtime.tables.TableAccess;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Refreshes a table's statistics once a good part of it has changed. Thread-safe. */
final class StatisticsUpkeep {
    /** A smaller transaction never pays for a refresh; the backend's own upkeep serves it. */
    private static final long LARGE_WRITE = 200;

    private static final long MIN_CHANGES = 1_000;
    private static final long STALE_FRACTION = 4;

    private final Map<String, Long> changes = new ConcurrentHashMap<>();

    /** Takes note of a committed transaction's writes. */
    void committed(TableAccess rows, StoragePlan plan) {
        rows.written().forEach((table, count) -> {
            long changed = changes.merge(table.key(), count, Long::sum);
            if (changed >= MIN_CHANGES && count >= LARGE_WRITE && plan.tables().contains(table)) {
                refresh(rows.dialect(), table, changed);
            }
        });
    }

    private void refresh(StorageDialect dialect, StoredTable table, long changed) {
        try {
            if (dialect.analyzeUpTo(table, changed * STALE_FRACTION)) {
                changes.remove(table.key());
            }
        } catch (TufaException failure) {
            // The commit stands, and the next large write tries again.
            LoggerFactory.getLogger(StatisticsUpkeep.class).debug("Statistics were not refreshed", failure);
        }
    }
}
