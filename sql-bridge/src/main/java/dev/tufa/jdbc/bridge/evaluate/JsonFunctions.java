package dev.tufa.jdbc.bridge.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and tests JSON. A {@code jsonb} value is its canonical text, and so are its parts. */
public final class JsonFunctions {
    private JsonFunctions() {}

    /** Checks that a text is JSON. */
    public static String json(String text) {
        JsonText.parse(text);
        return text;
    }

    public static String jsonb(String json) {
        return JsonText.parse(json).canonical(UnaryOperator.identity());
    }

    /** A text that two JSONB values share exactly when they are equal. */
    public static String equalityKey(String json) {
        return JsonText.parse(json).canonical(Decimals::trimScale);
    }

    public static String jsonType(String json) {
        return JsonText.parse(json).type().name().toLowerCase(Locale.ROOT);
    }

    public static @Nullable String member(String json, String key) {
        return JsonText.parse(json).member(key);
    }

    public static @Nullable String element(String json, int index) {
        return JsonText.parse(json).element(index);
    }

    /** In JSONB, a scalar is an array of one element. */
    public static @Nullable String elementOrSelf(String json, int index) {
        return element(JsonText.parse(json).isScalar() ? "[" + json + "]" : json, index);
    }

    public static @Nullable String descend(String json, List<@Nullable Object> path) {
        String reached = json.strip();
        for (Object step : path) {
            if (step == null || reached == null) {
                return null;
            }
            JsonText value = JsonText.parse(reached);
            boolean index =
                    value.type() == JsonText.Type.ARRAY && step.toString().matches("\\s*[-+]?\\d{1,10}");
            reached = index ? value.element(Long.parseLong(step.toString().strip())) : value.member(step.toString());
        }
        return reached;
    }

    public static @Nullable String asText(String json) {
        JsonText value = JsonText.parse(json);
        return value.type() == JsonText.Type.NULL ? null : value.text();
    }

    public static @Nullable String[] asTexts(List<@Nullable Object> values) {
        return values.stream().map(value -> asText(String.valueOf(value))).toArray(String[]::new);
    }

    public static String[] elements(String json) {
        return required(json, JsonText.Type.ARRAY).values().toArray(String[]::new);
    }

    public static String[] keys(String json) {
        return required(json, JsonText.Type.OBJECT).keys().toArray(String[]::new);
    }

    public static String[] members(String json) {
        return required(json, JsonText.Type.OBJECT).values().toArray(String[]::new);
    }

    private static JsonText required(String json, JsonText.Type type) {
        JsonText value = JsonText.parse(json);
        if (value.type() != type) {
            throw Refusals.invalid("The JSON " + Refusals.quoted(json) + " is not an "
                    + type.name().toLowerCase(Locale.ROOT));
        }
        return value;
    }

    /** Whether all or any of some texts are keys of an object, strings of an array, or the string itself. */
    public static boolean hasKeys(String json, List<@Nullable Object> keys, boolean all) {
        JsonText value = JsonText.parse(json);
        List<String> strings = value.isScalar() ? List.of(json) : value.values();
        Stream<Boolean> found = keys.stream()
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .map(key -> value.type() == JsonText.Type.OBJECT
                        ? value.keys().contains(key)
                        : strings.contains(JsonText.quoted(key)));
        return all ? found.allMatch(Boolean::booleanValue) : found.anyMatch(Boolean::booleanValue);
    }

    /** Only at the top does an array contain a bare scalar. */
    public static boolean contains(String json, String part) {
        boolean bare = JsonText.parse(json).type() == JsonText.Type.ARRAY
                && JsonText.parse(part).isScalar();
        return holds(json, bare ? "[" + part + "]" : part);
    }

    private static boolean holds(@Nullable String json, @Nullable String part) {
        if (json == null || part == null) {
            return false;
        }
        JsonText whole = JsonText.parse(json);
        JsonText wanted = JsonText.parse(part);
        return whole.type() == wanted.type()
                && switch (whole.type()) {
                    case OBJECT -> wanted.keys().stream().allMatch(key -> holds(whole.member(key), wanted.member(key)));
                    case ARRAY ->
                        wanted.values().stream()
                                .allMatch(item -> whole.values().stream().anyMatch(own -> holds(own, item)));
                    default -> equalityKey(json).equals(equalityKey(part));
                };
    }

    public static String merged(String first, String second) {
        List<JsonText> both = List.of(JsonText.parse(first), JsonText.parse(second));
        boolean objects = both.stream().allMatch(value -> value.type() == JsonText.Type.OBJECT);
        String items = Stream.of(first, second)
                .map(json -> objects || json.startsWith("[") ? json.substring(1, json.length() - 1) : json)
                .filter(content -> !content.isEmpty())
                .collect(Collectors.joining(", "));
        return jsonb(objects ? "{" + items + "}" : "[" + items + "]");
    }

    public static String without(String json, String key) {
        JsonText value = JsonText.parse(json);
        if (value.type() == JsonText.Type.OBJECT) {
            return value.keys().stream()
                    .filter(own -> !own.equals(key))
                    .map(own -> JsonText.quoted(own) + ": " + value.member(own))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return Arrays.stream(elements(json))
                .filter(item -> !item.equals(JsonText.quoted(key)))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    public static String jsonbStripNulls(String json) {
        JsonText value = JsonText.parse(json);
        List<String> items = items(value, JsonFunctions::jsonbStripNulls)
                .filter(item -> value.type() == JsonText.Type.ARRAY || !item.endsWith(": null"))
                .toList();
        return value.isScalar() ? json : json.charAt(0) + String.join(", ", items) + json.charAt(json.length() - 1);
    }

    public static String jsonbPretty(String json) {
        JsonText value = JsonText.parse(json);
        String items = items(value, JsonFunctions::jsonbPretty)
                .map(item -> "\n" + item)
                .collect(Collectors.joining(","));
        return value.isScalar()
                ? json
                : json.charAt(0) + items.replace("\n", "\n    ") + "\n" + json.charAt(json.length() - 1);
    }

    /** The elements of an array, or the members of an object with their keys, each value passed through a function. */
    private static Stream<String> items(JsonText value, UnaryOperator<String> change) {
        return IntStream.range(0, value.values().size())
                .mapToObj(index -> (value.keys().isEmpty()
                                ? ""
                                : JsonText.quoted(value.keys().get(index)) + ": ")
                        + change.apply(value.values().get(index)));
    }
}
