package dev.tufa.value;

import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Map;

/**
 * A TypeQL value. Every instance is within its type's range: the constructors refuse anything else.
 *
 * <p>{@code equals} holds when two values would be the same attribute, so {@code 1} differs from {@code 1.0}, and one
 * instant in two time zones is two values. {@code toString} is the TypeQL literal.
 */
public sealed interface Value {
    /** This value's type. */
    ValueType type();

    /** This value as the nearest JDK object: the record's component, or itself if it has several. */
    Object unwrap();

    static BooleanValue of(boolean value) {
        return new BooleanValue(value);
    }

    static IntegerValue of(long value) {
        return new IntegerValue(value);
    }

    static DoubleValue of(double value) {
        return new DoubleValue(value);
    }

    static DecimalValue of(BigDecimal value) {
        return new DecimalValue(value);
    }

    static DateValue of(LocalDate value) {
        return new DateValue(value);
    }

    static DateTimeValue of(LocalDateTime value) {
        return new DateTimeValue(value);
    }

    static DateTimeTzValue of(ZonedDateTime value) {
        return new DateTimeTzValue(value);
    }

    static StringValue of(String value) {
        return new StringValue(value);
    }

    /** A {@code boolean}. */
    record BooleanValue(boolean value) implements Value {
        @Override
        public ValueType type() {
            return Primitive.BOOLEAN;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A 64-bit {@code integer}. */
    record IntegerValue(long value) implements Value {
        @Override
        public ValueType type() {
            return Primitive.INTEGER;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A finite {@code double}. Negative zero is zero. */
    record DoubleValue(double value) implements Value {
        public DoubleValue {
            value = Ranges.finite(value);
        }

        @Override
        public ValueType type() {
            return Primitive.DOUBLE;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A {@code decimal}: a 64-bit whole part and 19 fractional digits, held without padding. */
    record DecimalValue(BigDecimal value) implements Value {
        public DecimalValue {
            value = Ranges.decimal(value);
        }

        @Override
        public ValueType type() {
            return Primitive.DECIMAL;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A {@code date} in the proleptic Gregorian calendar, years -262143 to 262142. */
    record DateValue(LocalDate value) implements Value {
        public DateValue {
            Ranges.checkYear(value.getYear());
        }

        @Override
        public ValueType type() {
            return Primitive.DATE;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A {@code datetime}: a date and a time of day to the nanosecond, in no time zone. */
    record DateTimeValue(LocalDateTime value) implements Value {
        public DateTimeValue {
            Ranges.checkYear(value.getYear());
        }

        @Override
        public ValueType type() {
            return Primitive.DATETIME;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A {@code datetime-tz}: an instant and a named zone or a fixed offset. */
    record DateTimeTzValue(ZonedDateTime value) implements Value {
        public DateTimeTzValue {
            Ranges.checkYears(value);
        }

        @Override
        public ValueType type() {
            return Primitive.DATETIME_TZ;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A {@code string} of Unicode scalar values other than NUL. */
    record StringValue(String value) implements Value {
        public StringValue {
            Ranges.checkText(value);
        }

        @Override
        public ValueType type() {
            return Primitive.STRING;
        }

        @Override
        public Object unwrap() {
            return value;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /**
     * A {@code duration}. Its three parts are never negative and do not convert into each other. The months span at
     * most the whole range of dates; the days hold 32 bits, and the time 64 bits of nanoseconds.
     */
    record DurationValue(long months, long days, Duration time) implements Value {
        public DurationValue {
            Ranges.checkDuration(months, days, time);
        }

        @Override
        public ValueType type() {
            return Primitive.DURATION;
        }

        @Override
        public Object unwrap() {
            return this;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }

    /** A struct. The map is in the type's field order, and leaves out empty optional fields. */
    record StructValue(ValueType.Struct type, Map<String, Value> fields) implements Value {
        public StructValue {
            fields = Ranges.fields(type, fields);
        }

        @Override
        public Object unwrap() {
            return this;
        }

        @Override
        public String toString() {
            return LiteralPrinter.literal(this);
        }
    }
}
