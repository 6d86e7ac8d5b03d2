package dev.tufa.server.http;

import dev.tufa.api.Concept;
import dev.tufa.server.service.Types;
import dev.tufa.translator.schema.Schema;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Concepts as the HTTP API spells them, as trees for {@link JsonWriter}. */
final class ConceptJson {
    private final Schema schema;

    ConceptJson(Schema schema) {
        this.schema = schema;
    }

    /** An object of these names and values, in order. */
    static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int index = 0; index < namesAndValues.length; index += 2) {
            fields.put(String.valueOf(namesAndValues[index]), namesAndValues[index + 1]);
        }
        return fields;
    }

    /** A cell of a row. */
    @Nullable
    Object cell(@Nullable Concept concept, boolean withTypes) {
        if (concept instanceof Concept.Instance instance) {
            boolean entity = instance instanceof Concept.Entity;
            Concept.Type type =
                    new Concept.Type(entity ? Concept.Type.Kind.ENTITY : Concept.Type.Kind.RELATION, instance.type());
            return object(
                    "kind",
                    entity ? "entity" : "relation",
                    "iid",
                    instance.iid(),
                    "type",
                    withTypes ? type(type) : null);
        } else if (concept instanceof Concept.Attribute attribute) {
            return object(
                    "kind", "attribute",
                    "iid", Types.iid(attribute, schema),
                    "value", attribute.value(),
                    "valueType", attribute.value().type().label(),
                    "type", withTypes ? type(new Concept.Type(Concept.Type.Kind.ATTRIBUTE, attribute.type())) : null);
        } else if (concept instanceof Concept.Plain plain) {
            return value(plain.value());
        } else if (concept instanceof Concept.Items list) {
            return list.items().stream().map(item -> cell(item, withTypes)).toList();
        }
        return concept instanceof Concept.Type type ? type(type) : null;
    }

    static Map<String, @Nullable Object> value(Value value) {
        return object("kind", "value", "value", value, "valueType", value.type().label());
    }

    Map<String, @Nullable Object> type(Concept.Type type) {
        Map<String, @Nullable Object> fields =
                object("kind", type.kind().name().toLowerCase(Locale.ROOT) + "Type", "label", type.label());
        if (type.kind() == Concept.Type.Kind.ATTRIBUTE) {
            fields.put("valueType", valueType(type).orElse(null));
        }
        return fields;
    }

    /** A node of a document, where a type has a form of its own. */
    Object inDocument(Object node) {
        if (!(node instanceof Concept.Type type)) {
            return node;
        }
        return switch (type.kind()) {
            case ENTITY -> object("kind", "entity", "label", type.label());
            case RELATION -> object("kind", "relation", "label", type.label());
            case ROLE -> object("kind", "relation:role", "label", type.label());
            case ATTRIBUTE ->
                object(
                        "kind",
                        "attribute",
                        "label",
                        type.label(),
                        "valueType",
                        valueType(type).orElse("none"));
        };
    }

    private Optional<String> valueType(Concept.Type type) {
        return Types.valueType(type.label(), schema).map(ValueType::label);
    }
}
