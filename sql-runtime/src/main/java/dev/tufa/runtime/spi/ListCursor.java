package dev.tufa.runtime.spi;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A cursor over items that are already in memory. */
final class ListCursor<T> implements Cursor<T> {
    private final List<T> items;
    private int position;

    ListCursor(List<T> items) {
        this.items = items;
    }

    @Override
    public @Nullable T next() {
        return position < items.size() ? items.get(position++) : null;
    }

    @Override
    public List<T> drain() {
        List<T> rest = position == 0 ? items : items.subList(position, items.size());
        close();
        return rest;
    }

    @Override
    public void close() {
        position = items.size();
    }

    @Override
    public boolean isInMemory() {
        return true;
    }

    /** The function is applied as items are taken, so that the results need no memory. */
    @Override
    public <R> Cursor<R> map(Function<T, R> function) {
        List<T> rest = drain();
        return new ListCursor<>(new AbstractList<>() {
            @Override
            public R get(int index) {
                return function.apply(rest.get(index));
            }

            @Override
            public int size() {
                return rest.size();
            }
        });
    }
}
