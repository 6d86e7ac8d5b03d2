package dev.tufa.translator.check.scope;

import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A worklist that releases each item once all the variables that it depends on are known. */
public final class Worklist<T> {
    private final Predicate<Variable> known;
    private final Map<Variable, List<Entry<T>>> waiting = new LinkedHashMap<>();
    private final Queue<Entry<T>> ready = new PriorityQueue<>();
    private int added;

    private static final class Entry<T> implements Comparable<Entry<T>> {
        private final T item;
        private final long order;
        private int missing;

        Entry(T item, long order) {
            this.item = item;
            this.order = order;
        }

        @Override
        public int compareTo(Entry<T> other) {
            return Long.compare(order, other.order);
        }
    }

    public Worklist(Predicate<Variable> known) {
        this.known = known;
    }

    /** Adds an item. Among those that are ready, lower ranks come first, and then earlier ones. */
    public void add(T item, Collection<Variable> needs, int rank) {
        Entry<T> entry = new Entry<>(item, ((long) rank << Integer.SIZE) + added++);
        for (Variable variable : needs) {
            if (!known.test(variable)) {
                entry.missing++;
                waiting.computeIfAbsent(variable, key -> new ArrayList<>()).add(entry);
            }
        }
        if (entry.missing == 0) {
            ready.add(entry);
        }
    }

    /** Releases the items that waited only for this variable. */
    public void learn(Variable variable) {
        List<Entry<T>> entries = waiting.remove(variable);
        if (entries == null) {
            return;
        }
        for (Entry<T> entry : entries) {
            entry.missing--;
            if (entry.missing == 0) {
                ready.add(entry);
            }
        }
    }

    /** The next item that is ready, or null. */
    public @Nullable T poll() {
        Entry<T> entry = ready.poll();
        return entry == null ? null : entry.item;
    }

    /** The variables that some item still waits for. */
    Set<Variable> awaited() {
        return Collections.unmodifiableSet(waiting.keySet());
    }
}
