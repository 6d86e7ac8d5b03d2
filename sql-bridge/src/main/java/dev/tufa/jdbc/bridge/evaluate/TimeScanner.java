package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.evaluate.TimePicture.Field;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code TO_DATE} and {@code TO_TIMESTAMP}: reads a text by a format, as loosely as PostgreSQL does. */
public final class TimeScanner {
    private static final Map<String, Integer> WIDTHS =
            Map.of("YYYY", 4, "IYYY", 4, "DDD", 3, "MS", 3, "US", 6, "ID", 1);
    private static final Set<String> WORDS = Set.of("MONTH", "MON", "DAY", "DY", "AM", "PM");

    private final String text;
    private final Map<String, Integer> values = new HashMap<>();
    private int position;

    /** The characters that have been skipped beyond those that the format asked for. */
    private int surplus;

    private TimeScanner(String text) {
        this.text = text;
    }

    public static LocalDateTime scanTimestamp(String text, String format) {
        TimeScanner scanner = new TimeScanner(text);
        List<TimePicture.Part> parts = TimePicture.parts(format);
        scanner.skipBlanks();
        for (int index = 0; index < parts.size() && scanner.position < text.length(); index++) {
            if (parts.get(index) instanceof Field field) {
                scanner.field(field, index + 1 < parts.size() && isNumeric(parts.get(index + 1)));
            } else {
                scanner.skip((TimePicture.Text) parts.get(index));
            }
        }
        return scanner.result();
    }

    private static boolean isNumeric(TimePicture.Part part) {
        return part instanceof Field field
                ? !WORDS.contains(field.name())
                : ((TimePicture.Text) part).text().matches("\\d.*");
    }

    private static boolean isSeparator(char character) {
        return character < 0x7f && !Character.isLetterOrDigit(character);
    }

    private void skipBlanks() {
        for (; position < text.length() && Character.isWhitespace(text.charAt(position)); position++) {
            surplus++;
        }
    }

    private void skip(TimePicture.Text plain) {
        for (int index = 0; index < plain.text().length() && position < text.length(); index++) {
            boolean separates = !plain.quoted() && isSeparator(plain.text().charAt(index));
            boolean skips = separates ? isSeparator(text.charAt(position)) : surplus <= 0;
            position += skips ? 1 : 0;
            surplus -= skips ? 0 : 1;
        }
    }

    private void field(Field field, boolean beforeDigits) {
        skipBlanks();
        String name = field.name();
        switch (name) {
            case "MONTH", "MON" ->
                values.put(
                        "MM",
                        1 + word(Arrays.stream(Month.values()).map(Month::name).toList(), name.length() > 3));
            case "DAY", "DY" ->
                word(Arrays.stream(DayOfWeek.values()).map(DayOfWeek::name).toList(), name.length() > 2);
            case "AM", "PM" -> values.put("PM", word(List.of("AM", "PM"), true));
            case "YYYY", "YY", "IYYY", "IW", "ID", "MM", "DDD", "DD", "HH24", "HH12", "HH", "MI", "SS", "MS", "US" ->
                number(
                        field,
                        beforeDigits && field.padded() && field.suffix().isEmpty() ? WIDTHS.getOrDefault(name, 2) : 9);
            default -> throw field.refusal();
        }
        surplus = 0;
        skipBlanks();
    }

    private int word(List<String> words, boolean whole) {
        for (int index = 0; index < words.size(); index++) {
            int length = whole ? words.get(index).length() : 3;
            if (text.regionMatches(true, position, words.get(index), 0, length)) {
                position += length;
                return index;
            }
        }
        throw unreadable();
    }

    private void number(Field field, int mostDigits) {
        int start = position;
        while (position < Math.min(text.length(), start + mostDigits)
                && text.charAt(position) >= '0'
                && text.charAt(position) <= '9') {
            position++;
        }
        int digits = position - start;
        if (digits == 0) {
            throw unreadable();
        }
        int value = Integer.parseInt(text, start, position, 10);
        position = Math.min(text.length(), position + field.suffix().length());
        switch (field.name()) {
            case "YY" ->
                values.put(
                        "YYYY",
                        digits > 3
                                ? value
                                : value + (value < 70 ? 2_000 : value < 100 ? 1_900 : value < 520 ? 2_000 : 1_000));
            case "MS", "US" ->
                values.merge(
                        "US",
                        new BigDecimal("0." + text.substring(start, start + digits))
                                .movePointRight(6)
                                .intValue(),
                        Integer::sum);
            case "HH" -> values.put("HH12", value);
            default -> values.put(field.name(), value);
        }
    }

    private LocalDateTime result() {
        int hour = values.getOrDefault("HH24", values.getOrDefault("HH12", 0));
        if (values.containsKey("HH12") || values.containsKey("PM")) {
            hour = hour % 12 + 12 * values.getOrDefault("PM", 0);
        }
        return date().atTime(
                        hour,
                        values.getOrDefault("MI", 0),
                        values.getOrDefault("SS", 0),
                        values.getOrDefault("US", 0) * 1_000);
    }

    private LocalDate date() {
        if (values.containsKey("IW")) {
            LocalDate inFirstWeek = LocalDate.of(values.getOrDefault("IYYY", 0), 1, 4);
            return inFirstWeek
                    .with(DayOfWeek.MONDAY)
                    .plusWeeks(values.get("IW") - 1)
                    .plusDays(values.getOrDefault("ID", 1) - 1);
        }
        int year = values.getOrDefault("YYYY", values.getOrDefault("IYYY", 0));
        return values.containsKey("DDD")
                ? LocalDate.ofYearDay(year, values.get("DDD"))
                : LocalDate.of(
                        year, Math.max(values.getOrDefault("MM", 1), 1), Math.max(values.getOrDefault("DD", 1), 1));
    }

    private TufaException unreadable() {
        return Refusals.invalid("The text " + Refusals.quoted(text) + " does not fit its format");
    }
}
