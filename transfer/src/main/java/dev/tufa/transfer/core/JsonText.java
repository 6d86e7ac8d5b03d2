package dev.tufa.transfer.core;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON as plain objects: maps, lists, strings, booleans, {@link Numeral}s and null. */
public final class JsonText {
    private JsonText() {}

    /** A JSON number as it was written, so that no digit is lost before its type is known. */
    public record Numeral(String text) implements Serializable {
        @Override
        public String toString() {
            return text;
        }
    }

    /** Loaded only when JSON is read. */
    private static final class Parsers {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
    }

    /** The one value in the text. */
    public static @Nullable Object read(String text) throws IOException {
        try (JsonParser parser = Parsers.FACTORY.createParser(text)) {
            parser.nextToken();
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "More follows the value");
            }
            return value;
        }
    }

    /** A streaming parser, for a file that may not fit in memory. */
    public static JsonParser parser(Reader text) {
        try {
            return Parsers.FACTORY.createParser(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** What the parser found wrong, in brackets after a space, without its advice to Java programmers. */
    public static String describe(IOException failure) {
        if (failure instanceof JsonEOFException) {
            return " (it ends too early)";
        }
        return failure instanceof JsonProcessingException json
                ? " ("
                        + json.getOriginalMessage()
                                .replaceFirst("(?s)(: | \\((code|for|start|[A-Z])).*", "")
                                .replaceFirst("\\((.*)", "$1")
                        + ")"
                : "";
    }

    /** The value that starts at the parser's current token. */
    public static @Nullable Object read(JsonParser parser) throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                fields.put(name, read(parser));
            }
            return fields;
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        JsonToken token = parser.currentToken();
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token.isNumeric() ? new Numeral(parser.getText()) : parser.getText();
    }
}
