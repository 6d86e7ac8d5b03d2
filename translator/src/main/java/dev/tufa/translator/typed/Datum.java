package dev.tufa.translator.typed;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import java.util.List;

/** A cell of a row at run time. An empty cell is null. */
public sealed interface Datum {
    /** An entity or a relation, with its direct type. */
    record Instance(TypeId type, Identity identity) implements Datum {}

    /** An attribute, which is its direct type and its value. */
    record Attribute(TypeId type, Value value) implements Datum {}

    /** A plain value. */
    record Plain(Value value) implements Datum {}

    /** A type of the schema. */
    record Type(TypeId type) implements Datum {}

    /** A list. */
    record Items(List<Datum> items) implements Datum {
        public Items {
            items = List.copyOf(items);
        }
    }
}
