package dev.tufa.jdbc.bridge.evaluate;

import dev.tufa.error.TufaException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;

/** {@code EXTRACT} and {@code DATE_TRUNC}. */
public final class TimeFields {
    private TimeFields() {}

    public static BigDecimal extract(String name, LocalDateTime time) {
        TimeField field = TimeField.of(name);
        return switch (field) {
            case EPOCH -> epoch(time.atOffset(ZoneOffset.UTC));
            case HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND ->
                ofClock(field, time.toLocalTime().toNanoOfDay() / 1_000);
            case JULIAN -> throw Refusals.beyondJava("the Julian day of a timestamp");
            default -> BigDecimal.valueOf(ofDate(field, time.toLocalDate()));
        };
    }

    public static BigDecimal extractZoned(String name, OffsetDateTime instant) {
        OffsetDateTime time = TimeZones.inSession(instant);
        int offset = time.getOffset().getTotalSeconds();
        return switch (TimeField.of(name)) {
            case EPOCH -> epoch(time);
            case TIMEZONE -> BigDecimal.valueOf(offset);
            case TIMEZONE_HOUR -> BigDecimal.valueOf(offset / 3_600);
            case TIMEZONE_MINUTE -> BigDecimal.valueOf(offset / 60 % 60);
            default -> extract(name, time.toLocalDateTime());
        };
    }

    public static BigDecimal extractDate(String name, LocalDate date) {
        return BigDecimal.valueOf(ofDate(TimeField.of(name), date));
    }

    public static BigDecimal extractTime(String name, LocalTime time) {
        return ofClock(TimeField.of(name), time.toNanoOfDay() / 1_000);
    }

    public static BigDecimal extractInterval(String name, Interval interval) {
        TimeField field = TimeField.of(name);
        int months = interval.months();
        return switch (field) {
            case EPOCH -> {
                // A year is 365.25 days here, and a month 30.
                long quarterDays = 1_461L * (months / 12) + 120L * (months % 12) + 4L * interval.days();
                yield BigDecimal.valueOf(quarterDays * 21_600).add(BigDecimal.valueOf(interval.microseconds(), 6));
            }
            case DAY -> BigDecimal.valueOf(interval.days());
            case MONTH -> BigDecimal.valueOf(months % 12);
            case QUARTER -> BigDecimal.valueOf(months % 12 / 3 + 1);
            case YEAR, DECADE, CENTURY, MILLENNIUM -> BigDecimal.valueOf(months / field.months());
            default -> ofClock(field, interval.microseconds());
        };
    }

    private static BigDecimal epoch(OffsetDateTime time) {
        return BigDecimal.valueOf(time.toEpochSecond())
                .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND) / 1_000, 6));
    }

    private static BigDecimal ofClock(TimeField field, long microseconds) {
        return switch (field) {
            case EPOCH -> BigDecimal.valueOf(microseconds, 6);
            case HOUR -> BigDecimal.valueOf(microseconds / Interval.HOUR);
            case MINUTE -> BigDecimal.valueOf(microseconds / Interval.MINUTE % 60);
            case SECOND -> BigDecimal.valueOf(microseconds % Interval.MINUTE, 6);
            case MILLISECOND -> BigDecimal.valueOf(microseconds % Interval.MINUTE, 3);
            case MICROSECOND -> BigDecimal.valueOf(microseconds % Interval.MINUTE);
            default -> throw absent(field);
        };
    }

    static long ofDate(TimeField field, LocalDate date) {
        int year = date.getYear();
        return switch (field) {
            case DAY -> date.getDayOfMonth();
            case MONTH -> date.getMonthValue();
            case QUARTER -> (date.getMonthValue() + 2) / 3;
            case WEEK -> date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case YEAR -> skippingZero(year);
            case ISOYEAR -> skippingZero(date.get(IsoFields.WEEK_BASED_YEAR));
            case DECADE -> Math.floorDiv(year, 10);
            case CENTURY, MILLENNIUM -> skippingZero(Math.floorDiv(year - 1, field.months() / 12) + 1);
            case DOW -> date.getDayOfWeek().getValue() % 7;
            case ISODOW -> date.getDayOfWeek().getValue();
            case DOY -> date.getDayOfYear();
            case EPOCH -> date.toEpochDay() * 86_400;
            case JULIAN -> date.getLong(JulianFields.JULIAN_DAY);
            default -> throw absent(field);
        };
    }

    /** The year before 1 is -1. */
    private static int skippingZero(int number) {
        return number > 0 ? number : number - 1;
    }

    private static TufaException absent(TimeField field) {
        return Refusals.invalid("A value of this type has no field " + field);
    }

    public static LocalDateTime dateTrunc(String name, LocalDateTime time) {
        TimeField unit = TimeField.of(name);
        LocalDate date = time.toLocalDate();
        if (!unit.isUnit()) {
            throw absent(unit);
        } else if (unit == TimeField.WEEK) {
            return date.minusDays(date.getDayOfWeek().getValue() - 1).atStartOfDay();
        } else if (unit.months() == 0) {
            return time.minusNanos(time.toLocalTime().toNanoOfDay() % (unit.microseconds() * 1_000));
        }
        int firstYear = unit == TimeField.CENTURY || unit == TimeField.MILLENNIUM ? 1 : 0;
        long months = (date.getYear() - firstYear) * 12L + date.getMonthValue() - 1;
        return date.withDayOfMonth(1)
                .minusMonths(Math.floorMod(months, unit.months()))
                .atStartOfDay();
    }

    public static OffsetDateTime truncateZoned(String unit, OffsetDateTime instant) {
        return truncate(unit, instant, ZoneId.systemDefault());
    }

    public static OffsetDateTime truncateIn(String unit, OffsetDateTime instant, String zone) {
        return truncate(unit, instant, TimeZones.of(zone));
    }

    /** For a unit shorter than a day, the result keeps the offset of the operand. */
    private static OffsetDateTime truncate(String name, OffsetDateTime instant, ZoneId zone) {
        TimeField unit = TimeField.of(name);
        ZonedDateTime time = instant.atZoneSameInstant(zone);
        LocalDateTime start = dateTrunc(name, time.toLocalDateTime());
        return unit.isOfClock() ? start.atOffset(time.getOffset()) : TimeZones.resolve(start, zone);
    }

    public static Interval truncateInterval(String name, Interval interval) {
        TimeField unit = TimeField.of(name);
        if (!unit.isUnit() || unit == TimeField.WEEK) {
            throw absent(unit);
        } else if (unit.months() > 0) {
            return new Interval(interval.months() / unit.months() * unit.months(), 0, 0);
        }
        long time = unit == TimeField.DAY ? 0 : interval.microseconds() / unit.microseconds() * unit.microseconds();
        return new Interval(interval.months(), interval.days(), time);
    }
}
