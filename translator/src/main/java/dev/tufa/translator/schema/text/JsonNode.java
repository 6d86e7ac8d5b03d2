package dev.tufa.translator.schema.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A parsed JSON value: a scalar's text, an array's items or an object's fields. An absent one is empty. */
record JsonNode(String text, List<JsonNode> items, Map<String, JsonNode> fields) {
    private static final JsonNode ABSENT = new JsonNode("", List.of(), Map.of());

    /** Reads the value that starts at the parser's current token. */
    static JsonNode read(JsonParser json) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<JsonNode> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(json));
            }
            return new JsonNode("", items, Map.of());
        }
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, JsonNode> fields = new HashMap<>();
            while (json.nextToken() != JsonToken.END_OBJECT) {
                String name = json.currentName();
                json.nextToken();
                fields.put(name, read(json));
            }
            return new JsonNode("", List.of(), fields);
        }
        return new JsonNode(json.getText(), List.of(), Map.of());
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    JsonNode get(String name) {
        return fields.getOrDefault(name, ABSENT);
    }

    long number() {
        return Long.parseLong(text);
    }

    <T> List<T> map(Function<JsonNode, T> convert) {
        List<T> converted = new ArrayList<>(items.size());
        items.forEach(item -> converted.add(convert.apply(item)));
        return converted;
    }
}
