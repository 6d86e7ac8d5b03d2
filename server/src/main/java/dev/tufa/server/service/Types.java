package dev.tufa.server.service;

import dev.tufa.api.Concept;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.AttributeIids;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.ValueType;
import java.util.Optional;

/** What the protocols say of a concept beyond its label and value. */
public final class Types {
    private Types() {}

    /** The own or inherited value type of an attribute type. */
    public static Optional<ValueType> valueType(String label, Schema schema) {
        return schema.find(label).flatMap(schema::valueType);
    }

    public static String iid(Concept.Attribute attribute, Schema schema) {
        return AttributeIids.of(
                new Datum.Attribute(schema.find(attribute.type()).orElseThrow(), attribute.value()));
    }
}
