package dev.tufa.api;

import dev.tufa.error.text.TerminalText;
import dev.tufa.value.Value;
import dev.tufa.value.text.JsonForm;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes answers as JSON. The few shapes involved do not justify loading a JSON library. */
final class Json {
    private final StringBuilder text = new StringBuilder();

    private Json() {}

    static String write(Object tree) {
        Json json = new Json();
        json.append(tree);
        return json.text.toString();
    }

    private void append(@Nullable Object node) {
        if (node instanceof String string) {
            appendString(string);
        } else if (node instanceof Value value) {
            append(JsonForm.of(value));
        } else if (node instanceof Concept concept) {
            append(plainForm(concept));
        } else if (node instanceof Map<?, ?> fields) {
            appendObject(fields);
        } else if (node instanceof List<?> items) {
            appendArray(items);
        } else {
            text.append(node);
        }
    }

    private static Object plainForm(Concept concept) {
        if (concept instanceof Concept.Instance instance) {
            Map<String, String> fields = new LinkedHashMap<>();
            fields.put("type", instance.type());
            fields.put("iid", instance.iid());
            return fields;
        }
        if (concept instanceof Concept.Attribute attribute) {
            return attribute.value();
        }
        if (concept instanceof Concept.Plain plain) {
            return plain.value();
        }
        if (concept instanceof Concept.Items list) {
            return list.items();
        }
        return Map.of("label", ((Concept.Type) concept).label());
    }

    private void appendObject(Map<?, ?> fields) {
        text.append('{');
        String separator = "";
        for (Map.Entry<?, ?> field : fields.entrySet()) {
            text.append(separator);
            appendString(String.valueOf(field.getKey()));
            text.append(':');
            append(field.getValue());
            separator = ",";
        }
        text.append('}');
    }

    private void appendArray(List<?> items) {
        text.append('[');
        String separator = "";
        for (Object item : items) {
            text.append(separator);
            append(item);
            separator = ",";
        }
        text.append(']');
    }

    /** Escapes the C1 controls and line separators too, so that the line is safe on a terminal. */
    private void appendString(String string) {
        text.append('"');
        for (int index = 0; index < string.length(); index++) {
            char unit = string.charAt(index);
            switch (unit) {
                case '"' -> text.append("\\\"");
                case '\\' -> text.append("\\\\");
                case '\n' -> text.append("\\n");
                case '\r' -> text.append("\\r");
                case '\t' -> text.append("\\t");
                default -> {
                    if (TerminalText.isControl(unit)) {
                        text.append("\\u").append(HexFormat.of().toHexDigits(unit));
                    } else {
                        text.append(unit);
                    }
                }
            }
        }
        text.append('"');
    }
}
