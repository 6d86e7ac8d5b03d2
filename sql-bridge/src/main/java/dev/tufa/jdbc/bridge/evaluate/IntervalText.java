package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads PostgreSQL's usual forms of an interval, and those of ISO 8601. */
public final class IntervalText {
    private static final String NUMBER = "[-+]?(?:\\d{1,18}(?:\\.\\d*)?|\\.\\d+)";
    private static final Pattern PART = Pattern.compile(
            "\\s*+(?:(?<sign>[-+])?(?:(?<hours>\\d{1,9}):(?<minutes>[0-5]?\\d)(?::(?<seconds>[0-5]?\\d(?:\\.\\d+)?))?(?![\\d.])"
                    + "|(?<years>\\d{1,8})-(?<months>1[01]|0?\\d)(?!\\d))|(?<count>" + NUMBER
                    + ")\\s*+(?<unit>[a-z]*+))[\\s,]*+");
    private static final Pattern ISO = Pattern.compile(
            "P(?=.)(?:(%1$s)Y)?(?:(%1$s)M)?(?:(%1$s)W)?(?:(%1$s)D)?(?:T(?:(%1$s)H)?(?:(%1$s)M)?(?:(%1$s)S)?)?"
                    .formatted(NUMBER));
    private static final List<TimeField> ISO_UNITS = List.of(
            TimeField.YEAR,
            TimeField.MONTH,
            TimeField.WEEK,
            TimeField.DAY,
            TimeField.HOUR,
            TimeField.MINUTE,
            TimeField.SECOND);
    private static final Interval ZERO = new Interval(0, 0, 0);

    private IntervalText() {}

    /** The interval, or nothing if the text has none of these forms. */
    public static Optional<Interval> read(String text) {
        try {
            Matcher iso = ISO.matcher(text);
            return iso.matches()
                    ? Optional.of(iso(iso))
                    : worded(text.toLowerCase(Locale.ROOT).strip());
        } catch (ArithmeticException tooLong) {
            return Optional.empty();
        }
    }

    private static Interval iso(Matcher parts) {
        Interval sum = ZERO;
        for (int index = 0; index < ISO_UNITS.size(); index++) {
            String count = parts.group(index + 1);
            sum = count == null ? sum : sum.plus(of(new BigDecimal(count), ISO_UNITS.get(index)));
        }
        return sum;
    }

    private static Optional<Interval> worded(String whole) {
        String text = whole.replaceAll("^@|\\sago$", "").replaceAll("([-+])\\s+", "$1");
        Interval sum = ZERO;
        Matcher part = PART.matcher(text);
        for (int position = 0; position < text.length(); position = part.end()) {
            if (!part.region(position, text.length()).lookingAt()) {
                return Optional.empty();
            }
            Optional<Interval> next = part(part, text.substring(part.end()));
            if (next.isEmpty()) {
                return next;
            }
            sum = sum.plus(next.get());
        }
        return text.isBlank() ? Optional.empty() : Optional.of(whole.endsWith("ago") ? sum.negated() : sum);
    }

    private static Optional<Interval> part(Matcher part, String rest) {
        if (part.group("count") == null) {
            Interval value = part.group("years") != null
                    ? new Interval(
                            Integer.parseInt(part.group("years")) * 12 + Integer.parseInt(part.group("months")), 0, 0)
                    : of(new BigDecimal(part.group("hours")), TimeField.HOUR)
                            .plus(of(new BigDecimal(part.group("minutes")), TimeField.MINUTE))
                            .plus(of(
                                    new BigDecimal(Objects.requireNonNullElse(part.group("seconds"), "0")),
                                    TimeField.SECOND));
            return Optional.of("-".equals(part.group("sign")) ? value.negated() : value);
        }
        // A bare number is seconds at the end, and days before hours.
        Optional<TimeField> unit = !part.group("unit").isEmpty()
                ? TimeField.named(part.group("unit")).filter(TimeField::isUnit)
                : rest.isEmpty()
                        ? Optional.of(TimeField.SECOND)
                        : Optional.of(TimeField.DAY).filter(day -> rest.matches("[-+]?\\d+(:.*| ?hours?)"));
        return unit.map(field -> of(new BigDecimal(part.group("count")), field));
    }

    /** A fraction of a year is rounded to months. Other fractions spill into the smaller parts. */
    private static Interval of(BigDecimal count, TimeField unit) {
        if (unit.months() > 1) {
            return new Interval(
                    count.multiply(BigDecimal.valueOf(unit.months()))
                            .setScale(0, RoundingMode.HALF_EVEN)
                            .intValueExact(),
                    0,
                    0);
        } else if (unit == TimeField.MONTH) {
            BigDecimal days = count.remainder(BigDecimal.ONE).multiply(BigDecimal.valueOf(Interval.DAYS_PER_MONTH));
            return new Interval(count.toBigInteger().intValueExact(), 0, 0).plus(of(days, TimeField.DAY));
        }
        long time = count.multiply(BigDecimal.valueOf(unit.microseconds()))
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValueExact();
        return unit.microseconds() < Interval.DAY
                ? new Interval(0, 0, time)
                : new Interval(0, Math.toIntExact(time / Interval.DAY), time % Interval.DAY);
    }
}
