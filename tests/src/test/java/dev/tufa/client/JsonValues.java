package dev.tufa.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Values in the JSON form of the HTTP API. */
final class JsonValues {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("'T'HH:mm:ss.SSSSSSSSS", Locale.ROOT);

    private JsonValues() {}

    /** Reads a value, which must be spelt in the one way that the protocol allows. */
    static Value read(String valueType, JsonNode json) {
        Optional<ValueType.Primitive> type = ValueType.Primitive.named(valueType);
        if (type.isEmpty()) {
            return struct(valueType);
        }
        Value value = read(type.get(), json);
        JsonNode spelling = write(value);
        if (json.isIntegralNumber() ? !spelling.toString().equals(json.toString()) : !spelling.equals(json)) {
            throw new AssertionError("The " + valueType + " " + json + " should be spelt " + spelling + ".");
        }
        return value;
    }

    static Value struct(String name) {
        return new Value.StructValue(new ValueType.Struct(name, List.of()), Map.of());
    }

    static JsonNode write(Value value) {
        Object plain = value.unwrap();
        if (plain instanceof Boolean truth) {
            return NODES.booleanNode(truth);
        } else if (plain instanceof Long whole) {
            return whole == whole.intValue() ? NODES.numberNode(whole.intValue()) : NODES.numberNode(whole);
        } else if (plain instanceof Double number) {
            return NODES.numberNode(number);
        }
        return NODES.textNode(text(plain));
    }

    private static Value read(ValueType.Primitive type, JsonNode json) {
        String text = json.asText();
        return switch (type) {
            case BOOLEAN -> Value.of(json.asBoolean());
            case INTEGER -> Value.of(json.asLong());
            case DOUBLE -> Value.of(json.asDouble());
            case DECIMAL -> Value.of(new BigDecimal(text.replace("dec", "")));
            case STRING -> Value.of(text);
            case DATE -> Value.of(LocalDate.parse(text));
            case DATETIME -> Value.of(LocalDateTime.parse(text));
            case DATETIME_TZ -> Value.of(moment(text));
            case DURATION -> duration(text);
        };
    }

    private static ZonedDateTime moment(String text) {
        String[] parts = text.split(" ", 2);
        return parts.length == 1
                ? OffsetDateTime.parse(text).toZonedDateTime()
                : LocalDateTime.parse(parts[0]).atZone(ZoneId.of(parts[1]));
    }

    private static Value duration(String text) {
        String[] parts = text.split("T", 2);
        return new Value.DurationValue(
                12 * amount(parts[0], 'Y') + amount(parts[0], 'M'),
                amount(parts[0], 'D'),
                parts.length == 1 ? Duration.ZERO : Duration.parse("PT" + parts[1]));
    }

    private static long amount(String text, char unit) {
        Matcher match = Pattern.compile("(\\d+)" + unit).matcher(text);
        return match.find() ? Long.parseLong(match.group(1)) : 0;
    }

    private static String text(Object plain) {
        if (plain instanceof BigDecimal decimal) {
            BigDecimal shortest = decimal.stripTrailingZeros();
            return shortest.setScale(Math.max(1, shortest.scale())).toPlainString() + "dec";
        } else if (plain instanceof LocalDateTime time) {
            return time.toLocalDate() + TIME.format(time);
        } else if (plain instanceof ZonedDateTime moment) {
            String zone = moment.getZone() instanceof ZoneOffset offset
                    ? offset.getId().replace("Z", "+00:00")
                    : " " + moment.getZone();
            return text(moment.toLocalDateTime()) + zone;
        } else if (plain instanceof Value.DurationValue duration) {
            return durationText(duration);
        }
        return plain.toString();
    }

    private static String durationText(Value.DurationValue duration) {
        Duration time = duration.time();
        String date =
                part(duration.months() / 12, "Y") + part(duration.months() % 12, "M") + part(duration.days(), "D");
        String seconds = time.toNanosPart() == 0
                ? part(time.toSecondsPart(), "S")
                : String.format(Locale.ROOT, "%d.%09dS", time.toSecondsPart(), time.toNanosPart());
        String clock = part(time.toHours(), "H") + part(time.toMinutesPart(), "M") + seconds;
        if (clock.isEmpty()) {
            return date.isEmpty() ? "PT0S" : "P" + date;
        }
        return "P" + date + "T" + clock;
    }

    private static String part(long amount, String unit) {
        return amount == 0 ? "" : amount + unit;
    }
}
