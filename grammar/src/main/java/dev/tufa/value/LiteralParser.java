package dev.tufa.value;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads primitive values from their unquoted text. */
final class LiteralParser {
    /** The names in the IANA database that the JDK leaves out. Each stands for one offset. */
    private static final Map<String, String> FIXED_ZONES = Map.of("EST", "-05:00", "MST", "-07:00", "HST", "-10:00");

    private static final int QUOTED_LENGTH = 60;
    private static final String DATE_SYNTAX = "([+-]?\\d{1,9})-(\\d\\d)-(\\d\\d)";
    private static final String TIME_SYNTAX = "T(\\d\\d):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)?";
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
    private static final Pattern DOUBLE = Pattern.compile("[+-]?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?");
    private static final Pattern DECIMAL = Pattern.compile("([+-]?)0*(\\d{1,20})(?:\\.(\\d{1,20})0*+)?(?:dec)?");
    private static final Pattern DATE = Pattern.compile(DATE_SYNTAX);
    private static final Pattern DATETIME = Pattern.compile(DATE_SYNTAX + "(?:" + TIME_SYNTAX + ")?");
    private static final Pattern DATETIME_TZ =
            Pattern.compile(DATE_SYNTAX + TIME_SYNTAX + "(?:(Z|[+-][\\d:]++)| ++([A-Za-z][\\w/+-]*+))");
    private static final Pattern DURATION = Pattern.compile("P(?!$)(?:(\\d++)Y)?(?:(\\d++)M)?(?:(\\d++)W)?(?:(\\d++)D)?"
            + "(?:T(?!$)(?:(\\d++)H)?(?:(\\d++)M)?(?:(\\d++)(?:\\.(\\d{1,9}))?S)?)?");

    private LiteralParser() {}

    static Value parse(Primitive type, String text) {
        try {
            return switch (type) {
                case BOOLEAN -> Value.of(truth(text));
                case INTEGER ->
                    Value.of(Long.parseLong(match(INTEGER, text, "42").group()));
                case DOUBLE ->
                    Value.of(Double.parseDouble(match(DOUBLE, text, "1.5e3").group()));
                case DECIMAL -> Value.of(decimal(match(DECIMAL, text, "1.5dec, with up to 19 digits on each side")));
                case DATE -> Value.of(date(match(DATE, text, "2024-03-25")));
                case DATETIME -> Value.of(dateTime(match(DATETIME, text, "2024-03-25T14:30:00")));
                case DATETIME_TZ -> Value.of(zoned(match(DATETIME_TZ, text, "2024-03-25T14:30:00 Europe/Oslo")));
                case DURATION -> duration(match(DURATION, text, "P1Y2M3DT4H5M6.5S"));
                case STRING -> Value.of(text);
            };
        } catch (NumberFormatException | ArithmeticException e) {
            throw invalid(type, text, "A number in it does not fit in 64 bits.");
        } catch (DateTimeException e) {
            throw invalid(type, text, "There is no such date, time or offset.");
        } catch (TufaException e) {
            TufaException failure = invalid(type, text, e.getMessage());
            throw e.hint().map(failure::withHint).orElse(failure);
        }
    }

    private static boolean truth(String text) {
        if (!text.equals("true") && !text.equals("false")) {
            throw refusal("It must be true or false.");
        }
        return text.equals("true");
    }

    private static BigDecimal decimal(Matcher parts) {
        return new BigDecimal(parts.group(1) + parts.group(2) + (parts.group(3) == null ? "" : "." + parts.group(3)));
    }

    private static LocalDate date(Matcher parts) {
        return LocalDate.of(small(parts.group(1)), small(parts.group(2)), small(parts.group(3)));
    }

    private static LocalDateTime dateTime(Matcher parts) {
        return date(parts)
                .atTime(small(parts.group(4)), small(parts.group(5)), small(parts.group(6)), nanos(parts.group(7)));
    }

    private static ZonedDateTime zoned(Matcher parts) {
        LocalDateTime local = dateTime(parts);
        ZoneId zone = parts.group(8) == null ? namedZone(parts.group(9)) : ZoneOffset.of(parts.group(8));
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw refusal("The clocks in " + zone + " skip that time.");
        }
        if (offsets.size() > 1) {
            throw refusal("The clocks in " + zone + " show that time twice.")
                    .withHint("Write the offset instead: " + offsets.get(0) + " or " + offsets.get(1) + ".");
        }
        return local.atZone(zone);
    }

    private static ZoneId namedZone(String name) {
        try {
            ZoneId zone = ZoneId.of(name, FIXED_ZONES);
            // The JDK also reads "UTC+2" as a name, which other software takes to mean two hours west.
            if (!name.matches("(?:UTC|UT|GMT)[+-].*|UT|SystemV.*")) {
                return zone;
            }
        } catch (DateTimeException e) {
            throw unknownZone(name);
        }
        throw unknownZone(name);
    }

    private static TufaException unknownZone(String name) {
        return refusal("No time zone has that name.")
                .suggesting(name, ZoneId.getAvailableZoneIds().stream().sorted().toList());
    }

    private static DurationValue duration(Matcher parts) {
        long months = Math.addExact(Math.multiplyExact(large(parts.group(1)), 12), large(parts.group(2)));
        long days = Math.addExact(Math.multiplyExact(large(parts.group(3)), 7), large(parts.group(4)));
        Duration time = Duration.ofHours(large(parts.group(5)))
                .plusMinutes(large(parts.group(6)))
                .plusSeconds(large(parts.group(7)))
                .plusNanos(nanos(parts.group(8)));
        return new DurationValue(months, days, time);
    }

    private static int small(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static long large(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }

    private static int nanos(@Nullable String fraction) {
        return fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
    }

    private static Matcher match(Pattern syntax, String text, String example) {
        Matcher parts = syntax.matcher(text);
        if (!parts.matches()) {
            throw refusal("It must look like " + example + ".");
        }
        return parts;
    }

    private static TufaException refusal(String reason) {
        return new TufaException(ErrorCode.INVALID_LITERAL, reason);
    }

    private static TufaException invalid(Primitive type, String text, String reason) {
        String shown = Abbreviation.of(text, QUOTED_LENGTH, "…");
        return refusal(type == Primitive.STRING ? reason : "'" + shown + "' is not a valid " + type + ". " + reason);
    }
}
