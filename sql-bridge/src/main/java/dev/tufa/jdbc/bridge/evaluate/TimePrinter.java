package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.jdbc.bridge.evaluate.TimePicture.Field;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code TO_CHAR} of times and intervals. */
public final class TimePrinter {
    private static final List<String> ROMAN =
            List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");

    private TimePrinter() {}

    public static @Nullable String formatTimestamp(LocalDateTime time, String format) {
        return print(format, field -> field.name().equals("TZ") ? "" : ofTime(field, time.atOffset(ZoneOffset.UTC)));
    }

    public static @Nullable String formatZoned(OffsetDateTime instant, String format) {
        return print(format, field -> ofTime(field, TimeZones.inSession(instant)));
    }

    public static @Nullable String formatInterval(Interval interval, String format) {
        if (interval.months() < 0 || interval.days() < 0 || interval.microseconds() < 0) {
            throw Refusals.beyondJava("TO_CHAR of a negative interval");
        }
        return print(format, field -> switch (field.name()) {
            case "YYYY" -> number(field, interval.months() / 12, 4);
            case "YY" -> number(field, interval.months() / 12 % 100, 2);
            case "MM" -> number(field, interval.months() % 12, 2);
            case "DD" -> number(field, interval.days(), 2);
            default -> ofClock(field, interval.microseconds());
        });
    }

    private static @Nullable String print(String format, Function<Field, String> fields) {
        StringBuilder text = new StringBuilder();
        for (TimePicture.Part part : TimePicture.parts(format)) {
            text.append(part instanceof Field field ? fields.apply(field) : ((TimePicture.Text) part).text());
        }
        return format.isEmpty() ? null : text.toString();
    }

    private static String ofTime(Field field, OffsetDateTime time) {
        LocalDate date = time.toLocalDate();
        if (date.getYear() < 1) {
            throw Refusals.beyondJava("TO_CHAR of a date before the year 1");
        }
        String name = field.name();
        long week = TimeFields.ofDate(TimeField.WEEK, date);
        int weekday = date.getDayOfWeek().getValue();
        return switch (name) {
            case "YYYY", "YYY", "YY", "Y" -> year(field, date.getYear());
            case "IYYY", "IYY", "IY", "I" -> year(field, TimeFields.ofDate(TimeField.ISOYEAR, date));
            case "Y,YYY" ->
                date.getYear() / 1_000 + "," + TimeText.padded(date.getYear() % 1_000, 3)
                        + ordinal(field, date.getYear());
            case "AD", "BC" -> field.cased("AD");
            case "A.D.", "B.C." -> field.cased("A.D.");
            case "CC" -> number(field, TimeFields.ofDate(TimeField.CENTURY, date), 2);
            case "Q" -> number(field, TimeFields.ofDate(TimeField.QUARTER, date), 1);
            case "MM" -> number(field, date.getMonthValue(), 2);
            case "MONTH" -> word(field, TimePicture.name(date.getMonth()), 9);
            case "MON" -> field.cased(TimePicture.name(date.getMonth()).substring(0, 3));
            case "RM" -> word(field, ROMAN.get(date.getMonthValue() - 1), 4);
            case "DAY" -> word(field, TimePicture.name(date.getDayOfWeek()), 9);
            case "DY" -> field.cased(TimePicture.name(date.getDayOfWeek()).substring(0, 3));
            case "DDD" -> number(field, date.getDayOfYear(), 3);
            case "IDDD" -> number(field, (week - 1) * 7 + weekday, 3);
            case "DD" -> number(field, date.getDayOfMonth(), 2);
            case "D" -> number(field, weekday % 7 + 1, 1);
            case "ID" -> number(field, weekday, 1);
            case "W" -> number(field, (date.getDayOfMonth() + 6) / 7, 1);
            case "WW" -> number(field, (date.getDayOfYear() + 6) / 7, 2);
            case "IW" -> number(field, week, 2);
            case "J" -> number(field, TimeFields.ofDate(TimeField.JULIAN, date), 1);
            case "TZH" -> TimeText.offset(time.getOffset()).substring(0, 3);
            case "TZM" -> TimeText.offset(time.getOffset()).substring(4, 6);
            case "OF" ->
                TimeText.shortOffset(ZoneOffset.ofTotalSeconds(time.getOffset().getTotalSeconds() / 60 * 60))
                        .replaceFirst(field.padded() ? "^" : "(?<=^.)0", "");
            default -> ofClock(field, time.toLocalTime().toNanoOfDay() / 1_000);
        };
    }

    private static String ofClock(Field field, long microseconds) {
        long hour = microseconds / Interval.HOUR;
        String fraction = TimeText.padded(microseconds % Interval.SECOND, 6);
        return switch (field.name()) {
            case "HH24" -> number(field, hour, 2);
            case "HH", "HH12" -> number(field, (hour + 11) % 12 + 1, 2);
            case "MI" -> number(field, microseconds / Interval.MINUTE % 60, 2);
            case "SS" -> number(field, microseconds / Interval.SECOND % 60, 2);
            case "SSSS", "SSSSS" -> number(field, microseconds / Interval.SECOND, 1);
            case "MS" -> fraction.substring(0, 3);
            case "US" -> fraction;
            case "FF1", "FF2", "FF3", "FF4", "FF5", "FF6" ->
                fraction.substring(0, field.name().charAt(2) - '0');
            case "AM", "PM" -> field.cased(hour % 24 < 12 ? "AM" : "PM");
            case "A.M.", "P.M." -> field.cased(hour % 24 < 12 ? "A.M." : "P.M.");
            case "FX" -> "";
            default -> throw field.refusal();
        };
    }

    private static String year(Field field, long year) {
        int digits = field.name().length();
        return number(field, digits == 4 ? year : year % (long) Math.pow(10, digits), digits);
    }

    private static String number(Field field, long number, int digits) {
        return TimeText.padded(number, field.padded() ? digits : 0) + ordinal(field, number);
    }

    private static String ordinal(Field field, long number) {
        int last = number / 10 % 10 == 1 || number % 10 > 3 ? 0 : (int) (number % 10);
        String suffix = List.of("th", "st", "nd", "rd").get(last);
        return field.suffix().isEmpty() ? "" : field.suffix().equals("TH") ? suffix.toUpperCase(Locale.ROOT) : suffix;
    }

    private static String word(Field field, String word, int width) {
        return field.cased(word) + " ".repeat(field.padded() ? width - word.length() : 0);
    }
}
