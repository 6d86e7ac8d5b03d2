package dev.tufa.jdbc.bridge.evaluate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tufa.error.TufaException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One JSON value, split one level deep. Its parts keep their own text, as those of PostgreSQL's {@code json} do.
 *
 * @param type as {@code JSON_TYPEOF} names it
 * @param text the content of a string, or else the value's text
 * @param keys the keys of an object
 * @param values the values of an object, or the elements of an array
 */
record JsonText(Type type, String text, List<String> keys, List<String> values) {
    private static final JsonFactory PARSERS = new JsonFactory();

    /** The order of keys in {@code jsonb}: by length, and then by bytes. */
    private static final Comparator<String> KEY_ORDER = Comparator.comparing(
            key -> key.getBytes(StandardCharsets.UTF_8),
            Comparator.<byte[]>comparingInt(bytes -> bytes.length).thenComparing(Arrays::compareUnsigned));

    enum Type {
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    static JsonText parse(String json) {
        try (JsonParser parser = PARSERS.createParser(json.toCharArray())) {
            JsonToken first = parser.nextToken();
            if (first != null) {
                JsonText value = read(parser, first, json);
                if (parser.nextToken() == null) {
                    return value;
                }
            }
        } catch (IOException malformed) {
            throw invalid(json);
        }
        throw invalid(json);
    }

    private static TufaException invalid(String json) {
        return Refusals.invalid("The text " + Refusals.quoted(json) + " is not JSON");
    }

    private static JsonText read(JsonParser parser, JsonToken first, String json) throws IOException {
        if (first.isScalarValue()) {
            Type type = first == JsonToken.VALUE_STRING
                    ? Type.STRING
                    : first.isNumeric() ? Type.NUMBER : first.isBoolean() ? Type.BOOLEAN : Type.NULL;
            return new JsonText(type, parser.getText(), List.of(), List.of());
        }
        List<String> keys = new ArrayList<>();
        List<String> values = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            if (token == JsonToken.FIELD_NAME) {
                keys.add(parser.getText());
            } else {
                int start = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren().finishToken();
                values.add(json.substring(start, (int) parser.currentLocation().getCharOffset()));
            }
        }
        return new JsonText(first == JsonToken.START_OBJECT ? Type.OBJECT : Type.ARRAY, json.strip(), keys, values);
    }

    boolean isScalar() {
        return type != Type.OBJECT && type != Type.ARRAY;
    }

    /** The value of a key. Of several, the last counts. */
    @Nullable
    String member(String key) {
        int index = keys.lastIndexOf(key);
        return index < 0 ? null : values.get(index);
    }

    /** An element, counted from 0, or from the end if the index is negative. */
    @Nullable
    String element(long index) {
        long position = index < 0 ? values.size() + index : index;
        return type == Type.ARRAY && position >= 0 && position < values.size() ? values.get((int) position) : null;
    }

    /** The text that {@code jsonb} has for it, with each number passed through a function. */
    String canonical(UnaryOperator<BigDecimal> numbers) {
        return switch (type) {
            case STRING -> quoted(text);
            case NUMBER -> numbers.apply(Decimals.readNumber(text)).toPlainString();
            case ARRAY ->
                values.stream()
                        .map(value -> parse(value).canonical(numbers))
                        .collect(Collectors.joining(", ", "[", "]"));
            case OBJECT -> {
                Map<String, String> members = new TreeMap<>(KEY_ORDER);
                for (int index = 0; index < keys.size(); index++) {
                    members.put(
                            keys.get(index),
                            quoted(keys.get(index)) + ": "
                                    + parse(values.get(index)).canonical(numbers));
                }
                yield "{" + String.join(", ", members.values()) + "}";
            }
            default -> text;
        };
    }

    static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            int known = "\"\\\b\f\n\r\t".indexOf(next);
            if (known >= 0) {
                json.append('\\').append("\"\\bfnrt".charAt(known));
            } else {
                json.append(next < ' ' ? "\\u" + HexFormat.of().toHexDigits(next) : next);
            }
        }
        return json.append('"').toString();
    }
}
