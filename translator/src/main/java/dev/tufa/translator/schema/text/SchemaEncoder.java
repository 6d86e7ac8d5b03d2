package dev.tufa.translator.schema.text;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Value;
import java.io.IOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes the stored form of a schema. */
final class SchemaEncoder {
    private final JsonGenerator json;

    private interface Writer<T> {
        void write(T item) throws IOException;
    }

    SchemaEncoder(JsonGenerator json) {
        this.json = json;
    }

    void write(Schema schema) throws IOException {
        json.writeStartObject();
        json.writeNumberField("version", SchemaCodec.VERSION);
        json.writeNumberField("nextTypeId", schema.nextTypeId());
        objects("structs", schema.structs(), this::struct);
        objects("types", schema.types(), id -> type(schema.definition(id)));
        objects("functions", schema.functions(), this::function);
        json.writeEndObject();
    }

    private <T> void array(String name, Collection<T> items, Writer<T> writer) throws IOException {
        if (!items.isEmpty()) {
            json.writeArrayFieldStart(name);
            for (T item : items) {
                writer.write(item);
            }
            json.writeEndArray();
        }
    }

    private <T> void objects(String name, Collection<T> items, Writer<T> fields) throws IOException {
        array(name, items, item -> {
            json.writeStartObject();
            fields.write(item);
            json.writeEndObject();
        });
    }

    private void struct(StructDefinition struct) throws IOException {
        json.writeStringField("name", struct.name());
        annotations("annotations", struct.annotations());
        objects("fields", struct.fields(), field -> {
            json.writeStringField("name", field.name());
            json.writeStringField("valueType", field.type().label());
            flag("optional", field.optional());
            annotations("annotations", field.annotations());
        });
    }

    private void type(TypeDefinition type) throws IOException {
        id("id", type.id());
        json.writeStringField("kind", type.kind().name());
        json.writeStringField("name", type.name());
        id("relation", type.relation());
        array("aliases", type.aliases(), json::writeString);
        annotations("annotations", type.annotations());
        id("supertype", type.supertype());
        annotations("subAnnotations", type.subAnnotations());
        if (type.valueType() != null) {
            json.writeStringField("valueType", type.valueType().label());
        }
        annotations("valueAnnotations", type.valueAnnotations());
        objects("capabilities", type.capabilities(), capability -> {
            json.writeStringField("kind", capability.kind().name());
            id("target", capability.target());
            flag("ordered", capability.ordered());
            annotations("annotations", capability.annotations());
        });
    }

    private void function(StoredFunction function) throws IOException {
        json.writeStringField("name", function.name());
        json.writeStringField("source", function.source());
        annotations("annotations", function.annotations());
    }

    private void annotations(String name, Annotations annotations) throws IOException {
        objects(name, annotations.all(), this::annotation);
    }

    private void annotation(Annotation annotation) throws IOException {
        json.writeStringField("kind", annotation.kind().name());
        if (annotation instanceof Annotation.Card card) {
            json.writeNumberField("min", card.cardinality().min());
            if (card.cardinality().isBounded()) {
                json.writeNumberField("max", card.cardinality().max());
            }
        } else if (annotation instanceof Annotation.Range range) {
            bound("min", range.min());
            bound("max", range.max());
        } else if (annotation instanceof Annotation.Values values) {
            array("values", values.values(), this::value);
        } else {
            array("texts", SchemaPrinter.texts(annotation), json::writeString);
        }
    }

    private void bound(String name, @Nullable Value value) throws IOException {
        if (value != null) {
            json.writeFieldName(name);
            value(value);
        }
    }

    private void value(Value value) throws IOException {
        json.writeArray(new String[] {value.type().label(), value.toString()}, 0, 2);
    }

    private void id(String name, @Nullable TypeId id) throws IOException {
        if (id != null) {
            json.writeNumberField(name, id.value());
        }
    }

    private void flag(String name, boolean isSet) throws IOException {
        if (isSet) {
            json.writeBooleanField(name, true);
        }
    }
}
