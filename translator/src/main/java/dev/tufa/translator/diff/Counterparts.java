package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.Optional;

/** Pairs the types of two schemas. A type is the same in both if it has the same label and kind. */
record Counterparts(Schema before, Schema after) {
    /** What a type of the old schema is in the new one. */
    Optional<TypeId> next(TypeId type) {
        return find(before, type, after);
    }

    /** What a type of the new schema was in the old one. */
    Optional<TypeId> previous(TypeId type) {
        return find(after, type, before);
    }

    private static Optional<TypeId> find(Schema from, TypeId type, Schema in) {
        return labelled(in, from.label(type)).filter(found -> in.kind(found) == from.kind(type));
    }

    /** The type that has a label, which an alias does not find. */
    static Optional<TypeId> labelled(Schema schema, String label) {
        return schema.find(label).filter(type -> schema.label(type).equals(label));
    }
}
