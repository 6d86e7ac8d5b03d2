package dev.tufa.translator.schema.text;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Annotation;
import dev.tufa.translator.schema.AnnotationKind;
import dev.tufa.translator.schema.Annotations;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Cardinality;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.StructDefinition;
import dev.tufa.translator.schema.TypeDefinition;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads the stored form of a schema. */
final class SchemaDecoder {
    private final Map<String, JsonNode> storedStructs = new TreeMap<>();
    private final Map<String, StructDefinition> structs = new HashMap<>();

    Schema read(JsonNode root) {
        long version = root.get("version").number();
        if (version != SchemaCodec.VERSION) {
            throw new TufaException(
                            ErrorCode.UNREADABLE_SCHEMA,
                            "The schema is stored in format %d, and this Tufa reads format %d."
                                    .formatted(version, SchemaCodec.VERSION))
                    .withHint("Use a newer version of Tufa.");
        }
        root.get("structs")
                .items()
                .forEach(struct -> storedStructs.put(struct.get("name").text(), struct));
        return new Schema(
                root.get("types").map(this::type),
                storedStructs.keySet().stream().map(this::struct).toList(),
                root.get("functions").map(SchemaDecoder::function),
                (int) root.get("nextTypeId").number());
    }

    private StructDefinition struct(String name) {
        StructDefinition known = structs.get(name);
        if (known != null) {
            return known;
        }
        JsonNode stored = storedStructs.get(name);
        if (stored == null) {
            throw new IllegalArgumentException("No struct " + name);
        }
        List<StructDefinition.Field> fields = stored.get("fields")
                .map(field -> new StructDefinition.Field(
                        field.get("name").text(),
                        valueType(field),
                        field.has("optional"),
                        annotations(field.get("annotations"))));
        StructDefinition struct = new StructDefinition(name, fields, annotations(stored.get("annotations")));
        structs.put(name, struct);
        return struct;
    }

    private ValueType valueType(JsonNode holder) {
        String name = holder.get("valueType").text();
        Optional<ValueType.Primitive> primitive = ValueType.Primitive.named(name);
        return primitive.isPresent() ? primitive.get() : struct(name).type();
    }

    private TypeDefinition type(JsonNode type) {
        TypeId id = id(type.get("id"));
        return new TypeDefinition(
                id,
                Kind.valueOf(type.get("kind").text()),
                type.get("name").text(),
                type.has("relation") ? id(type.get("relation")) : null,
                type.get("aliases").map(JsonNode::text),
                annotations(type.get("annotations")),
                type.has("supertype") ? id(type.get("supertype")) : null,
                annotations(type.get("subAnnotations")),
                type.has("valueType") ? valueType(type) : null,
                annotations(type.get("valueAnnotations")),
                type.get("capabilities")
                        .map(capability -> new Capability(
                                CapabilityKind.valueOf(capability.get("kind").text()),
                                id,
                                id(capability.get("target")),
                                capability.has("ordered"),
                                annotations(capability.get("annotations")))));
    }

    private static StoredFunction function(JsonNode function) {
        return new StoredFunction(
                function.get("name").text(), function.get("source").text(), annotations(function.get("annotations")));
    }

    private static TypeId id(JsonNode number) {
        return new TypeId((int) number.number());
    }

    private static Annotations annotations(JsonNode array) {
        return array.items().isEmpty() ? Annotations.NONE : new Annotations(array.map(SchemaDecoder::annotation));
    }

    private static Annotation annotation(JsonNode stored) {
        AnnotationKind kind = AnnotationKind.valueOf(stored.get("kind").text());
        List<String> texts = stored.get("texts").map(JsonNode::text);
        return switch (kind) {
            case ABSTRACT, INDEPENDENT, CASCADE, KEY, UNIQUE, DISTINCT, WRITABLE, TRUSTED, ENCODED, MATERIALIZED ->
                new Annotation.Flag(kind);
            case CARD ->
                new Annotation.Card(new Cardinality(
                        stored.get("min").number(),
                        stored.has("max") ? stored.get("max").number() : Cardinality.UNBOUNDED));
            case RANGE ->
                new Annotation.Range(
                        stored.has("min") ? value(stored.get("min")) : null,
                        stored.has("max") ? value(stored.get("max")) : null);
            case VALUES -> new Annotation.Values(stored.get("values").map(SchemaDecoder::value));
            case SUBKEY -> new Annotation.Subkey(texts.get(0));
            case REGEX -> new Annotation.Regex(texts.get(0));
            case META -> new Annotation.Meta(texts.get(0), texts.get(1));
            case ID, COLUMN -> new Annotation.Columns(kind, texts);
            case TABLE, QUERY, POSITION, WHERE, DOC -> new Annotation.Text(kind, texts.get(0));
        };
    }

    private static Value value(JsonNode pair) {
        String label = pair.items().get(0).text();
        ValueType.Primitive type = ValueType.Primitive.named(label)
                .orElseThrow(() -> new IllegalArgumentException("No value type " + label));
        return Literals.parse(type, pair.items().get(1).text());
    }
}
