package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.tufa.api.Concept;
import dev.tufa.api.Document;
import dev.tufa.server.service.Types;
import dev.tufa.server.wire.AttributeType;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.LabelledType;
import dev.tufa.server.wire.WireDocument;
import dev.tufa.server.wire.WireType;
import dev.tufa.server.wire.WireValue;
import dev.tufa.server.wire.WireValueType;
import dev.tufa.transfer.typedb.WireValues;
import dev.tufa.transfer.wire.Struct;
import dev.tufa.translator.schema.Schema;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Types, values and documents as messages. It is for one thread, and one schema. */
final class ConceptMessages {
    static final Empty EMPTY = Empty.getDefaultInstance();

    private final Schema schema;
    private final Map<String, LabelledType> labelledTypes = new HashMap<>();
    private final Map<String, AttributeType> attributeTypes = new HashMap<>();

    ConceptMessages(Schema schema) {
        this.schema = schema;
    }

    /** The bytes of an iid that is written as 0x and pairs of digits. */
    static ByteString iid(String text) {
        return UnsafeByteOperations.unsafeWrap(HexFormat.of().parseHex(text, 2, text.length()));
    }

    WireType type(Concept.Type type) {
        WireType.Builder message = WireType.newBuilder();
        return (switch (type.kind()) {
                    case ENTITY -> message.setEntityType(labelled(type.label()));
                    case RELATION -> message.setRelationType(labelled(type.label()));
                    case ROLE -> message.setRoleType(labelled(type.label()));
                    case ATTRIBUTE -> message.setAttributeType(attributeType(type.label()));
                })
                .build();
    }

    LabelledType labelled(String label) {
        return labelledTypes.computeIfAbsent(
                label, key -> LabelledType.newBuilder().setLabel(label).build());
    }

    AttributeType attributeType(String label) {
        return attributeTypes.computeIfAbsent(label, key -> {
            AttributeType.Builder type = AttributeType.newBuilder().setLabel(label);
            Types.valueType(label, schema).ifPresent(valueType -> type.setValueType(valueType(valueType)));
            return type.build();
        });
    }

    WireDocument document(Document document) {
        return WireDocument.newBuilder().setRoot(node(document.fields())).build();
    }

    /** A struct goes as an object, since the message for one has no fields. */
    private WireDocument.Node node(@Nullable Object node) {
        WireDocument.Node.Builder message = WireDocument.Node.newBuilder();
        if (node instanceof Map<?, ?> fields) {
            WireDocument.Fields.Builder object = WireDocument.Fields.newBuilder();
            fields.forEach((name, field) -> object.putFields(String.valueOf(name), node(field)));
            message.setObject(object);
        } else if (node instanceof Value.StructValue struct) {
            WireDocument.Fields.Builder object = WireDocument.Fields.newBuilder();
            struct.type()
                    .fields()
                    .forEach(field ->
                            object.putFields(field.name(), node(struct.fields().get(field.name()))));
            message.setObject(object);
        } else if (node instanceof List<?> items) {
            WireDocument.Items.Builder array = WireDocument.Items.newBuilder();
            items.forEach(item -> array.addItems(node(item)));
            message.setArray(array);
        } else {
            message.setLeaf(leaf(node));
        }
        return message.build();
    }

    private WireDocument.Leaf.Builder leaf(@Nullable Object node) {
        WireDocument.Leaf.Builder leaf = WireDocument.Leaf.newBuilder();
        if (node instanceof Concept.Type type) {
            return switch (type.kind()) {
                case ENTITY -> leaf.setEntityType(labelled(type.label()));
                case RELATION -> leaf.setRelationType(labelled(type.label()));
                case ROLE -> leaf.setRoleType(labelled(type.label()));
                case ATTRIBUTE -> leaf.setAttributeType(attributeType(type.label()));
            };
        }
        return node == null ? leaf.setEmpty(EMPTY) : leaf.setValue(value((Value) node));
    }

    static WireValue value(Value value) {
        WireValue.Builder message = WireValue.newBuilder();
        if (!(value.type() instanceof ValueType.Primitive type)) {
            return message.setStruct(
                            Struct.newBuilder().setTypeName(value.type().label()))
                    .build();
        }
        return (switch (type) {
                    case BOOLEAN -> message.setBoolean(((Value.BooleanValue) value).value());
                    case INTEGER -> message.setInteger(((Value.IntegerValue) value).value());
                    case DOUBLE -> message.setDouble(((Value.DoubleValue) value).value());
                    case DECIMAL -> message.setDecimal(WireValues.write(((Value.DecimalValue) value).value()));
                    case STRING -> message.setString(((Value.StringValue) value).value());
                    case DATE -> message.setDate(WireValues.write(((Value.DateValue) value).value()));
                    case DATETIME -> message.setDatetime(WireValues.write(((Value.DateTimeValue) value).value()));
                    case DATETIME_TZ -> message.setZoned(WireValues.write(((Value.DateTimeTzValue) value).value()));
                    case DURATION -> message.setDuration(WireValues.write((Value.DurationValue) value));
                })
                .build();
    }

    static WireValueType valueType(ValueType type) {
        WireValueType.Builder message = WireValueType.newBuilder();
        if (!(type instanceof ValueType.Primitive primitive)) {
            return message.setStruct(Struct.newBuilder().setTypeName(type.label()))
                    .build();
        }
        return (switch (primitive) {
                    case BOOLEAN -> message.setBoolean(EMPTY);
                    case INTEGER -> message.setInteger(EMPTY);
                    case DOUBLE -> message.setDouble(EMPTY);
                    case DECIMAL -> message.setDecimal(EMPTY);
                    case STRING -> message.setString(EMPTY);
                    case DATE -> message.setDate(EMPTY);
                    case DATETIME -> message.setDatetime(EMPTY);
                    case DATETIME_TZ -> message.setZoned(EMPTY);
                    case DURATION -> message.setDuration(EMPTY);
                })
                .build();
    }
}
