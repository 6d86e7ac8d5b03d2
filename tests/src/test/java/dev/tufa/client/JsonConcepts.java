package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tufa.api.TransactionType;
import dev.tufa.client.RemoteConcept.Kind;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Concepts and answers in the JSON form of the HTTP API. A key that the protocol promises must be there. */
public final class JsonConcepts {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonConcepts() {}

    static RemoteAnswers answers(JsonNode body) {
        RemoteAnswers.Form form = switch (text(body, "answerType")) {
            case "ok" -> RemoteAnswers.Form.OK;
            case "conceptRows" -> RemoteAnswers.Form.ROWS;
            case "conceptDocuments" -> RemoteAnswers.Form.DOCUMENTS;
            default -> throw new AssertionError("The answers are of no known type: " + body);
        };
        JsonNode structure = body.required("query").isNull() ? null : body.get("query");
        List<JsonNode> answers = body.required("answers").valueStream().toList();
        List<RemoteRow> rows = form == RemoteAnswers.Form.ROWS
                ? answers.stream().map(JsonConcepts::row).toList()
                : List.of();
        return new RemoteAnswers(
                form,
                TransactionType.valueOf(text(body, "queryType").toUpperCase(Locale.ROOT)),
                rows.isEmpty() ? outputs(structure) : rows.get(0).columns(),
                structure,
                body.required("warning").textValue(),
                rows.iterator(),
                form == RemoteAnswers.Form.DOCUMENTS ? answers.iterator() : Collections.emptyIterator());
    }

    public static RemoteConcept read(JsonNode json) {
        if (json.isArray()) {
            return new RemoteConcept.Items(
                    json.valueStream().map(JsonConcepts::read).toList());
        }
        return switch (text(json, "kind")) {
            case "entity" -> instance(Kind.ENTITY, json, null);
            case "relation" -> instance(Kind.RELATION, json, null);
            case "attribute" -> instance(Kind.ATTRIBUTE, json, value(json));
            case "value" -> new RemoteConcept.Plain(value(json));
            default -> type(json);
        };
    }

    public static JsonNode write(RemoteGiven.@Nullable Cell cell) {
        if (cell == null) {
            return NODES.nullNode();
        } else if (cell instanceof RemoteGiven.Raw raw) {
            return raw.json();
        } else if (cell instanceof RemoteConcept.Items list) {
            return NODES.arrayNode()
                    .addAll(list.items().stream().map(JsonConcepts::write).toList());
        }
        ObjectNode json = NODES.objectNode();
        if (cell instanceof RemoteConcept.Type type) {
            json.put("kind", type.kind().word() + "Type").put("label", type.label());
            return type.kind() == Kind.ATTRIBUTE ? json.put("valueType", type.valueType()) : json;
        } else if (cell instanceof RemoteConcept.Instance instance) {
            json.put("kind", instance.kind().word()).put("iid", instance.iid()).set("type", write(instance.type()));
        } else {
            json.put("kind", "value");
        }
        Value value = ((RemoteConcept) cell).value();
        if (value != null) {
            json.put("valueType", value.type().label()).set("value", JsonValues.write(value));
        }
        return json;
    }

    static String text(JsonNode json, String key) {
        return Objects.requireNonNull(json.required(key).textValue(), () -> key + " is not text in " + json);
    }

    private static List<String> outputs(@Nullable JsonNode structure) {
        return structure == null
                ? List.of()
                : structure
                        .required("outputs")
                        .valueStream()
                        .map(id -> text(structure.required("variables").required(id.textValue()), "name"))
                        .toList();
    }

    private static RemoteRow row(JsonNode json) {
        List<String> columns = new ArrayList<>();
        List<@Nullable RemoteConcept> cells = new ArrayList<>();
        for (Map.Entry<String, JsonNode> cell : json.required("data").properties()) {
            columns.add(cell.getKey());
            cells.add(cell.getValue().isNull() ? null : read(cell.getValue()));
        }
        JsonNode blocks = json.required("involvedBlocks");
        return new RemoteRow(
                columns,
                cells,
                blocks.isNull()
                        ? null
                        : blocks.valueStream().map(JsonNode::intValue).toList(),
                json);
    }

    private static RemoteConcept instance(Kind kind, JsonNode json, @Nullable Value value) {
        String iid = text(json, "iid");
        if (!iid.matches("0x[0-9a-f]+")) {
            throw new AssertionError("The iid is not lower-case hex in " + json);
        }
        JsonNode type = json.required("type");
        return new RemoteConcept.Instance(kind, iid, type.isNull() ? null : type(type), value);
    }

    private static RemoteConcept.Type type(JsonNode json) {
        String label = text(json, "label");
        return switch (text(json, "kind")) {
            case "entityType" -> new RemoteConcept.Type(Kind.ENTITY, label, null);
            case "relationType" -> new RemoteConcept.Type(Kind.RELATION, label, null);
            case "roleType" -> new RemoteConcept.Type(Kind.ROLE, label, null);
            case "attributeType" ->
                new RemoteConcept.Type(
                        Kind.ATTRIBUTE, label, json.required("valueType").textValue());
            default -> throw new AssertionError("The concept is of no known kind: " + json);
        };
    }

    private static Value value(JsonNode json) {
        return JsonValues.read(text(json, "valueType"), json.required("value"));
    }
}
