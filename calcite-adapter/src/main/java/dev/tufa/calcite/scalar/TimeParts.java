package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.Encoding;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * SQL templates that split encoded times and durations into their fields, and assemble them again.
 *
 * <p>TypeQL's years go beyond a database's dates. The calendar repeats every 400 years, so a day is moved into the
 * cycle that starts in 1970 before the database's date functions see it.
 */
final class TimeParts {
    static final long SECOND = 1_000_000_000L;
    static final long DAY = 86_400 * SECOND;

    private static final long CYCLE_DAYS = 146_097;
    private static final long CYCLE_YEARS = 400;

    /** Enough cycles to make every day positive, for division. */
    private static final long BIAS_CYCLES = 100_000;

    private static final long BIAS_DAYS = BIAS_CYCLES * CYCLE_DAYS;

    /** No zone changes its offset before the first of these seconds, and the last is past TypeQL's range. */
    private static final long FIRST_ZONED_SECOND = -60_000_000_000L;

    private static final long LAST_ZONED_SECOND = 9_000_000_000_000L;

    private final Formula formula;
    private final Vocabulary sql;

    /** An instant in nanoseconds, and its zone; a date or datetime has none. */
    record Moment(String instant, @Nullable String zone) {}

    TimeParts(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
    }

    Moment moment(String value, ValueType type) {
        if (type != Primitive.DATETIME_TZ) {
            return new Moment(type == Primitive.DATE ? midnight(sql, value) : value, null);
        }
        return new Moment(
                formula.let(sql.wholeType(), instant(sql, value)),
                formula.let(STRING, "SUBSTRING(%s FROM %s)".formatted(value, Encoding.INSTANT_DIGITS + 1)));
    }

    /** The digits of a datetime-tz that order its instant. */
    static String instantDigits(Vocabulary sql, String zoned) {
        return sql.left(zoned, Integer.toString(Encoding.INSTANT_DIGITS));
    }

    static String instant(Vocabulary sql, String zoned) {
        return "(" + sql.whole(instantDigits(sql, zoned)) + " - " + sql.wideLiteral(Encoding.INSTANT_BIAS) + ")";
    }

    String zoned(String instant, String zone) {
        return "(" + sql.text(sql.whole(instant + " + " + sql.wideLiteral(Encoding.INSTANT_BIAS))) + " || " + zone
                + ")";
    }

    static String midnight(Vocabulary sql, String day) {
        return "(" + sql.whole(day) + " * " + DAY + ")";
    }

    /** An atomic integer divided by a constant, towards zero. */
    String divide(String number, long divisor) {
        return number + " " + sql.integerDivision() + " " + divisor;
    }

    /** The day of a time in nanoseconds. */
    String day(String nanos) {
        return units(nanos, DAY);
    }

    String nanoOfDay(String nanos) {
        return sql.integer("MOD(%s, %s)".formatted(biased(nanos), DAY));
    }

    String year(String day) {
        return "(%s + %s * ((%s + %s) %s %s - %s))"
                .formatted(
                        field("YEAR", day),
                        CYCLE_YEARS,
                        day,
                        BIAS_DAYS,
                        sql.integerDivision(),
                        CYCLE_DAYS,
                        BIAS_CYCLES);
    }

    /** Day 0 was a Thursday, and a cycle is a whole number of weeks. */
    static String daysSinceMonday(String day) {
        return "MOD(%s + %s, 7)".formatted(day, BIAS_DAYS + 3);
    }

    /** The {@code MONTH} or {@code DAY} of a day. */
    String field(String name, String day) {
        return sql.integer("EXTRACT(" + name + " FROM " + sql.date(dayOfCycle(day)) + ")");
    }

    /** How many days so many months span, starting at a day. */
    String daysInMonths(String day, String months) {
        long cycleMonths = 12 * CYCLE_YEARS;
        String reached = sql.addMonths(sql.date(dayOfCycle(day)), "MOD(%s, %s)".formatted(months, cycleMonths));
        return "(%s %s %s * %s + %s - %s)"
                .formatted(
                        months, sql.integerDivision(), cycleMonths, CYCLE_DAYS, sql.epochDay(reached), dayOfCycle(day));
    }

    /** The local time in a zone at an instant. */
    String local(String instant, @Nullable String zone) {
        return zone == null
                ? instant
                : formula.let(sql.wholeType(), "%s + %s * %s".formatted(instant, offset(instant, zone), SECOND));
    }

    /**
     * The earliest instant that has this local time in a zone. For a time in a gap, the offset from before the gap
     * applies.
     */
    String resolve(String local, @Nullable String zone) {
        if (zone == null) {
            return local;
        }
        String before = offset(local + " - " + DAY, zone);
        String there = offset("%s - %s * %s".formatted(local, before, SECOND), zone);
        String confirmed = offset("%s - %s * %s".formatted(local, there, SECOND), zone);
        return formula.let(
                sql.wholeType(),
                "%1$s - CASE WHEN %2$s = %3$s THEN %3$s ELSE %4$s END * %5$s"
                        .formatted(local, confirmed, there, before, SECOND));
    }

    /** A zone's offset in seconds at an instant. */
    String offset(String instant, String zone) {
        String second = formula.let(
                INTEGER,
                "CASE WHEN %s IS NOT NULL THEN LEAST(GREATEST(%s, %s), %s) END"
                        .formatted(instant, units(instant, SECOND), FIRST_ZONED_SECOND, LAST_ZONED_SECOND));
        return formula.let(
                INTEGER,
                "CASE WHEN %s THEN %s ELSE %s END"
                        .formatted(isFixed(zone), sql.integer(zone), sql.zoneOffset(zone, second)));
    }

    String isFixed(String zone) {
        return sql.left(zone, "1") + " IN ('+', '-')";
    }

    String months(String duration) {
        return sql.integer(sql.quotient(duration, sql.wideLiteral(Encoding.MONTH_WEIGHT)));
    }

    String days(String duration) {
        return sql.integer(sql.quotient(
                "MOD(" + duration + ", " + sql.wideLiteral(Encoding.MONTH_WEIGHT) + ")",
                sql.wideLiteral(Encoding.DAY_WEIGHT)));
    }

    String nanos(String duration) {
        return "MOD(" + duration + ", " + sql.wideLiteral(Encoding.DAY_WEIGHT) + ")";
    }

    String duration(String months, String days, String nanos) {
        return sql.cast(
                "%s * %s + %s * %s + %s"
                        .formatted(
                                sql.whole(months),
                                sql.wideLiteral(Encoding.MONTH_WEIGHT),
                                sql.whole(days),
                                sql.wideLiteral(Encoding.DAY_WEIGHT),
                                nanos),
                Primitive.DURATION);
    }

    private String units(String nanos, long unit) {
        return "(%s - %s)"
                .formatted(sql.integer(sql.quotient(biased(nanos), Long.toString(unit))), BIAS_DAYS * (DAY / unit));
    }

    private String biased(String nanos) {
        return nanos + " + " + sql.wideLiteral(BigInteger.valueOf(BIAS_DAYS).multiply(BigInteger.valueOf(DAY)));
    }

    private static String dayOfCycle(String day) {
        return "MOD(%s + %s, %s)".formatted(day, BIAS_DAYS, CYCLE_DAYS);
    }
}
