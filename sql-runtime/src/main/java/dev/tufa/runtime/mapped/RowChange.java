package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Column;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The change to one row of a user's table. An entity and the relations that are its foreign keys share one. */
final class RowChange {
    /**
     * A player that some of the row's columns are to name.
     *
     * @param replaced the columns whose values may be overwritten; none, for a new relation
     */
    record Link(RowLink columns, Datum.Instance player, TypeId role, List<Column> replaced) {
        boolean canWait() {
            return columns.columns().stream().anyMatch(Column::nullable);
        }
    }

    /** The instance whose identity finds the row, and which messages name. */
    final Datum.Instance instance;

    final WritableType type;
    final Map<Column, @Nullable Value> values = new LinkedHashMap<>(8);
    final List<Link> links = new ArrayList<>(0);

    /** New relations that are in this row, and get their identity from it. */
    final List<MappedBuffer.Change> hosted = new ArrayList<>(0);

    Map<Column, String> constants = Map.of();
    boolean deleted;

    RowChange(Datum.Instance instance, WritableType type) {
        this.instance = instance;
        this.type = type;
    }

    boolean isNew() {
        return MappedBuffer.isPending(instance);
    }

    Tuple key() {
        return Tuple.of(MappedBuffer.settled(instance));
    }

    RowStatements.Rows rows() {
        return RowStatements.Rows.by(type.table().source(), type.identity());
    }

    /** Gives a column a value, and says whether that agrees with any other that it was given. */
    boolean set(Column column, Value value) {
        Value other = values.put(column, value);
        return other == null || other.equals(value);
    }

    /** Empties a column, unless it is also given a value. */
    void clear(Column column) {
        values.putIfAbsent(column, null);
    }

    void fix(Map<Column, String> more) {
        if (constants.isEmpty()) {
            constants = more;
        } else {
            constants = new LinkedHashMap<>(constants);
            constants.putAll(more);
        }
    }

    boolean waitsForPlayer() {
        for (Link link : links) {
            if (MappedBuffer.isPending(link.player())) {
                return true;
            }
        }
        return false;
    }

    /** What rows must have in common to be one statement. */
    record Shape(TypeId type, List<Column> columns, Map<Column, String> constants) {}

    Shape shape() {
        Map<Column, String> unset = constants;
        if (!constants.isEmpty() && !Collections.disjoint(constants.keySet(), values.keySet())) {
            unset = new LinkedHashMap<>(constants);
            unset.keySet().removeAll(values.keySet());
        }
        return new Shape(type.type(), List.copyOf(values.keySet()), unset);
    }

    Tuple cells() {
        Tuple cells = new Tuple(values.size());
        int index = 0;
        for (Value value : values.values()) {
            cells.set(index++, value);
        }
        return cells;
    }
}
