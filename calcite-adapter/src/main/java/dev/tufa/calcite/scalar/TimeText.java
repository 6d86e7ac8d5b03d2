package dev.tufa.calcite.scalar;

import static dev.tufa.calcite.scalar.TimeParts.SECOND;
import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.TimeParts.Moment;
import dev.tufa.value.ValueType.Primitive;

/** SQL templates that print dates, times and durations in the format of {@code fetch}. */
final class TimeText {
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
                        clock("(" + time + " / " + SECOND + ")"),
                        padded("MOD(" + time + ", " + SECOND + ")", 9),
                        moment.zone() == null ? "" : " || " + zone(moment.zone()));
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
                        padded(seconds + " / 3600", 2),
                        padded("MOD(" + seconds + " / 60, 60)", 2),
                        padded("MOD(" + seconds + ", 60)", 2));
    }

    private String zone(String zone) {
        return "CASE WHEN %1$s THEN LEFT(%2$s, 1) || REGEXP_REPLACE(%3$s, ':00$', '') ELSE ' ' || %2$s END"
                .formatted(TimeParts.isFixed(zone), zone, clock("ABS(" + sql.integer(zone) + ")"));
    }

    private String duration(String value) {
        String months = formula.let(INTEGER, parts.months(value));
        String seconds = formula.let(INTEGER, sql.quotient(TimeParts.nanos(value), Long.toString(SECOND)));
        String fraction = formula.let(INTEGER, "MOD(" + value + ", " + SECOND + ")");
        String second = "MOD(" + seconds + ", 60)";
        String spelled = String.join(
                " || ",
                "'P'",
                part(months + " / 12", "Y"),
                part("MOD(" + months + ", 12)", "M"),
                part(parts.days(value), "D"),
                "CASE WHEN %s + %s > 0 THEN 'T' ELSE '' END".formatted(seconds, fraction),
                part(seconds + " / 3600", "H"),
                part("MOD(" + seconds + " / 60, 60)", "M"),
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
