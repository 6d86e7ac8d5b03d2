package dev.tufa.runtime.spi;

import dev.tufa.api.Concept;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operations;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what a caller gave as a value of a declared type. */
public final class GivenValues {
    private GivenValues() {}

    /** The value, or null if the cell is of another type. A Java string may spell any primitive. */
    public static @Nullable Value read(Object cell, ValueType declared) {
        if (cell instanceof String text && declared instanceof ValueType.Primitive primitive) {
            return primitive == ValueType.Primitive.STRING ? Value.of(text) : Literals.parseText(primitive, text);
        }
        if (cell instanceof Map<?, ?> fields && declared instanceof ValueType.Struct struct) {
            return struct(fields, struct);
        }
        Value value = of(cell);
        if (value == null || value.type() == declared) {
            return value;
        }
        return value.type().widensTo(declared) ? Operations.widen(value, declared) : null;
    }

    private static @Nullable Value of(Object cell) {
        if (cell instanceof Value value) {
            return value;
        } else if (cell instanceof Long || cell instanceof Integer || cell instanceof Short || cell instanceof Byte) {
            return Value.of(((Number) cell).longValue());
        } else if (cell instanceof Double || cell instanceof Float) {
            return Value.of(((Number) cell).doubleValue());
        } else if (cell instanceof Boolean truth) {
            return Value.of(truth);
        } else if (cell instanceof BigDecimal decimal) {
            return Value.of(decimal);
        } else if (cell instanceof Concept.Plain plain) {
            return plain.value();
        } else if (cell instanceof Concept.Attribute attribute) {
            return attribute.value();
        }
        return ofTime(cell);
    }

    private static @Nullable Value ofTime(Object cell) {
        if (cell instanceof LocalDate date) {
            return Value.of(date);
        } else if (cell instanceof LocalDateTime time) {
            return Value.of(time);
        } else if (cell instanceof ZonedDateTime time) {
            return Value.of(time);
        } else if (cell instanceof OffsetDateTime time) {
            return Value.of(time.toZonedDateTime());
        } else if (cell instanceof Instant instant) {
            return Value.of(instant.atZone(ZoneOffset.UTC));
        } else if (cell instanceof Duration time) {
            return new Value.DurationValue(0, 0, time);
        } else if (cell instanceof Period period) {
            return new Value.DurationValue(period.toTotalMonths(), period.get(ChronoUnit.DAYS), Duration.ZERO);
        }
        return null;
    }

    private static @Nullable Value struct(Map<?, ?> given, ValueType.Struct type) {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : given.entrySet()) {
            ValueType.Field field = type.field(String.valueOf(entry.getKey())).orElse(null);
            if (field == null) {
                return null;
            }
            if (entry.getValue() != null) {
                Value value = read(entry.getValue(), field.type());
                if (value == null) {
                    return null;
                }
                fields.put(field.name(), value);
            }
        }
        boolean complete =
                type.fields().stream().allMatch(field -> field.optional() || fields.containsKey(field.name()));
        return complete ? new Value.StructValue(type, fields) : null;
    }
}
