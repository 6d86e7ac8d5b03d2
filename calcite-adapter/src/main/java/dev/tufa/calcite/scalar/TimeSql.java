package dev.tufa.calcite.scalar;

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
import dev.tufa.value.operation.CalendarUnit;
import dev.tufa.value.operation.Operation;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** SQL templates for the built-in functions on dates, times and durations. */
final class TimeSql {
    static final long FIRST_DAY = LocalDate.of(-262_143, 1, 1).toEpochDay();
    private static final Object FIRST_TIME = Encoding.encode(Literals.parse(DATETIME, "-262143-01-01T00:00"));
    private static final Object LAST_TIME =
            Encoding.encode(Literals.parse(DATETIME, "+262142-12-31T23:59:59.999999999"));

    private final Formula formula;
    private final Vocabulary sql;
    private final TimeParts parts;

    TimeSql(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
        this.parts = new TimeParts(formula);
    }

    /** The condition that three numbers are not the parts of a duration. */
    static String notDuration(Vocabulary sql, String months, String days, String nanos) {
        return "%s NOT BETWEEN 0 AND 6291432 OR %s NOT BETWEEN 0 AND 4294967295".formatted(months, days)
                + " OR %s NOT BETWEEN 0 AND %s".formatted(nanos, sql.wideLiteral(Long.toUnsignedString(-1)));
    }

    String apply(Operation.Call call) {
        ValueType type = call.parameters().get(0);
        if (type == DURATION || call.builtin() == Builtin.MULTIPLY) {
            return new DurationSql(formula).apply(call);
        }
        return switch (call.builtin()) {
            case ADD, SUBTRACT ->
                call.result() == DURATION
                        ? between(parts.moment("{1}", type), parts.moment("{0}", type))
                        : shift(parts.moment("{0}", type), call.label());
            case DATE_TRUNC -> truncate(call.result());
            case SECONDS_BETWEEN ->
                sql.nearestDouble("(%s - %s) * 0.000000001"
                        .formatted(
                                parts.moment("{1}", type).instant(),
                                parts.moment("{0}", type).instant()));
            case HOUR -> parts.divide(parts.nanoOfDay(local(type)), 3600 * TimeParts.SECOND);
            case MINUTE -> "MOD(%s, 60)".formatted(parts.divide(parts.nanoOfDay(local(type)), 60 * TimeParts.SECOND));
            case SECOND -> "MOD(%s, 60)".formatted(parts.divide(parts.nanoOfDay(local(type)), TimeParts.SECOND));
            case DAY_OF_WEEK -> TimeParts.daysSinceMonday(day(type)) + " + 1";
            case YEAR -> parts.year(day(type));
            default -> parts.field(call.builtin().name(), day(type));
        };
    }

    /** The operand as a date or a datetime, by its local clock. */
    String cast(ValueType source, ValueType target) {
        return target == DATE ? day(source) : sql.cast(local(source), target);
    }

    private String local(ValueType type) {
        Moment moment = parts.moment("{0}", type);
        return parts.local(moment.instant(), moment.zone());
    }

    private String day(ValueType type) {
        return type == DATE ? "{0}" : parts.day(local(type));
    }

    private String truncate(ValueType type) {
        Moment moment = parts.moment("{1}", type);
        String local = parts.local(moment.instant(), moment.zone());
        String step = formula.let(INTEGER, clockStep());
        String time = formula.let(INTEGER, parts.nanoOfDay(local));
        String start = formula.let(
                sql.wholeType(),
                "%1$s + %2$s - MOD(%2$s, %3$s)".formatted(TimeParts.midnight(sql, firstDay(local)), time, step));
        String zone = moment.zone();
        if (zone == null) {
            return inRange(start, start, type == DATE ? parts.day(start) : sql.cast(start, type));
        }
        String sameOffset = formula.let(sql.wholeType(), "%s - %s + %s".formatted(moment.instant(), local, start));
        String instant = formula.let(
                sql.wholeType(),
                "CASE WHEN %s < %s AND %s = %s THEN %s ELSE %s END"
                        .formatted(
                                step,
                                DAY,
                                parts.local(sameOffset, zone),
                                start,
                                sameOffset,
                                parts.resolve(start, zone)));
        return inRange(instant, start, parts.zoned(instant, zone));
    }

    /** The nanoseconds to which the unit in the first operand cuts the time of day. */
    private String clockStep() {
        String step = Arrays.stream(CalendarUnit.values())
                .map(unit -> " WHEN " + sql.quote(unit.label()) + " THEN " + unit.clockNanos())
                .collect(Collectors.joining("", "CASE {0}", " END"));
        return sql.guarded(
                sql.allPresent("{0}", "{1}") + " AND " + step + " IS NULL",
                ErrorCode.INVALID_VALUE,
                CalendarUnit.COMPLAINT,
                step);
    }

    /** The first day of the unit in the first operand that holds a local time. */
    private String firstDay(String local) {
        String day = formula.let(INTEGER, parts.day(local));
        String first = formula.let(
                INTEGER,
                "%s - CASE WHEN {0} IN ('year', 'quarter', 'month') THEN %s - 1 WHEN {0} = 'week' THEN %s ELSE 0 END"
                        .formatted(day, parts.field("DAY", day), TimeParts.daysSinceMonday(day)));
        String months = formula.let(
                INTEGER,
                "0 - MOD(%s - 1, CASE {0} WHEN 'year' THEN 12 WHEN 'quarter' THEN 3 ELSE 1 END)"
                        .formatted(parts.field("MONTH", day)));
        return first + " + " + parts.daysInMonths(first, months);
    }

    /** The result, unless its instant or its local time is outside the range of years. */
    private String inRange(String instant, String local, String result) {
        return sql.guarded(
                Stream.of(instant, local)
                        .distinct()
                        .map(time -> time + " NOT BETWEEN " + sql.wideLiteral(FIRST_TIME) + " AND "
                                + sql.wideLiteral(LAST_TIME))
                        .collect(Collectors.joining(" OR ")),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "A year must be between -262143 and 262142.",
                result);
    }

    private String shift(Moment start, String sign) {
        String local = parts.local(start.instant(), start.zone());
        String day = formula.let(INTEGER, parts.day(local));
        String months = formula.let(INTEGER, "0 " + sign + " " + parts.months("{1}"));
        String days = "%s %s %s".formatted(parts.daysInMonths(day, months), sign, parts.days("{1}"));
        String moved = formula.let(sql.wholeType(), local + " + " + TimeParts.midnight(sql, days));
        String result = formula.let(
                sql.wholeType(), "%s %s %s".formatted(reached(start, local, moved), sign, parts.nanos("{1}")));
        String zone = start.zone();
        return inRange(
                result,
                parts.local(result, zone),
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
            String overshoots =
                    parts.resolve(TimeParts.midnight(sql, last) + " + " + time, zone) + " > " + later.instant();
            last = formula.let(
                    INTEGER,
                    "CASE WHEN %2$s <= %1$s THEN %1$s WHEN %3$s THEN %2$s - 1 ELSE %2$s END"
                            .formatted(first, last, overshoots));
        }
        String months = formula.let(INTEGER, wholeMonths(first, last));
        String moved = formula.let(sql.wholeType(), "%s * %s + %s".formatted(sql.whole(last), DAY, time));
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
}
