package dev.tufa.runtime.fetch;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object of a document: an immutable, ordered map that shares its keys with its siblings. */
final class Fields extends AbstractMap<String, @Nullable Object> {
    private final List<String> keys;
    private final @Nullable Object[] values;

    Fields(List<String> keys, @Nullable Object[] values) {
        this.keys = keys;
        this.values = values;
    }

    @Override
    public @Nullable Object get(Object key) {
        int index = keys.indexOf(key);
        return index < 0 ? null : values[index];
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
                return new Iterator<>() {
                    private int index;

                    @Override
                    public boolean hasNext() {
                        return index < values.length;
                    }

                    @Override
                    public Map.Entry<String, @Nullable Object> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        index++;
                        return new AbstractMap.SimpleImmutableEntry<String, @Nullable Object>(
                                keys.get(index - 1), values[index - 1]);
                    }
                };
            }

            @Override
            public int size() {
                return values.length;
            }
        };
    }
}
