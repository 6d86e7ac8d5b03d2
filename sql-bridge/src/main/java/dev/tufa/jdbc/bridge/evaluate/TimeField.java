package dev.tufa.jdbc.bridge.evaluate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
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
    EPOCH(0, 0),
    JULIAN(0, 0),
    TIMEZONE(0, 0),
    TIMEZONE_HOUR(0, 0),
    TIMEZONE_MINUTE(0, 0);

    private static final Map<String, TimeField> NAMES = names();

    private final int months;
    private final long microseconds;

    TimeField(int months, long microseconds) {
        this.months = months;
        this.microseconds = microseconds;
    }

    private static Map<String, TimeField> names() {
        Map<String, TimeField> names = new HashMap<>();
        for (TimeField field : values()) {
            names.put(field.name().toLowerCase(Locale.ROOT), field);
            names.put(field.name().toLowerCase(Locale.ROOT) + "s", field);
        }
        Map.ofEntries(
                        Map.entry(MILLENNIUM, "millennia mil mils"),
                        Map.entry(CENTURY, "centuries c cent"),
                        Map.entry(DECADE, "dec decs"),
                        Map.entry(YEAR, "y yr yrs"),
                        Map.entry(QUARTER, "qtr"),
                        Map.entry(MONTH, "mon mons"),
                        Map.entry(WEEK, "w"),
                        Map.entry(DAY, "d"),
                        Map.entry(HOUR, "h hr hrs"),
                        Map.entry(MINUTE, "m min mins"),
                        Map.entry(SECOND, "s sec secs"),
                        Map.entry(MILLISECOND, "ms msec msecs"),
                        Map.entry(MICROSECOND, "us usec usecs"))
                .forEach((field, spellings) ->
                        Arrays.stream(spellings.split(" ")).forEach(name -> names.put(name, field)));
        return names;
    }

    /** The field with one of PostgreSQL's names or abbreviations. */
    public static Optional<TimeField> named(String name) {
        return Optional.ofNullable(NAMES.get(name.toLowerCase(Locale.ROOT)));
    }

    public static TimeField of(String name) {
        return named(name).orElseThrow(() -> Refusals.invalid("There is no unit of time " + Refusals.quoted(name)));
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

    /** Whether it is a part of the time of day. */
    public boolean isOfClock() {
        return microseconds > 0 && microseconds < DAY.microseconds;
    }
}
