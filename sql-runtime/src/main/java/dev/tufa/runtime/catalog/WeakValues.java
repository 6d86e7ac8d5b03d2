package dev.tufa.runtime.catalog;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map with weak values, to share an object by key for as long as anyone holds it. */
public final class WeakValues<K, V> {
    private final Map<K, WeakReference<V>> entries = new HashMap<>();

    synchronized @Nullable V find(K key) {
        WeakReference<V> entry = entries.get(key);
        return entry == null ? null : entry.get();
    }

    public synchronized V get(K key, Supplier<V> initial) {
        V value = find(key);
        if (value == null) {
            entries.values().removeIf(entry -> entry.refersTo(null));
            value = initial.get();
            entries.put(key, new WeakReference<>(value));
        }
        return value;
    }
}
