package dev.tufa.jdbc.bridge.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** A part of a date or time, or a unit to count them in. */
public enum TimeField {
    MILLENNIUM(12_000, 0),
    CENTURY(1_200, 0),
    DECADE(120, 0),
    YEAR(12, 0),
    QUARTER(3, 0),
    MONTH(1, 0),
    WEEK(0, 604_800_000_000L),
    DAY(0, 86_400_000_000L),
    HOUR(0, 3_600_000_000L),
    MINUTE(0, 60_000_000L),
    SECOND(0, 1_000_000L),
    MILLISECOND(0, 1_000L),
    MICROSECOND(0, 1L),
    /** The day of the week, from 0 for Sunday. */
    DOW(0, 0),
    /** The day of the week, from 1 for Monday. */
    ISODOW(0, 0),
    DOY(0, 0),
    ISOYEAR(0, 0),
    EPOCH(0, 0);

    private final int months;
    private final long microseconds;

    TimeField(int months, long microseconds) {
        this.months = months;
        this.microseconds = microseconds;
    }

    /** The field with a name of standard SQL, of PostgreSQL or of JDBC's {@code SQL_TSI_} family. */
    public static Optional<TimeField> named(String name) {
        String bare = name.toUpperCase(Locale.ROOT).replace("SQL_TSI_", "");
        String known = switch (bare) {
            case "ISOWEEK", "WEEK_MONDAY" -> "WEEK";
            case "DAYOFYEAR" -> "DOY";
            case "DAYOFWEEK" -> "DOW";
            default -> bare;
        };
        return Arrays.stream(values())
                .filter(field -> known.equals(field.name()) || known.equals(field + "S"))
                .findFirst();
    }

    /** Its length in months, or 0 if it is not made of months. */
    public int months() {
        return months;
    }

    /** Its fixed length, or 0 if it has none. */
    public long microseconds() {
        return microseconds;
    }

    public boolean isUnit() {
        return months > 0 || microseconds > 0;
    }
}
