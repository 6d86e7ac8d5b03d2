package dev.tufa.server.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.tufa.api.Column;
import dev.tufa.api.Concept;
import dev.tufa.api.Row;
import dev.tufa.server.wire.Part;
import dev.tufa.server.wire.WireAttribute;
import dev.tufa.server.wire.WireConcept;
import dev.tufa.server.wire.WireObject;
import dev.tufa.server.wire.WireRow;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.AttributeIids;
import dev.tufa.translator.typed.Datum;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the rows of one query, a batch at a time. It writes the bytes itself, because the generated builders would
 * cost a long stream more than the backend does.
 */
final class RowEncoder {
    private static final byte[] EMPTY = new byte[0];

    private final Schema schema;
    private final ConceptMessages concepts;
    private final boolean withTypes;
    private final MessageBuffer buffer = new MessageBuffer();
    private final Map<String, Known> types = new HashMap<>();

    /** A type, and its message. */
    private static final class Known {
        final TypeId id;
        final byte[] message;

        Known(TypeId id, byte[] message) {
            this.id = id;
            this.message = message;
        }
    }

    RowEncoder(Schema schema, boolean withTypes) {
        this.schema = schema;
        this.withTypes = withTypes;
        concepts = new ConceptMessages(schema);
    }

    /** Adds a row, and returns the size of the batch so far. */
    int add(Row row, @Nullable ByteString involvedBlocks) {
        int start = buffer.begin(Part.Rows.ROWS_FIELD_NUMBER);
        List<Column> columns = row.columns();
        for (int column = 0; column < columns.size(); column++) {
            int cell = buffer.begin(WireRow.CELLS_FIELD_NUMBER);
            cell(row.get(column), columns.get(column));
            buffer.end(cell);
        }
        if (involvedBlocks != null) {
            buffer.put(WireRow.INVOLVED_BLOCKS_FIELD_NUMBER, involvedBlocks.toByteArray());
        }
        buffer.end(start);
        return buffer.size();
    }

    /** The rows added since the last batch. An unknown field is written as it stands, as the known one would be. */
    Part.Batch takeBatch() {
        UnknownFieldSet.Field rows = UnknownFieldSet.Field.newBuilder()
                .addLengthDelimited(buffer.take())
                .build();
        return Part.Batch.newBuilder()
                .setUnknownFields(UnknownFieldSet.newBuilder()
                        .addField(Part.Batch.ROWS_FIELD_NUMBER, rows)
                        .build())
                .build();
    }

    private void cell(@Nullable Concept concept, Column column) {
        if (concept == null) {
            buffer.put(WireRow.Cell.EMPTY_FIELD_NUMBER, EMPTY);
        } else if (concept instanceof Concept.Items list) {
            boolean plain = column.kind() == Column.Kind.VALUE;
            int start = buffer.begin(plain ? WireRow.Cell.VALUES_FIELD_NUMBER : WireRow.Cell.CONCEPTS_FIELD_NUMBER);
            list.items()
                    .forEach(item -> item(
                            plain ? WireRow.Values.VALUES_FIELD_NUMBER : WireRow.Concepts.CONCEPTS_FIELD_NUMBER, item));
            buffer.end(start);
        } else {
            item(
                    concept instanceof Concept.Plain
                            ? WireRow.Cell.VALUE_FIELD_NUMBER
                            : WireRow.Cell.CONCEPT_FIELD_NUMBER,
                    concept);
        }
    }

    /** A type's message is also its concept's, since their fields have the same numbers. */
    private void item(int field, Concept concept) {
        if (concept instanceof Concept.Plain plain) {
            buffer.put(field, ConceptMessages.value(plain.value()).toByteArray());
        } else if (concept instanceof Concept.Type type) {
            buffer.put(field, concepts.type(type).toByteArray());
        } else {
            int start = buffer.begin(field);
            if (concept instanceof Concept.Attribute attribute) {
                attribute(attribute);
            } else {
                object((Concept.Instance) concept);
            }
            buffer.end(start);
        }
    }

    private void object(Concept.Instance instance) {
        int start = buffer.begin(
                instance instanceof Concept.Entity
                        ? WireConcept.ENTITY_FIELD_NUMBER
                        : WireConcept.RELATION_FIELD_NUMBER);
        buffer.put(
                WireObject.IID_FIELD_NUMBER,
                HexFormat.of().parseHex(instance.iid(), 2, instance.iid().length()));
        if (withTypes) {
            buffer.put(WireObject.TYPE_FIELD_NUMBER, type(instance.type()).message);
        }
        buffer.end(start);
    }

    private void attribute(Concept.Attribute attribute) {
        Known type = type(attribute.type());
        int start = buffer.begin(WireConcept.ATTRIBUTE_FIELD_NUMBER);
        buffer.put(
                WireAttribute.IID_FIELD_NUMBER, AttributeIids.bytes(new Datum.Attribute(type.id, attribute.value())));
        if (withTypes) {
            buffer.put(WireAttribute.TYPE_FIELD_NUMBER, type.message);
        }
        buffer.put(
                WireAttribute.VALUE_FIELD_NUMBER,
                ConceptMessages.value(attribute.value()).toByteArray());
        buffer.end(start);
    }

    private Known type(String label) {
        Known known = types.get(label);
        if (known == null) {
            TypeId id = schema.find(label).orElseThrow();
            known = new Known(
                    id,
                    (schema.kind(id) == Kind.ATTRIBUTE ? concepts.attributeType(label) : concepts.labelled(label))
                            .toByteArray());
            types.put(label, known);
        }
        return known;
    }
}
