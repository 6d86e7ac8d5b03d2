package dev.tufa.conformance.driver;

import static dev.tufa.conformance.driver.Functors.functor;
import static dev.tufa.conformance.driver.Functors.list;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a pipeline's structure as {@link Functors}. */
record StructureText(JsonNode structure) {
    /** The fields of each kind of constraint, in the order of the functor's arguments. */
    private static final Map<String, List<String>> FIELDS = Map.ofEntries(
            Map.entry("isa", List.of("instance", "type")),
            Map.entry("has", List.of("owner", "attribute")),
            Map.entry("links", List.of("relation", "player", "role")),
            Map.entry("sub", List.of("subtype", "supertype")),
            Map.entry("owns", List.of("owner", "attribute")),
            Map.entry("relates", List.of("relation", "role")),
            Map.entry("plays", List.of("player", "role")),
            Map.entry("kind", List.of("kind", "type")),
            Map.entry("label", List.of("type", "label")),
            Map.entry("value", List.of("attributeType", "valueType")),
            Map.entry("is", List.of("lhs", "rhs")),
            Map.entry("iid", List.of("concept", "iid")),
            Map.entry("comparison", List.of("lhs", "rhs", "comparator")),
            Map.entry("expression", List.of("text", "assigned", "arguments")),
            Map.entry("functionCall", List.of("name", "assigned", "arguments")));

    String pipeline() {
        return functor("Pipeline", list(structure.required("stages"), this::stage));
    }

    String given(JsonNode given) {
        return functor("Given", variables(given, "variables"));
    }

    /** A function whose body this is. */
    String function(JsonNode function) {
        return functor("Function", variables(function, "arguments"), returns(function.required("returns")), pipeline());
    }

    String variable(String id) {
        return "$"
                + Objects.requireNonNullElse(
                        structure.required("variables").path(id).path("name").textValue(), "_");
    }

    JsonNode conjunction(JsonNode block) {
        return structure.required("conjunctions").required(block.intValue());
    }

    static String tag(JsonNode tagged) {
        return tagged.required("tag").textValue();
    }

    private String stage(JsonNode stage) {
        String tag = tag(stage);
        return switch (tag) {
            case "match", "insert", "put", "update" -> functor(tag, block(stage.required("block")));
            case "delete" -> functor(tag, variables(stage, "deletedVariables"), block(stage.required("block")));
            case "select", "require" -> functor(tag, variables(stage, "variables"));
            case "sort" -> functor(tag, list(stage.required("variables"), this::sortKey));
            case "offset", "limit" -> functor(tag, stage.required(tag).toString());
            case "reduce" ->
                functor(tag, list(stage.required("reducers"), this::assignment), variables(stage, "groupby"));
            default -> functor(tag);
        };
    }

    private String returns(JsonNode returns) {
        String tag = tag(returns);
        return switch (tag) {
            case "stream" -> functor(tag, variables(returns, "variables"));
            case "single" -> functor(tag, returns.required("selector").textValue(), variables(returns, "variables"));
            case "reduce" -> functor(tag, list(returns.required("reducers"), this::reducer));
            default -> functor(tag);
        };
    }

    private String sortKey(JsonNode key) {
        return functor(
                tag(key).replace("ending", ""),
                variable(key.required("variable").textValue()));
    }

    private String assignment(JsonNode assignment) {
        return functor(
                "ReduceAssign",
                variable(assignment.required("assigned").textValue()),
                reducer(assignment.required("reducer")));
    }

    private String reducer(JsonNode reducer) {
        return functor("Reducer", reducer.required("reducer").textValue(), variables(reducer, "arguments"));
    }

    private String variables(JsonNode holder, String key) {
        return list(holder.required(key), id -> variable(id.textValue()));
    }

    private String block(JsonNode block) {
        return list(conjunction(block).required("constraints"), this::constraint);
    }

    private String constraint(JsonNode constraint) {
        String tag = tag(constraint);
        return switch (tag) {
            case "or" -> functor(tag, list(constraint.required("branches"), this::block));
            case "not", "try" -> functor(tag, block(constraint.required("conjunction")));
            default ->
                functor(
                        tag.replace("!", "Exact"),
                        Objects.requireNonNull(FIELDS.get(tag.replace("!", "")), tag).stream()
                                .map(field -> argument(constraint.required(field)))
                                .toArray(String[]::new));
        };
    }

    private String argument(JsonNode argument) {
        if (argument.isTextual()) {
            return argument.textValue();
        } else if (argument.isArray()) {
            return list(argument, this::argument);
        }
        return switch (tag(argument)) {
            case "variable" -> variable(argument.required("id").textValue());
            case "label" -> argument.required("type").required("label").textValue();
            case "namedRole" -> argument.required("name").textValue();
            case "value" ->
                argument.required("valueType").textValue().equals("string")
                        ? argument.required("value").toString()
                        : argument.required("value").asText();
            default -> throw new AssertionError("The vertex is of no known kind: " + argument);
        };
    }
}
