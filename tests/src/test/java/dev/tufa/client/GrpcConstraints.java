package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tufa.server.wire.WireConstraint;
import dev.tufa.server.wire.WireVertex;
import java.util.List;

/** The constraints of {@link GrpcStructures}. */
final class GrpcConstraints {
    private static final List<String> COMPARATORS = List.of("==", "!=", "<", ">", "<=", ">=", "like", "contains");

    private GrpcConstraints() {}

    static JsonNode constraint(WireConstraint wire) {
        ObjectNode json = GrpcStructures.tagged(wire.getConstraintCase());
        if (wire.hasSpan()) {
            json.putObject("textSpan")
                    .put("begin", Math.toIntExact(wire.getSpan().getBegin()))
                    .put("end", Math.toIntExact(wire.getSpan().getEnd()));
        } else {
            json.putNull("textSpan");
        }
        return switch (wire.getConstraintCase()) {
            case OR -> json.set("branches", GrpcStructures.array(wire.getOr().getBlocksList(), json::numberNode));
            case NOT -> json.put("conjunction", wire.getNot().getBlock());
            case TRY -> json.put("conjunction", wire.getTry().getBlock());
            case ISA -> edge(json.put("tag", "isa" + mark(wire.getIsa())), "instance", "type", wire.getIsa());
            case SUB -> edge(json.put("tag", "sub" + mark(wire.getSub())), "subtype", "supertype", wire.getSub());
            case HAS -> edge(json, "owner", "attribute", wire.getHas());
            case OWNS -> edge(json, "owner", "attribute", wire.getOwns());
            case RELATES -> edge(json, "relation", "role", wire.getRelates());
            case PLAYS -> edge(json, "player", "role", wire.getPlays());
            case LINKS -> {
                with(json, "relation", wire.getLinks().getRelation());
                with(json, "player", wire.getLinks().getPlayer());
                yield with(json, "role", wire.getLinks().getRole());
            }
            case KIND ->
                with(json, "type", wire.getKind().getType())
                        .put("kind", GrpcConcepts.word(wire.getKind().getKind()));
            case VALUE ->
                with(json, "attributeType", wire.getValue().getType())
                        .put("valueType", GrpcValues.label(wire.getValue().getValueType()));
            case LABEL ->
                with(json, "type", wire.getLabel().getType())
                        .put("label", wire.getLabel().getLabel());
            case IID ->
                with(json, "concept", wire.getIid().getInstance())
                        .put("iid", GrpcConcepts.iid(wire.getIid().getIid()));
            case IS -> sides(json, wire.getIs().getLeft(), wire.getIs().getRight());
            case COMPARISON ->
                sides(json, wire.getComparison().getLeft(), wire.getComparison().getRight())
                        .put("comparator", COMPARATORS.get(wire.getComparison().getComparatorValue()));
            case EXPRESSION ->
                with(json, "assigned", wire.getExpression().getAssigned())
                        .put("text", wire.getExpression().getText())
                        .set("arguments", vertices(wire.getExpression().getArgumentsList()));
            case CALL -> {
                json.put("tag", "functionCall").put("name", wire.getCall().getText());
                json.set("assigned", vertices(wire.getCall().getAssignedList()));
                yield json.set("arguments", vertices(wire.getCall().getArgumentsList()));
            }
            case CONSTRAINT_NOT_SET -> json;
        };
    }

    private static String mark(WireConstraint.Edge edge) {
        return edge.getExactness() == WireConstraint.Exactness.EXACT ? "!" : "";
    }

    private static ObjectNode edge(ObjectNode json, String subject, String object, WireConstraint.Edge edge) {
        return with(with(json, subject, edge.getSubject()), object, edge.getObject());
    }

    private static ObjectNode sides(ObjectNode json, WireVertex left, WireVertex right) {
        return with(with(json, "lhs", left), "rhs", right);
    }

    private static ObjectNode with(ObjectNode json, String key, WireVertex vertex) {
        return json.set(key, vertex(vertex));
    }

    private static JsonNode vertices(List<WireVertex> vertices) {
        return GrpcStructures.array(vertices, GrpcConstraints::vertex);
    }

    private static JsonNode vertex(WireVertex vertex) {
        ObjectNode json = GrpcStructures.tagged(vertex.getVertexCase());
        return switch (vertex.getVertexCase()) {
            case VARIABLE -> json.set("id", GrpcStructures.id(vertex.getVariable()));
            case LABEL -> json.set("type", JsonConcepts.write(GrpcConcepts.type(vertex.getLabel())));
            case VALUE ->
                json.setAll(
                        (ObjectNode) JsonConcepts.write(new RemoteConcept.Plain(GrpcValues.read(vertex.getValue()))));
            case NAMED_ROLE ->
                json.put("tag", "namedRole")
                        .put("name", vertex.getNamedRole().getName())
                        .set("variable", GrpcStructures.id(vertex.getNamedRole().getVariable()));
            case VERTEX_NOT_SET -> json;
        };
    }
}
