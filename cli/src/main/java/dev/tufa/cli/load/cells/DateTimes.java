package dev.tufa.cli.load.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses dates with an optional time and zone. The month is a number or an English name. */
final class DateTimes {
    private static final int MONTHS = 12;
    private static final int NANO_DIGITS = 9;
    private static final int SHORTEST_MONTH_NAME = 3;

    private static final String TIME =
            "(?:(?:T|,?\\h+(?:at\\h+)?)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + "(?:\\h*(?<half>[ap])\\.?m\\.?)?(?:\\h*(?<zone>Z|[+-]\\d\\d(?::?\\d\\d)?|(?<=\\h)[a-z][\\w/+-]+))?)?";
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\\h+)?";
    private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
    private static final String MONTH_NAME = "(?<month>[a-z]{3,9})\\.?";
    private static final String YEAR = "(?<year>\\d{4})";

    /** The one form in which day and month can be confused; it is written as if the day came first. */
    private static final Pattern YEAR_LAST = form("(?<day>\\d\\d?)(?<mark>[./-]) ?(?<month>\\d\\d?)\\k<mark> ?" + YEAR);

    private static final List<Pattern> UNAMBIGUOUS = List.of(
            form("(?<year>\\d{4}|[+-]\\d{4,6})(?<mark>[./-])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)"),
            form(YEAR + "(?<month>\\d\\d)(?<day>\\d\\d)"),
            form(WEEKDAY + DAY + "\\.?[\\h-]" + MONTH_NAME + ",?[\\h-]" + YEAR),
            form(WEEKDAY + MONTH_NAME + "\\h" + DAY + ",?\\h" + YEAR));

    private static final Pattern SHORT_YEAR = form("\\d\\d?[./-](?:\\d\\d?|[a-z]{3})[./-]\\d\\d");

    private static final Pattern SERIAL_NUMBER = Pattern.compile("\\d{5}([.,]\\d+)?");

    /** A local time, which is midnight if the text gave none, and the zone if it gave one. */
    record Parsed(LocalDateTime local, @Nullable String zone) {}

    private DateTimes() {}

    private static Pattern form(String date) {
        return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
    }

    /** Parses the text. {@code order} is consulted only if the day and the month could be swapped. */
    static Parsed read(String text, @Nullable DateOrder declared, Supplier<DateOrder> order) {
        for (Pattern form : UNAMBIGUOUS) {
            Matcher parts = form.matcher(text);
            if (parts.matches()) {
                return parsed(parts, month(parts.group("month")), number(parts, "day"));
            }
        }
        Matcher parts = YEAR_LAST.matcher(text);
        if (!parts.matches()) {
            throw new BadCellException(whyNoDate(text));
        }
        int first = number(parts, "day");
        int second = number(parts, "month");
        boolean dayFirst = first == second || (declared == null ? order.get() : declared) == DateOrder.DMY;
        return dayFirst ? parsed(parts, second, first) : parsed(parts, first, second);
    }

    private static String whyNoDate(String text) {
        if (SHORT_YEAR.matcher(text).matches()) {
            return "a year of two digits does not say its century";
        }
        return SERIAL_NUMBER.matcher(text).matches()
                ? "it may be a spreadsheet's count of days; format the column as dates and save it again"
                : "";
    }

    /** The day and month order that the text proves, if only one order gives a valid month. */
    static Optional<DateOrder> shownBy(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
        if (!parts.matches() || (number(parts, "day") > MONTHS) == (number(parts, "month") > MONTHS)) {
            return Optional.empty();
        }
        return Optional.of(number(parts, "day") > MONTHS ? DateOrder.DMY : DateOrder.MDY);
    }

    /** Whether the text has two numbers before the year that are both too great for a month. */
    static boolean fitsNoOrder(String text) {
        Matcher parts = YEAR_LAST.matcher(text);
        return parts.matches() && Math.min(number(parts, "day"), number(parts, "month")) > MONTHS;
    }

    private static Parsed parsed(Matcher parts, int month, int day) {
        try {
            return new Parsed(LocalDate.of(number(parts, "year"), month, day).atTime(time(parts)), parts.group("zone"));
        } catch (DateTimeException impossible) {
            throw new BadCellException("there is no such day or time");
        }
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            if (hour < 1 || hour > 12) {
                throw new BadCellException("with AM or PM, the hour runs from 1 to 12");
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = parts.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(NANO_DIGITS - fraction.length()));
        return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"), nanos);
    }

    private static int month(String text) {
        if (text.length() < SHORTEST_MONTH_NAME) {
            return Integer.parseInt(text);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        throw new BadCellException("'" + text + "' is not the English name of a month");
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
