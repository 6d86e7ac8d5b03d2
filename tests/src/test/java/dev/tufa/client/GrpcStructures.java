package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tufa.server.wire.WireAnalysis;
import dev.tufa.server.wire.WireAnnotation;
import dev.tufa.server.wire.WirePipeline;
import dev.tufa.server.wire.WireReducer;
import dev.tufa.server.wire.WireStage;
import dev.tufa.server.wire.WireValueType;
import dev.tufa.server.wire.WireVariable;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Restates gRPC's pipelines and analyses in the JSON form of the HTTP API, so that tests read only one form. */
final class GrpcStructures {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private GrpcStructures() {}

    static JsonNode analysis(WireAnalysis analysis) {
        ObjectNode json = NODES.objectNode().put("source", analysis.getSource());
        json.set("query", pipeline(analysis.getQuery()));
        json.set("preamble", array(analysis.getPreambleList(), GrpcStructures::function));
        json.set("fetch", analysis.hasFetch() ? fetch(analysis.getFetch()) : null);
        json.set("given", analysis.hasGiven() ? given(analysis.getGiven()) : null);
        return json;
    }

    static JsonNode pipeline(WirePipeline pipeline) {
        ObjectNode json = NODES.objectNode();
        json.set("conjunctions", array(pipeline.getConjunctionsList(), GrpcStructures::conjunction));
        json.set("stages", array(pipeline.getStagesList(), GrpcStructures::stage));
        ObjectNode variables = json.putObject("variables");
        pipeline.getVariablesMap()
                .forEach((id, name) -> variables.putObject(id.toString()).put("name", name.getName()));
        return json.set("outputs", ids(pipeline.getOutputsList()));
    }

    static <T> ArrayNode array(List<T> items, Function<T, JsonNode> form) {
        return NODES.arrayNode().addAll(items.stream().map(form).toList());
    }

    static ObjectNode tagged(String tag) {
        return NODES.objectNode().put("tag", tag);
    }

    /** An object tagged by the name of a message's case. */
    static ObjectNode tagged(Enum<?> choice) {
        if (choice.name().endsWith("NOT_SET")) {
            throw new AssertionError("A part of a structure is not set: " + choice);
        }
        return tagged(choice.name().toLowerCase(Locale.ROOT));
    }

    static JsonNode id(WireVariable variable) {
        return NODES.textNode(String.valueOf(variable.getId()));
    }

    private static JsonNode ids(List<WireVariable> variables) {
        return array(variables, GrpcStructures::id);
    }

    private static JsonNode conjunction(WirePipeline.Conjunction conjunction) {
        ObjectNode json = NODES.objectNode();
        json.putObject("annotations").set("variableAnnotations", annotations(conjunction.getAnnotationsMap()));
        return json.set("constraints", array(conjunction.getConstraintsList(), GrpcConstraints::constraint));
    }

    private static JsonNode stage(WireStage stage) {
        ObjectNode json = tagged(stage.getStageCase());
        return switch (stage.getStageCase()) {
            case MATCH -> json.put("block", stage.getMatch().getBlock());
            case INSERT -> json.put("block", stage.getInsert().getBlock());
            case PUT -> json.put("block", stage.getPut().getBlock());
            case UPDATE -> json.put("block", stage.getUpdate().getBlock());
            case DELETE ->
                json.put("block", stage.getDelete().getBlock())
                        .set("deletedVariables", ids(stage.getDelete().getDeletedList()));
            case SELECT -> json.set("variables", ids(stage.getSelect().getVariablesList()));
            case REQUIRE -> json.set("variables", ids(stage.getRequire().getVariablesList()));
            case SORT -> json.set("variables", array(stage.getSort().getKeysList(), GrpcStructures::sortKey));
            case OFFSET ->
                json.set("offset", JsonValues.write(Value.of(stage.getOffset().getCount())));
            case LIMIT ->
                json.set("limit", JsonValues.write(Value.of(stage.getLimit().getCount())));
            case REDUCE -> {
                json.set("reducers", array(stage.getReduce().getAssignmentsList(), GrpcStructures::assignment));
                yield json.set("groupby", ids(stage.getReduce().getGroupbyList()));
            }
            case DISTINCT, STAGE_NOT_SET -> json;
        };
    }

    private static JsonNode sortKey(WireStage.SortKey key) {
        return tagged(key.getDescending() ? "descending" : "ascending").set("variable", id(key.getVariable()));
    }

    private static JsonNode assignment(WireStage.Assignment assignment) {
        ObjectNode json = NODES.objectNode().set("assigned", id(assignment.getAssigned()));
        return json.set("reducer", reducer(assignment.getReducer()));
    }

    private static JsonNode reducer(WireReducer reducer) {
        return NODES.objectNode().put("reducer", reducer.getName()).set("arguments", ids(reducer.getArgumentsList()));
    }

    private static JsonNode annotations(Map<Integer, WireAnnotation> annotations) {
        ObjectNode json = NODES.objectNode();
        annotations.forEach((id, annotation) -> json.set(id.toString(), annotation(annotation)));
        return json;
    }

    private static JsonNode annotation(WireAnnotation annotation) {
        ObjectNode json = tagged(annotation.getAnnotationCase()).put("isOptional", annotation.getIsOptional());
        if (annotation.hasValue()) {
            return json.set("valueTypes", valueTypes(List.of(annotation.getValue())));
        }
        WireAnnotation.Types types = annotation.hasInstance() ? annotation.getInstance() : annotation.getType();
        return json.set(
                "annotations", array(types.getTypesList(), type -> JsonConcepts.write(GrpcConcepts.type(type))));
    }

    private static JsonNode valueTypes(List<WireValueType> types) {
        return array(types, type -> NODES.textNode(GrpcValues.label(type)));
    }

    private static JsonNode given(WireAnalysis.Given given) {
        ObjectNode json = NODES.objectNode().set("variables", ids(given.getVariablesList()));
        return json.set("variableAnnotations", annotations(given.getAnnotationsMap()));
    }

    private static JsonNode function(WireAnalysis.Function function) {
        ObjectNode json = NODES.objectNode().set("body", pipeline(function.getBody()));
        json.set("arguments", ids(function.getArgumentsList()));
        json.set("argumentAnnotations", array(function.getArgumentAnnotationsList(), GrpcStructures::annotation));
        json.set("returns", returns(function.getReturns()));
        json.putObject("returnAnnotations")
                .put("tag", function.getReturns().hasStream() ? "stream" : "single")
                .set("annotations", array(function.getReturnAnnotationsList(), GrpcStructures::annotation));
        return json;
    }

    private static JsonNode returns(WireAnalysis.Return returns) {
        ObjectNode json = tagged(returns.getFormCase());
        return switch (returns.getFormCase()) {
            case STREAM -> json.set("variables", ids(returns.getStream().getVariablesList()));
            case SINGLE ->
                json.put("selector", returns.getSingle().getSelector())
                        .set("variables", ids(returns.getSingle().getVariablesList()));
            case REDUCE -> json.set("reducers", array(returns.getReduce().getReducersList(), GrpcStructures::reducer));
            case CHECK, FORM_NOT_SET -> json;
        };
    }

    private static ObjectNode fetch(WireAnalysis.Fetch fetch) {
        return switch (fetch.getNodeCase()) {
            case OBJECT -> {
                ObjectNode json = tagged("object");
                ArrayNode fields = json.putArray("possibleFields");
                fetch.getObject()
                        .getFieldsMap()
                        .forEach((key, field) -> fields.add(fetch(field).put("key", key)));
                yield json;
            }
            case ELEMENTS -> tagged("list").set("elements", fetch(fetch.getElements()));
            case LEAF ->
                tagged("value").set("valueTypes", valueTypes(fetch.getLeaf().getValueTypesList()));
            case NODE_NOT_SET -> throw new AssertionError("A part of a fetch is not set.");
        };
    }
}
