package dev.tufa.conformance;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.UncheckedIOException;

/** Compares JSON documents as the scenarios do: arrays in any order, and 1 equal to 1.0. */
public final class Documents {
    private static final double RELATIVE_ERROR = 1e-12;
    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

    private Documents() {}

    public static boolean equal(String expected, String actual) {
        try {
            return equal(JSON.readTree(expected), JSON.readTree(actual));
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean equal(JsonNode expected, JsonNode actual) {
        if (expected.isObject() && actual.isObject()) {
            return expected.size() == actual.size()
                    && expected.propertyStream()
                            .allMatch(field -> equal(field.getValue(), actual.path(field.getKey())));
        }
        if (expected.isArray() && actual.isArray()) {
            return Pairing.exists(
                    expected.valueStream().toList(), actual.valueStream().toList(), Documents::equal);
        }
        if (expected.isNumber() && actual.isNumber() && (expected.isDouble() || actual.isDouble())) {
            return Math.abs(expected.asDouble() - actual.asDouble()) <= RELATIVE_ERROR * Math.abs(expected.asDouble());
        }
        return expected.equals(actual);
    }
}
