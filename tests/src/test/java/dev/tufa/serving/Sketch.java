package dev.tufa.serving;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tufa.client.RemoteAnswers;
import dev.tufa.client.RemoteConcept;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query's structure and rows as short text. */
record Sketch(JsonNode structure) {
    /** Every field of a constraint, in the order in which they are written. */
    private static final List<String> FIELDS = List.of(
            "kind",
            "instance",
            "subtype",
            "supertype",
            "owner",
            "attribute",
            "relation",
            "player",
            "role",
            "type",
            "label",
            "attributeType",
            "valueType",
            "concept",
            "iid",
            "lhs",
            "comparator",
            "rhs",
            "text",
            "name",
            "assigned",
            "arguments",
            "branches",
            "conjunction");

    /** A line for each block, with its constraints. */
    static List<String> blocks(RemoteAnswers answers) {
        return new Sketch(Objects.requireNonNull(answers.structure())).blocks();
    }

    /** A line for each row: its cells, and then its blocks. An instance without a value shows as its type. */
    static List<String> rows(RemoteAnswers answers) {
        return answers.rowList().stream()
                .map(row -> row.cells().stream().map(Sketch::cell).collect(Collectors.joining(" ", "", " "))
                        + row.involvedBlocks())
                .toList();
    }

    private static String cell(@Nullable RemoteConcept concept) {
        if (concept instanceof RemoteConcept.Type type) {
            return type.label();
        } else if (concept instanceof RemoteConcept.Instance instance && instance.value() == null) {
            return Objects.requireNonNull(instance.type()).label();
        }
        return concept == null
                ? "-"
                : String.valueOf(Objects.requireNonNull(concept.value()).unwrap());
    }

    List<String> blocks() {
        return structure
                .required("conjunctions")
                .valueStream()
                .map(block -> block.required("constraints")
                        .valueStream()
                        .map(this::constraint)
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** A line for each block, with what its variables can hold. */
    List<String> annotations() {
        return structure
                .required("conjunctions")
                .valueStream()
                .map(block -> block.required("annotations")
                        .required("variableAnnotations")
                        .propertyStream()
                        .map(entry -> variable(entry.getKey()) + ":" + annotation(entry.getValue()))
                        .sorted()
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    static String annotation(JsonNode annotation) {
        Stream<String> types = annotation.has("valueTypes")
                ? annotation.required("valueTypes").valueStream().map(JsonNode::textValue)
                : annotation
                        .required("annotations")
                        .valueStream()
                        .map(type -> type.required("label").textValue());
        return annotation.required("tag").textValue()
                + types.sorted().toList()
                + (annotation.required("isOptional").booleanValue() ? "?" : "");
    }

    List<String> variables(JsonNode ids) {
        return ids.valueStream().map(id -> variable(id.textValue())).toList();
    }

    private String constraint(JsonNode constraint) {
        return FIELDS.stream()
                .filter(constraint::has)
                .map(field -> part(constraint.required(field)))
                .collect(Collectors.joining(", ", constraint.required("tag").textValue() + "(", ")"));
    }

    private String part(JsonNode part) {
        if (!part.isObject()) {
            return part.isArray() ? part.valueStream().map(this::part).toList().toString() : part.asText();
        }
        return switch (part.required("tag").textValue()) {
            case "variable" -> variable(part.required("id").textValue());
            case "label" -> part.required("type").required("label").textValue();
            case "namedRole" -> part.required("name").textValue() + ":";
            default -> part.required("value").toString();
        };
    }

    private String variable(String id) {
        return "$"
                + Objects.requireNonNullElse(
                        structure.required("variables").path(id).path("name").textValue(), "_");
    }
}
