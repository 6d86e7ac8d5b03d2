package dev.tufa.jdbc.bridge.evaluate;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes JSON, spaced as PostgreSQL's {@code json} is. Apart from {@link #toJson}, the operands are JSON already. */
public final class JsonBuilders {
    private JsonBuilders() {}

    public static @Nullable String toJson(String type, @Nullable Object value) {
        if (value == null) {
            return null;
        } else if (value instanceof List<?> items) {
            return items.stream()
                    .map(item -> String.valueOf(toJson(ValueText.elementOf(type), item)))
                    .collect(Collectors.joining(",", "[", "]"));
        } else if (value instanceof LocalDateTime local) {
            return JsonText.quoted(TimeText.timestamp(local, 'T'));
        } else if (value instanceof OffsetDateTime instant) {
            OffsetDateTime time = TimeZones.inSession(instant);
            return JsonText.quoted(TimeText.timestamp(time.toLocalDateTime(), 'T') + TimeText.offset(time.getOffset()));
        } else if (value instanceof Boolean || type.startsWith("json")) {
            return value.toString();
        }
        String text = ValueText.text(type, value);
        boolean number = value instanceof Number
                && !type.equals("interval")
                && Character.isDigit(text.charAt(text.length() - 1));
        return number ? text : JsonText.quoted(text);
    }

    public static String jsonBuildArray(@Nullable Object... items) {
        return Arrays.stream(items).map(String::valueOf).collect(Collectors.joining(", ", "[", "]"));
    }

    public static String jsonBuildObject(@Nullable Object... keysAndValues) {
        if (keysAndValues.length % 2 != 0) {
            throw Refusals.invalid("A JSON object needs a value for each key");
        }
        StringJoiner object = new StringJoiner(", ", "{", "}");
        for (int index = 0; index < keysAndValues.length; index += 2) {
            object.add(member(keysAndValues[index], keysAndValues[index + 1]));
        }
        return object.toString();
    }

    public static String jsonAgg(List<@Nullable Object> items) {
        return jsonBuildArray(items.toArray());
    }

    public static String jsonObjectAgg(List<@Nullable Object> pairs) {
        return pairs.stream()
                .map(pair -> (List<?>) Objects.requireNonNull(pair))
                .map(pair -> member(pair.get(0), pair.get(1)))
                .collect(Collectors.joining(", ", "{ ", " }"));
    }

    private static String member(@Nullable Object key, @Nullable Object value) {
        if (key == null) {
            throw Refusals.invalid("The key of a JSON object cannot be null");
        }
        return (key.toString().startsWith("\"") ? key : JsonText.quoted(key.toString())) + " : " + value;
    }
}
