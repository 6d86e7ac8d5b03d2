package dev.tufa.translator.typed;

import dev.tufa.value.Value;
import java.util.List;

/** What tells an entity or a relation from the others. */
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
