package dev.tufa.runtime.mapped;

import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Writes to mapped instances that have not been sent to the backend, grouped by instance. */
public final class MappedBuffer {
    private static final int FULL = 20_000;

    private final Map<Datum.Instance, Change> changes = new LinkedHashMap<>();
    private int size;
    private boolean hasNew;
    private boolean putsRows;
    private boolean last;

    /** The changes to one instance. */
    static final class Change {
        final Datum.Instance instance;
        final WritableType type;
        final Map<TypeId, Members> members = new LinkedHashMap<>(8);
        boolean deleted;

        Change(Datum.Instance instance, WritableType type) {
            this.instance = instance;
            this.type = type;
        }

        boolean isNew() {
            return instance.identity() instanceof Identity.Pending;
        }
    }

    /** A datum in which each new mapped instance that has been stored has its key. */
    public static Datum settled(Datum datum) {
        if (datum instanceof Datum.Instance instance && instance.identity() instanceof Identity.Pending pending) {
            Identity.Key key = pending.key();
            return key == null ? datum : new Datum.Instance(instance.type(), key);
        }
        return datum instanceof Datum.Items list
                ? new Datum.Items(
                        list.items().stream().map(MappedBuffer::settled).toList())
                : datum;
    }

    /** The same for each cell of a row, in place. */
    public static Datum[] settled(Datum[] row) {
        Arrays.setAll(row, column -> row[column] == null ? null : settled(row[column]));
        return row;
    }

    /** Whether a datum is a new mapped instance that has yet to be stored. */
    public static boolean isPending(Datum datum) {
        return datum instanceof Datum.Instance instance
                && instance.identity() instanceof Identity.Pending pending
                && pending.key() == null;
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    public boolean isFull() {
        return size >= FULL;
    }

    /** Whether it holds an instance that has no key yet. */
    public boolean hasNew() {
        return hasNew;
    }

    /** Says that the new instances were looked for and not found, so that a clash on a key may be a race. */
    public void markAsPut() {
        putsRows = true;
    }

    /** Says that nothing follows these changes but the commit, which may go with them. */
    public void markAsLast() {
        last = true;
    }

    boolean isLast() {
        return last;
    }

    boolean putsRows() {
        return putsRows;
    }

    Collection<Change> changes() {
        return changes.values();
    }

    Change of(Datum.Instance instance) {
        return Objects.requireNonNull(changes.get(instance));
    }

    public Datum.Instance create(WritableType type) {
        Datum.Instance instance = new Datum.Instance(type.type(), new Identity.Pending());
        hasNew = true;
        change(instance, type);
        return instance;
    }

    public Members edit(Datum.Instance holder, WritableType type, TypeId target) {
        return change(holder, type).members.computeIfAbsent(target, key -> new Members());
    }

    public boolean isDeleted(Datum.Instance instance) {
        Change change = changes.get(instance);
        return change != null && change.deleted;
    }

    public void delete(Datum.Instance instance, WritableType type) {
        Change change = change(instance, type);
        change.deleted = true;
        change.members.clear();
    }

    private Change change(Datum.Instance instance, WritableType type) {
        Checkpoint.poll();
        size++;
        return changes.computeIfAbsent(instance, key -> new Change(instance, type));
    }
}
