package dev.tufa.runtime.spi;

import java.util.List;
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
}
