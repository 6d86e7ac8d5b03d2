package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.tufa.client.RemoteConcept.Kind;
import dev.tufa.server.wire.AttributeType;
import dev.tufa.server.wire.Empty;
import dev.tufa.server.wire.LabelledType;
import dev.tufa.server.wire.WireAttribute;
import dev.tufa.server.wire.WireConcept;
import dev.tufa.server.wire.WireDocument;
import dev.tufa.server.wire.WireGiven;
import dev.tufa.server.wire.WireKind;
import dev.tufa.server.wire.WireObject;
import dev.tufa.server.wire.WireRow;
import dev.tufa.server.wire.WireType;
import dev.tufa.server.wire.WireValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows, documents and given rows as gRPC carries them. */
final class GrpcConcepts {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private GrpcConcepts() {}

    static RemoteRow row(List<String> columns, WireRow row) {
        if (row.getCellsCount() != columns.size()) {
            throw new AssertionError("A row of " + row.getCellsCount() + " cells came for the columns " + columns);
        }
        List<@Nullable RemoteConcept> cells = new ArrayList<>(columns.size());
        for (int column = 0; column < columns.size(); column++) {
            cells.add(cell(row.getCells(column)));
        }
        List<Integer> blocks = row.hasInvolvedBlocks()
                ? BitSet.valueOf(row.getInvolvedBlocks().toByteArray()).stream()
                        .boxed()
                        .toList()
                : null;
        return new RemoteRow(columns, cells, blocks, null);
    }

    static JsonNode document(WireDocument.Node node) {
        return switch (node.getNodeCase()) {
            case OBJECT -> {
                ObjectNode object = NODES.objectNode();
                node.getObject().getFieldsMap().forEach((key, field) -> object.set(key, document(field)));
                yield object;
            }
            case ARRAY ->
                NODES.arrayNode()
                        .addAll(node.getArray().getItemsList().stream()
                                .map(GrpcConcepts::document)
                                .toList());
            case LEAF -> leaf(node.getLeaf());
            case NODE_NOT_SET -> throw new AssertionError("A document's node is not set.");
        };
    }

    static RemoteConcept.Type type(WireType type) {
        return switch (type.getTypeCase()) {
            case ENTITY_TYPE -> type(Kind.ENTITY, type.getEntityType());
            case RELATION_TYPE -> type(Kind.RELATION, type.getRelationType());
            case ROLE_TYPE -> type(Kind.ROLE, type.getRoleType());
            case ATTRIBUTE_TYPE -> attributeType(type.getAttributeType());
            case TYPE_NOT_SET -> throw new AssertionError("A type is not set.");
        };
    }

    static String iid(ByteString bytes) {
        if (bytes.isEmpty()) {
            throw new AssertionError("An iid is empty.");
        }
        return "0x" + HexFormat.of().formatHex(bytes.toByteArray());
    }

    static String word(WireKind kind) {
        return kind == WireKind.ROLE ? "relation:role" : kind.name().toLowerCase(Locale.ROOT);
    }

    static WireGiven given(RemoteGiven given) {
        WireGiven.Builder wire = WireGiven.newBuilder().addAllVariables(given.variables());
        for (List<RemoteGiven.@Nullable Cell> cells : given.rows()) {
            WireGiven.Row.Builder row = WireGiven.Row.newBuilder();
            cells.forEach(cell -> row.addCells(givenCell(cell)));
            wire.addRows(row);
        }
        return wire.build();
    }

    private static WireGiven.Cell.Builder givenCell(RemoteGiven.@Nullable Cell cell) {
        WireGiven.Cell.Builder wire = WireGiven.Cell.newBuilder();
        if (cell == null) {
            return wire.setEmpty(Empty.getDefaultInstance());
        } else if (cell instanceof RemoteConcept.Plain plain) {
            return wire.setValue(GrpcValues.write(plain.value()));
        } else if (cell instanceof RemoteConcept.Instance instance) {
            ByteString iid = ByteString.fromHex(instance.iid().substring(2));
            switch (instance.kind()) {
                case ENTITY -> wire.getInstanceBuilder().getEntityBuilder().setIid(iid);
                case RELATION -> wire.getInstanceBuilder().getRelationBuilder().setIid(iid);
                default -> wire.getInstanceBuilder().getAttributeBuilder().setIid(iid);
            }
            return wire;
        }
        throw new IllegalArgumentException("gRPC has no given cell for " + cell);
    }

    private static @Nullable RemoteConcept cell(WireRow.Cell cell) {
        return switch (cell.getCellCase()) {
            case EMPTY -> null;
            case CONCEPT -> concept(cell.getConcept());
            case VALUE -> plain(cell.getValue());
            case CONCEPTS ->
                new RemoteConcept.Items(cell.getConcepts().getConceptsList().stream()
                        .map(GrpcConcepts::concept)
                        .toList());
            case VALUES ->
                new RemoteConcept.Items(cell.getValues().getValuesList().stream()
                        .map(GrpcConcepts::plain)
                        .toList());
            case CELL_NOT_SET -> throw new AssertionError("A cell is not set.");
        };
    }

    private static RemoteConcept plain(WireValue value) {
        return new RemoteConcept.Plain(GrpcValues.read(value));
    }

    private static RemoteConcept concept(WireConcept concept) {
        return switch (concept.getConceptCase()) {
            case ENTITY_TYPE -> type(Kind.ENTITY, concept.getEntityType());
            case RELATION_TYPE -> type(Kind.RELATION, concept.getRelationType());
            case ROLE_TYPE -> type(Kind.ROLE, concept.getRoleType());
            case ATTRIBUTE_TYPE -> attributeType(concept.getAttributeType());
            case ENTITY -> object(Kind.ENTITY, concept.getEntity());
            case RELATION -> object(Kind.RELATION, concept.getRelation());
            case ATTRIBUTE -> attribute(concept.getAttribute());
            case CONCEPT_NOT_SET -> throw new AssertionError("A concept is not set.");
        };
    }

    private static RemoteConcept object(Kind kind, WireObject object) {
        return new RemoteConcept.Instance(
                kind, iid(object.getIid()), object.hasType() ? type(kind, object.getType()) : null, null);
    }

    private static RemoteConcept attribute(WireAttribute attribute) {
        return new RemoteConcept.Instance(
                Kind.ATTRIBUTE,
                iid(attribute.getIid()),
                attribute.hasType() ? attributeType(attribute.getType()) : null,
                GrpcValues.read(attribute.getValue()));
    }

    private static RemoteConcept.Type type(Kind kind, LabelledType type) {
        return new RemoteConcept.Type(kind, type.getLabel(), null);
    }

    private static RemoteConcept.Type attributeType(AttributeType type) {
        return new RemoteConcept.Type(
                Kind.ATTRIBUTE, type.getLabel(), type.hasValueType() ? GrpcValues.label(type.getValueType()) : null);
    }

    private static JsonNode leaf(WireDocument.Leaf leaf) {
        return switch (leaf.getLeafCase()) {
            case EMPTY -> NODES.nullNode();
            case ENTITY_TYPE ->
                fetchedType(WireKind.ENTITY, leaf.getEntityType().getLabel());
            case RELATION_TYPE ->
                fetchedType(WireKind.RELATION, leaf.getRelationType().getLabel());
            case ROLE_TYPE -> fetchedType(WireKind.ROLE, leaf.getRoleType().getLabel());
            case ATTRIBUTE_TYPE -> {
                RemoteConcept.Type type = attributeType(leaf.getAttributeType());
                yield fetchedType(WireKind.ATTRIBUTE, type.label())
                        .put("valueType", Objects.requireNonNullElse(type.valueType(), "none"));
            }
            case VALUE_TYPE -> NODES.textNode(GrpcValues.label(leaf.getValueType()));
            case ATTRIBUTE ->
                JsonValues.write(GrpcValues.read(leaf.getAttribute().getValue()));
            case VALUE -> JsonValues.write(GrpcValues.read(leaf.getValue()));
            case KIND -> NODES.textNode(word(leaf.getKind()));
            case LEAF_NOT_SET -> throw new AssertionError("A document's leaf is not set.");
        };
    }

    private static ObjectNode fetchedType(WireKind kind, String label) {
        return NODES.objectNode().put("kind", word(kind)).put("label", label);
    }
}
