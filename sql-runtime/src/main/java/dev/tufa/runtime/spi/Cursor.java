package dev.tufa.runtime.spi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stream of items that is read once, and may hold a result of the backend open. */
public interface Cursor<T> extends AutoCloseable {
    /** The next item, or null after the last. */
    @Nullable
    T next();

    @Override
    void close();

    /** The items of a list. */
    static <T> Cursor<T> over(List<T> items) {
        return new ListCursor<>(items);
    }

    /** Whether the items are there already, so that {@link #drain} reads nothing and copies nothing. */
    default boolean isInMemory() {
        return false;
    }

    /** The next items, up to {@code most} of them. */
    default List<T> take(int most) {
        List<T> items = new ArrayList<>();
        while (items.size() < most) {
            T item = next();
            if (item == null) {
                break;
            }
            items.add(item);
        }
        return items;
    }

    /** All that is left. It closes this cursor. */
    default List<T> drain() {
        try {
            return take(Integer.MAX_VALUE);
        } finally {
            close();
        }
    }

    /** Each item as the function turns it. */
    default <R> Cursor<R> map(Function<T, R> function) {
        Cursor<T> source = this;
        return new Cursor<>() {
            @Override
            public @Nullable R next() {
                T item = source.next();
                return item == null ? null : function.apply(item);
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }

    /** What the function makes of each batch of items, read one batch at a time. */
    default <R> Cursor<R> mapBatches(int size, Function<List<T>, List<R>> function) {
        Cursor<T> source = this;
        return new Cursor<>() {
            private Iterator<R> batch = Collections.emptyIterator();
            private boolean exhausted;

            @Override
            public @Nullable R next() {
                while (!batch.hasNext() && !exhausted) {
                    List<T> items = source.take(size);
                    exhausted = items.size() < size;
                    if (!items.isEmpty()) {
                        batch = function.apply(items).iterator();
                    }
                }
                return batch.hasNext() ? batch.next() : null;
            }

            @Override
            public void close() {
                source.close();
            }
        };
    }
}
