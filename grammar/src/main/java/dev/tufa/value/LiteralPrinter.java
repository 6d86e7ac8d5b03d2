package dev.tufa.value;

import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.Value.DateTimeValue;
import dev.tufa.value.Value.DecimalValue;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.Value.StringValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.quoting.Quoting;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes values as text. */
final class LiteralPrinter {
    private static final DateTimeFormatter DATETIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSSSS", Locale.ROOT);

    private LiteralPrinter() {}

    static String literal(Value value) {
        return value instanceof StringValue string ? Quoting.quote(string.value()) : text(value);
    }

    static String text(Value value) {
        if (value instanceof DoubleValue number) {
            return floating(number.value());
        }
        if (value instanceof DecimalValue decimal) {
            return withPoint(decimal.value()) + "dec";
        }
        if (value instanceof DateTimeValue dateTime) {
            return DATETIME.format(dateTime.value());
        }
        if (value instanceof DateTimeTzValue zoned) {
            return zoned(zoned.value());
        }
        if (value instanceof DurationValue duration) {
            return duration(duration);
        }
        if (value instanceof StructValue struct) {
            return struct.fields().entrySet().stream()
                    .map(field -> field.getKey() + ": " + field.getValue())
                    .collect(Collectors.joining(", ", struct.type().label() + " { ", " }"));
        }
        return value.unwrap().toString();
    }

    private static String floating(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-10 && size < 1e21)
                ? withPoint(BigDecimal.valueOf(value).stripTrailingZeros())
                : Double.toString(value).replace('E', 'e');
    }

    private static String withPoint(BigDecimal number) {
        return number.setScale(Math.max(1, number.scale())).toPlainString();
    }

    private static String zoned(ZonedDateTime value) {
        String local = DATETIME.format(value);
        if (value.getZone() instanceof ZoneOffset offset) {
            return local + (offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId());
        }
        return local + " " + value.getZone().getId();
    }

    private static String duration(DurationValue value) {
        String calendar = part(value.months() / 12, "Y") + part(value.months() % 12, "M") + part(value.days(), "D");
        Duration time = value.time();
        if (time.isZero()) {
            return calendar.isEmpty() ? "PT0S" : "P" + calendar;
        }
        String seconds = time.toNanosPart() == 0
                ? part(time.toSecondsPart(), "S")
                : String.format(Locale.ROOT, "%d.%09dS", time.toSecondsPart(), time.toNanosPart());
        return "P" + calendar + "T" + part(time.toHours(), "H") + part(time.toMinutesPart(), "M") + seconds;
    }

    private static String part(long count, String unit) {
        return count == 0 ? "" : count + unit;
    }
}
