package dev.tufa.calcite.scalar;

import static dev.tufa.calcite.scalar.TimeParts.SECOND;
import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.TimeParts.Moment;
import dev.tufa.error.ErrorCode;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.regex.Regex;

/** SQL templates that print dates, times and durations in the format of {@code fetch}, and read dates and times. */
final class TimeText {
    private static final String DATE_SYNTAX = "[+-]?[0-9]{1,9}-(0[1-9]|1[0-2])-[0-3][0-9]";
    private static final String CLOCK_SYNTAX = "(T([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\\.[0-9]{1,9})?)?)?";

    private final Formula formula;
    private final Vocabulary sql;
    private final TimeParts parts;

    TimeText(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
        this.parts = new TimeParts(formula);
    }

    String print(String value, Primitive type) {
        if (type == Primitive.DURATION) {
            return duration(value);
        }
        if (type == Primitive.DATE) {
            return date(value);
        }
        Moment moment = parts.moment(value, type);
        String local = parts.local(moment.instant(), moment.zone());
        String time = formula.let(INTEGER, parts.nanoOfDay(local));
        return "%s || 'T' || %s || '.' || %s%s"
                .formatted(
                        date(formula.let(INTEGER, parts.day(local))),
                        clock("(" + parts.divide(time, SECOND) + ")"),
                        padded("MOD(" + time + ", " + SECOND + ")", 9),
                        moment.zone() == null ? "" : " || " + zone(moment.zone()));
    }

    /** Reads the operand as a date or a datetime. */
    String parse(Primitive type) {
        String complaint = "A string does not spell a value of type " + type + ".";
        Regex syntax = Regex.compile("^" + DATE_SYNTAX + (type == Primitive.DATE ? "" : CLOCK_SYNTAX) + "$");
        String text = formula.let(
                Primitive.STRING,
                sql.guarded("NOT " + sql.matches("{0}", syntax), ErrorCode.INVALID_CAST, complaint, "{0}"));
        String date = formula.let(Primitive.STRING, sql.part(text, 'T', 1));
        String year = formula.let(INTEGER, sql.left(date, sql.units(date) + " - 6"));
        String dayOfMonth = formula.let(INTEGER, sql.right(date, "2"));
        String months =
                formula.let(INTEGER, "(%s - 1970) * 12 + %s - 1".formatted(year, digits(sql.right(date, "5"), 1, 2)));
        String day = formula.let(INTEGER, parts.daysInMonths("0", months) + " + " + dayOfMonth + " - 1");
        return sql.guarded(
                "%s NOT BETWEEN -262143 AND 262142 OR %s <> %s".formatted(year, parts.field("DAY", day), dayOfMonth),
                ErrorCode.INVALID_CAST,
                complaint,
                type == Primitive.DATE
                        ? day
                        : sql.cast(TimeParts.midnight(sql, day) + " + " + nanoOfDay(text, date), type));
    }

    /** The clock after a date, whose missing places are filled from that of midnight. */
    private String nanoOfDay(String text, String date) {
        String clock = formula.let(
                Primitive.STRING,
                "SUBSTRING(%1$s || SUBSTRING('T00:00:00.000000000' FROM %2$s - %3$s + 1) FROM %3$s + 2)"
                        .formatted(text, sql.units(text), sql.units(date)));
        return "(%s * 3600 + %s * 60 + %s) * %s + %s"
                .formatted(digits(clock, 1, 2), digits(clock, 4, 2), digits(clock, 7, 2), SECOND, digits(clock, 10, 9));
    }

    private String digits(String text, int from, int count) {
        return sql.integer("SUBSTRING(%s FROM %s FOR %s)".formatted(text, from, count));
    }

    private String date(String day) {
        String year = formula.let(INTEGER, parts.year(day));
        String size = "ABS(" + year + ")";
        return ("CASE WHEN %1$s < 0 THEN '-' WHEN %1$s > 9999 THEN '+' ELSE '' END"
                        + " || CASE WHEN %2$s > 9999 THEN %3$s ELSE %4$s END || '-' || %5$s || '-' || %6$s")
                .formatted(
                        year,
                        size,
                        sql.text(size),
                        padded(size, 4),
                        padded(parts.field("MONTH", day), 2),
                        padded(parts.field("DAY", day), 2));
    }

    private String clock(String seconds) {
        return "%s || ':' || %s || ':' || %s"
                .formatted(
                        padded(parts.divide(seconds, 3600), 2),
                        padded("MOD(" + parts.divide(seconds, 60) + ", 60)", 2),
                        padded("MOD(" + seconds + ", 60)", 2));
    }

    private String zone(String zone) {
        return "CASE WHEN %1$s THEN %4$s || REGEXP_REPLACE(%3$s, ':00$', '') ELSE ' ' || %2$s END"
                .formatted(parts.isFixed(zone), zone, clock("ABS(" + sql.integer(zone) + ")"), sql.left(zone, "1"));
    }

    private String duration(String value) {
        String months = formula.let(INTEGER, parts.months(value));
        String seconds = formula.let(INTEGER, sql.quotient(parts.nanos(value), Long.toString(SECOND)));
        String fraction = formula.let(INTEGER, "MOD(" + value + ", " + SECOND + ")");
        String second = "MOD(" + seconds + ", 60)";
        String spelled = String.join(
                " || ",
                "'P'",
                part(parts.divide(months, 12), "Y"),
                part("MOD(" + months + ", 12)", "M"),
                part(parts.days(value), "D"),
                "CASE WHEN %s + %s > 0 THEN 'T' ELSE '' END".formatted(seconds, fraction),
                part(parts.divide(seconds, 3600), "H"),
                part("MOD(" + parts.divide(seconds, 60) + ", 60)", "M"),
                "CASE WHEN %s = 0 THEN %s ELSE %s || '.' || %s || 'S' END"
                        .formatted(fraction, part(second, "S"), sql.text(second), padded(fraction, 9)));
        return "CASE WHEN %1$s = 0 THEN 'PT0S' WHEN %1$s > 0 THEN %2$s END".formatted(value, spelled);
    }

    private String part(String count, String unit) {
        return "COALESCE(%s || '%s', '')".formatted(sql.text("NULLIF(" + count + ", 0)"), unit);
    }

    private String padded(String number, int width) {
        return "LPAD(%s, %s, '0')".formatted(sql.text(number), width);
    }
}
