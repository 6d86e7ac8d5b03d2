package dev.tufa.value.text;

import dev.tufa.error.text.TerminalText;
import dev.tufa.value.Value;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists, strings, numbers, booleans, {@link Value}s and null as one line of JSON that is safe on a terminal.
 * These few shapes do not justify loading a JSON library.
 */
public final class JsonWriter {
    private final StringBuilder text = new StringBuilder();
    private final UnaryOperator<Object> converter;

    private JsonWriter(UnaryOperator<Object> converter) {
        this.converter = converter;
    }

    public static String write(@Nullable Object tree) {
        return write(tree, UnaryOperator.identity());
    }

    /** Writes a tree that also holds the caller's own classes. The converter sees each node before it is written. */
    public static String write(@Nullable Object tree, UnaryOperator<Object> converter) {
        JsonWriter writer = new JsonWriter(converter);
        writer.append(tree);
        return writer.text.toString();
    }

    private void append(@Nullable Object original) {
        Object node = original == null ? null : converter.apply(original);
        if (node instanceof String string) {
            appendString(string);
        } else if (node instanceof Value value) {
            append(JsonForm.of(value));
        } else if (node instanceof Map<?, ?> fields) {
            appendObject(fields);
        } else if (node instanceof List<?> items) {
            appendArray(items);
        } else {
            text.append(node);
        }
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

    private void appendString(String string) {
        String escaped = TerminalText.escape(string.replace("\\", "\\\\").replace("\"", "\\\""));
        text.append('"').append(escaped).append('"');
    }
}
