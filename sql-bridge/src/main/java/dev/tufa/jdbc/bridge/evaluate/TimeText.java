package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times in the order of ISO 8601, and writes them as PostgreSQL does. */
public final class TimeText {
    private static final String CLOCK =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?<fraction>\\.\\d+)?)?(?: ?(?<half>[AaPp])[Mm])?";
    private static final Pattern TIME = Pattern.compile(CLOCK);
    private static final Pattern TIMESTAMP = Pattern.compile(
            "(?<year>\\d{4})(?:(?<dash>[-/])(?<month>\\d\\d?)\\k<dash>(?<day>\\d\\d?)|(?<digits>\\d{4}))(?:(?:T| +)"
                    + CLOCK + ")?"
                    + "(?: *(?<zone>(?<=:.{1,20}| )[-+]\\d\\d?(?::?\\d\\d(?::\\d\\d)?)?|[A-Za-z][-+:\\w/]*))?");

    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?|[A-Za-z]+)[-/ ](\\d\\d?|[A-Za-z]+)(?:[-/ ]|, )(\\d{4})(| .*)");
    private static final Pattern END_OF_DAY = Pattern.compile("(?<=[ T])24:00(:00)?(?![:.\\d])");

    /** A date and time, with the zone that its text names, if any. */
    public record Reading(LocalDateTime local, @Nullable ZoneId zone) {
        /** The instant, in the session's zone if the text names none. */
        public OffsetDateTime instant() {
            return TimeZones.resolve(local, zone == null ? ZoneId.systemDefault() : zone);
        }
    }

    private TimeText() {}

    /** The time, or nothing if the text has another form or is invalid. */
    public static Optional<Reading> read(String text) {
        Matcher parts = TIMESTAMP.matcher(text.strip());
        if (!parts.matches() || parts.group("year").equals("0000")) {
            return Optional.empty();
        }
        try {
            String digits = parts.group("digits");
            LocalDate date = LocalDate.of(
                    Integer.parseInt(parts.group("year")),
                    Integer.parseInt(digits == null ? parts.group("month") : digits.substring(0, 2)),
                    Integer.parseInt(digits == null ? parts.group("day") : digits.substring(2)));
            LocalDateTime local = parts.group("hour") == null ? date.atStartOfDay() : date.atTime(time(parts));
            String zone = parts.group("zone");
            if (zone == null) {
                return Optional.of(new Reading(local, null));
            }
            return Character.isLetter(zone.charAt(0))
                    ? TimeZones.named(zone).map(named -> new Reading(local, named))
                    : Optional.of(new Reading(local, ZoneOffset.of(zone.replaceFirst("^([-+])(\\d)(?=:|$)", "$10$2"))));
        } catch (DateTimeException invalid) {
            return Optional.empty();
        }
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group("hour"));
        String half = parts.group("half");
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "0");
        return LocalTime.of(
                half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0")),
                new BigDecimal(fraction).movePointRight(9).intValue());
    }

    private static Reading required(String text) {
        return read(text)
                .or(() -> readOtherForm(text.strip()))
                .orElseThrow(() -> Refusals.invalid("The text " + Refusals.quoted(text)
                        + " is not a date or time of the form 2024-01-31 13:45:00+01:00"));
    }

    /** PostgreSQL by default puts the month of a date in digits first. */
    private static Optional<Reading> readOtherForm(String text) {
        if (text.equalsIgnoreCase("epoch")) {
            return Optional.of(new Reading(LocalDate.EPOCH.atStartOfDay(), ZoneOffset.UTC));
        } else if (END_OF_DAY.matcher(text).find()) {
            return read(END_OF_DAY.matcher(text).replaceFirst("00:00"))
                    .map(day -> new Reading(day.local().plusDays(1), day.zone()));
        }
        Matcher date = YEAR_LAST.matcher(text);
        if (!date.matches()) {
            return Optional.empty();
        }
        boolean dayFirst = Character.isLetter(date.group(2).charAt(0));
        String month = date.group(dayFirst ? 2 : 1).toUpperCase(Locale.ROOT);
        String number = Arrays.stream(Month.values())
                .filter(each ->
                        each.name().equals(month) || each.name().substring(0, 3).equals(month))
                .map(each -> Integer.toString(each.getValue()))
                .findFirst()
                .orElse(month);
        return read(date.group(3) + "-" + number + "-" + date.group(dayFirst ? 1 : 2) + date.group(4));
    }

    /** The end of a day still has that day's date. */
    public static LocalDate readDate(String text) {
        return required(END_OF_DAY.matcher(text).replaceFirst("00:00")).local().toLocalDate();
    }

    public static LocalDateTime readTimestamp(String text) {
        return rounded(required(text).local());
    }

    public static OffsetDateTime readZoned(String text) {
        Reading reading = required(text);
        return new Reading(rounded(reading.local()), reading.zone()).instant();
    }

    public static LocalTime readTime(String text) {
        Matcher parts = TIME.matcher(text.strip());
        return (parts.matches() ? rounded(LocalDate.EPOCH.atTime(time(parts))) : readTimestamp(text)).toLocalTime();
    }

    public static Interval readInterval(String text) {
        return IntervalText.read(text)
                .orElseThrow(() -> Refusals.invalid("The text " + Refusals.quoted(text)
                        + " is not an interval of the form 1 year 2 days 03:00:00"));
    }

    /** A time to the nearest microsecond. */
    public static LocalDateTime rounded(LocalDateTime time) {
        return time.withNano(0).plusNanos((long) Math.rint(time.get(ChronoField.NANO_OF_SECOND) / 1_000.0) * 1_000);
    }

    static String date(LocalDate date) {
        if (date.getYear() < 1) {
            throw Refusals.beyondJava("the text of a date before the year 1");
        }
        return padded(date.getYear(), 4) + "-" + padded(date.getMonthValue(), 2) + "-"
                + padded(date.getDayOfMonth(), 2);
    }

    static String timestamp(LocalDateTime time, char separator) {
        return date(time.toLocalDate()) + separator + clock(time.toLocalTime().toNanoOfDay() / 1_000);
    }

    /** Hours, minutes and seconds, with any fraction. */
    static String clock(long microseconds) {
        long fraction = microseconds % Interval.SECOND;
        return padded(microseconds / Interval.HOUR, 2) + ":" + padded(microseconds / Interval.MINUTE % 60, 2) + ":"
                + padded(microseconds / Interval.SECOND % 60, 2)
                + (fraction == 0 ? "" : "." + padded(fraction, 6).replaceFirst("0+$", ""));
    }

    /** An offset such as {@code +01:00}. */
    static String offset(ZoneOffset offset) {
        return offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId();
    }

    /** An offset without its minutes, if it has none. */
    static String shortOffset(ZoneOffset offset) {
        return offset.getTotalSeconds() % 3_600 == 0 ? offset(offset).substring(0, 3) : offset(offset);
    }

    static String padded(long number, int digits) {
        String text = Long.toString(number);
        return "0".repeat(Math.max(digits - text.length(), 0)) + text;
    }
}
