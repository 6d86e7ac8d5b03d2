package dev.tufa.translator.typed;

import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The identity of an entity or a relation: a generated id, or the key of a mapped row. */
public sealed interface Identity {
    /** An instance in Tufa's own tables. */
    record Native(long id) implements Identity {}

    /** A new row of a mapped table, whose key the backend gives when the row is sent. Only write stages see one. */
    final class Pending implements Identity {
        private @Nullable Key key;

        public @Nullable Key key() {
            return key;
        }

        public void settle(Key stored) {
            key = stored;
        }
    }

    /** A row of a mapped table, by the values of its key columns. */
    record Key(List<Value> values) implements Identity {
        public Key {
            values = List.copyOf(values);
        }
    }
}
