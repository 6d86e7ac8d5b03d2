package dev.tufa.translator.typed;

import dev.tufa.value.Value;
import java.util.List;

/** The identity of an entity or a relation: a generated id, or the key of a mapped row. */
public sealed interface Identity {
    /** An instance in Tufa's own tables. */
    record Native(long id) implements Identity {}

    /** A row of a mapped table, by the values of its key columns. */
    record Key(List<Value> values) implements Identity {
        public Key {
            values = List.copyOf(values);
        }
    }
}
