package dev.tufa.runtime.catalog;

import dev.tufa.runtime.query.CompiledQuery;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Compiled queries, keyed by their text without its literals. Look-ups take no lock. A full cache evicts the plans not
 * used since the last eviction.
 */
public final class PlanCache {
    private static final int MOST_PLANS = 1_000;

    /** A longer text is a script that runs once, and its plan would be large. */
    private static final int LONGEST_KEY = 32_768;

    private final Map<String, Entry> entries = new ConcurrentHashMap<>();

    private static final class Entry {
        final CompiledQuery query;
        volatile boolean used;

        Entry(CompiledQuery query) {
            this.query = query;
        }
    }

    public @Nullable CompiledQuery find(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return null;
        }
        if (!entry.used) {
            entry.used = true;
        }
        return entry.query;
    }

    public void put(String key, CompiledQuery query) {
        if (key.length() > LONGEST_KEY) {
            return;
        }
        while (entries.size() >= MOST_PLANS) {
            entries.values().removeIf(entry -> !entry.used);
            entries.values().forEach(entry -> entry.used = false);
        }
        entries.put(key, new Entry(query));
    }
}
