package dev.tufa.value;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The range of each value type, enforced when a value is made. */
final class Ranges {
    private static final int DECIMAL_SCALE = 19;
    private static final BigDecimal DECIMAL_LIMIT = BigDecimal.valueOf(2).pow(63);
    private static final int MIN_YEAR = -262_143;
    private static final int MAX_YEAR = 262_142;
    private static final long MAX_DURATION_MONTHS = (MAX_YEAR - MIN_YEAR + 1) * 12L;
    private static final long MAX_DURATION_DAYS = 0xFFFF_FFFFL;
    private static final Duration MAX_DURATION_TIME = Duration.ofSeconds(18_446_744_073L, 709_551_615);

    private Ranges() {}

    static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw outOfRange("A double must be finite.");
        }
        return value == 0 ? 0 : value;
    }

    static BigDecimal decimal(BigDecimal value) {
        if (value.compareTo(DECIMAL_LIMIT) >= 0 || value.compareTo(DECIMAL_LIMIT.negate()) < 0) {
            throw outOfRange("The whole part of a decimal must fit in 64 bits.");
        }
        BigDecimal stripped = value.stripTrailingZeros();
        if (stripped.scale() > DECIMAL_SCALE) {
            throw outOfRange("A decimal has at most 19 fractional digits.");
        }
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    static void checkYear(int year) {
        if (year < MIN_YEAR || year > MAX_YEAR) {
            throw outOfRange("A year must be between " + MIN_YEAR + " and " + MAX_YEAR + ".");
        }
    }

    static void checkYears(ZonedDateTime value) {
        checkYear(value.getYear());
        checkYear(value.withZoneSameInstant(ZoneOffset.UTC).getYear());
    }

    static void checkDuration(long months, long days, Duration time) {
        if (months < 0 || days < 0 || time.isNegative()) {
            throw outOfRange("No part of a duration can be negative.");
        }
        if (months > MAX_DURATION_MONTHS || days > MAX_DURATION_DAYS || time.compareTo(MAX_DURATION_TIME) > 0) {
            throw outOfRange("A duration holds up to 524,286 years, under 2^32 days and under 2^64 nanoseconds.");
        }
    }

    static void checkText(String text) {
        int index = 0;
        while (index < text.length()) {
            int codePoint = text.codePointAt(index);
            if (codePoint == 0) {
                throw invalid("A string cannot hold the character U+0000.");
            }
            if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
                throw invalid("A string cannot hold half of a surrogate pair.");
            }
            index += Character.charCount(codePoint);
        }
    }

    static Map<String, Value> fields(ValueType.Struct type, Map<String, Value> given) {
        for (String name : given.keySet()) {
            if (type.field(name).isEmpty()) {
                throw invalid("Struct '" + type + "' has no field '" + name + "'.");
            }
        }
        Map<String, Value> ordered = new LinkedHashMap<>();
        for (ValueType.Field field : type.fields()) {
            Value value = given.get(field.name());
            String subject = "Field '" + field.name() + "' of struct '" + type + "'";
            if (value == null) {
                if (!field.optional()) {
                    throw invalid(subject + " needs a value.");
                }
            } else if (value.type().equals(field.type())) {
                ordered.put(field.name(), value);
            } else {
                throw invalid(subject + " is of type " + field.type() + ", not " + value.type() + ".");
            }
        }
        return Collections.unmodifiableMap(ordered);
    }

    private static TufaException outOfRange(String message) {
        return new TufaException(ErrorCode.VALUE_OUT_OF_RANGE, message);
    }

    private static TufaException invalid(String message) {
        return new TufaException(ErrorCode.INVALID_VALUE, message);
    }
}
