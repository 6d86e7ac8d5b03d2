package dev.tufa.calcite.scalar;

import static dev.tufa.calcite.dialect.Vocabulary.WHOLE;
import static dev.tufa.calcite.scalar.TimeParts.DAY;
import static dev.tufa.value.ValueType.Primitive.DATE;
import static dev.tufa.value.ValueType.Primitive.DATETIME;
import static dev.tufa.value.ValueType.Primitive.DURATION;
import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.TimeParts.Moment;
import dev.tufa.error.ErrorCode;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.value.Literals;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import java.time.LocalDate;

/** SQL templates for the built-in functions on dates, times and durations. */
final class TimeSql {
    static final long FIRST_DAY = LocalDate.of(-262_143, 1, 1).toEpochDay();
    static final String DATETIME_RANGE = range(DATETIME, "-262143-01-01T00:00", "+262142-12-31T23:59:59.999999999");

    private final Formula formula;
    private final Vocabulary sql;
    private final TimeParts parts;

    TimeSql(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
        this.parts = new TimeParts(formula);
    }

    /** The condition that three numbers are not the parts of a duration. */
    static String notDuration(String months, String days, String nanos) {
        return "%s NOT BETWEEN 0 AND 6291432 OR %s NOT BETWEEN 0 AND 4294967295".formatted(months, days)
                + " OR %s NOT BETWEEN 0 AND 18446744073709551615".formatted(nanos);
    }

    String apply(Operation.Call call) {
        ValueType type = call.parameters().get(0);
        String sign = call.label();
        if (call.builtin() != Builtin.ADD && call.builtin() != Builtin.SUBTRACT) {
            return field(call.builtin(), type);
        }
        if (type == DURATION) {
            return combine(sign);
        }
        return call.result() == DURATION
                ? between(parts.moment("{1}", type), parts.moment("{0}", type))
                : shift(parts.moment("{0}", type), sign);
    }

    private String field(Builtin field, ValueType type) {
        Moment moment = parts.moment("{0}", type);
        String day = type == DATE ? "{0}" : parts.day(parts.local(moment.instant(), moment.zone()));
        return field == Builtin.YEAR ? parts.year(day) : parts.field(field.name(), day);
    }

    private String combine(String sign) {
        String operator = " " + sign + " ";
        return sql.guarded(
                notDuration(
                        parts.months("{0}") + operator + parts.months("{1}"),
                        parts.days("{0}") + operator + parts.days("{1}"),
                        TimeParts.nanos("{0}") + operator + TimeParts.nanos("{1}")),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A part of a duration would be negative or too large.",
                sql.cast("{0}" + operator + "{1}", DURATION));
    }

    private String shift(Moment start, String sign) {
        String local = parts.local(start.instant(), start.zone());
        String day = formula.let(INTEGER, parts.day(local));
        String months = formula.let(INTEGER, "0 " + sign + " " + parts.months("{1}"));
        String days = "%s %s %s".formatted(parts.daysInMonths(day, months), sign, parts.days("{1}"));
        String moved = formula.let(WHOLE, local + " + " + TimeParts.midnight(days));
        String result =
                formula.let(WHOLE, "%s %s %s".formatted(reached(start, local, moved), sign, TimeParts.nanos("{1}")));
        String zone = start.zone();
        String outside = result + " NOT BETWEEN " + DATETIME_RANGE;
        return sql.guarded(
                zone == null
                        ? outside
                        : outside + " OR " + parts.local(result, zone) + " NOT BETWEEN " + DATETIME_RANGE,
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A year must be between -262143 and 262142.",
                zone == null ? sql.cast(result, DATETIME) : parts.zoned(result, zone));
    }

    /** The instant at which the clocks, showing {@code local} at the start, show {@code moved}. */
    private String reached(Moment start, String local, String moved) {
        if (start.zone() == null) {
            return moved;
        }
        return "CASE WHEN %s = %s THEN %s ELSE %s END"
                .formatted(moved, local, start.instant(), parts.resolve(moved, start.zone()));
    }

    private String between(Moment earlier, Moment later) {
        String zone = earlier.zone();
        String start = parts.local(earlier.instant(), zone);
        String first = formula.let(INTEGER, parts.day(start));
        String time = formula.let(INTEGER, parts.nanoOfDay(start));
        String last = formula.let(INTEGER, parts.day(parts.local(later.instant(), zone) + " - " + time));
        if (zone != null) {
            String overshoots = parts.resolve(TimeParts.midnight(last) + " + " + time, zone) + " > " + later.instant();
            last = formula.let(
                    INTEGER,
                    "CASE WHEN %2$s <= %1$s THEN %1$s WHEN %3$s THEN %2$s - 1 ELSE %2$s END"
                            .formatted(first, last, overshoots));
        }
        String months = formula.let(INTEGER, wholeMonths(first, last));
        String moved = formula.let(WHOLE, "%s * %s + %s".formatted(TimeParts.whole(last), DAY, time));
        return sql.guarded(
                later.instant() + " < " + earlier.instant(),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A later time cannot be subtracted from an earlier one.",
                parts.duration(
                        months,
                        "%s - %s - %s".formatted(last, first, parts.daysInMonths(first, months)),
                        later.instant() + " - " + reached(earlier, start, moved)));
    }

    private String wholeMonths(String first, String last) {
        return "12 * (%s - %s) + %s - %s - CASE WHEN %s < %s THEN 1 ELSE 0 END"
                .formatted(
                        parts.year(last),
                        parts.year(first),
                        parts.field("MONTH", last),
                        parts.field("MONTH", first),
                        parts.field("DAY", last),
                        parts.field("DAY", first));
    }

    private static String range(ValueType.Primitive type, String first, String last) {
        return Encoding.encode(Literals.parse(type, first)) + " AND " + Encoding.encode(Literals.parse(type, last));
    }
}
