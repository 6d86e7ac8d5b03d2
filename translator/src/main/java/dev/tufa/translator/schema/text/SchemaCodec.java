package dev.tufa.translator.schema.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.translator.schema.Schema;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/**
 * The form in which the catalog stores a schema: JSON that keeps type ids, and loads without the TypeQL parser or any
 * validation. Fields at their default are left out, so a later version can add some.
 */
public final class SchemaCodec {
    static final int VERSION = 1;

    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private SchemaCodec() {}

    public static String encode(Schema schema) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            new SchemaEncoder(json).write(schema);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
        return text.toString();
    }

    public static Schema decode(String text) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            return new SchemaDecoder().read(JsonNode.read(json));
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException error) {
            throw new TufaException(ErrorCode.UNREADABLE_SCHEMA, "The stored schema is damaged.", error);
        }
    }
}
