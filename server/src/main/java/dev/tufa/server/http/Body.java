package dev.tufa.server.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tufa.server.error.Refusal;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;

/** A JSON object of a request. A field that is null counts as absent, and one of the wrong type is refused. */
record Body(JsonNode object) {
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    static Body parse(byte[] bytes) {
        try {
            JsonNode root = JSON.readTree(bytes);
            if (!root.isObject()) {
                throw Refusal.BAD_REQUEST.error("The body must be a JSON object.");
            }
            return new Body(root);
        } catch (IOException malformed) {
            // The parser's message quotes the text, which may be a password.
            String place = malformed instanceof JsonProcessingException json && json.getLocation() != null
                    ? " at line " + json.getLocation().getLineNr() + ", column "
                            + json.getLocation().getColumnNr()
                    : "";
            throw Refusal.BAD_REQUEST.error("The body is not valid JSON" + place + ".");
        }
    }

    String text(String name) {
        return field(name, JsonNode::isTextual, "a string")
                .orElseThrow(() -> Refusal.BAD_REQUEST.error("The field '" + name + "' is missing."))
                .textValue();
    }

    boolean flag(String name, boolean otherwise) {
        return field(name, JsonNode::isBoolean, "true or false")
                .map(JsonNode::booleanValue)
                .orElse(otherwise);
    }

    /** A whole number from zero up, cut to the greatest {@code long}. */
    Optional<Long> count(String name) {
        return field(
                        name,
                        node -> node.isIntegralNumber()
                                && node.bigIntegerValue().signum() >= 0,
                        "a whole number from 0 up")
                .map(node -> node.canConvertToLong() ? node.longValue() : Long.MAX_VALUE);
    }

    /** An absent object has no fields. */
    Body options(String name) {
        return new Body(field(name, JsonNode::isObject, "an object").orElse(MissingNode.getInstance()));
    }

    Optional<JsonNode> array(String name) {
        return field(name, JsonNode::isArray, "an array");
    }

    private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String expected) {
        JsonNode node = object.path(name);
        if (node.isMissingNode() || node.isNull()) {
            return Optional.empty();
        } else if (!fits.test(node)) {
            throw Refusal.BAD_REQUEST.error("The field '" + name + "' must be " + expected + ".");
        }
        return Optional.of(node);
    }
}
