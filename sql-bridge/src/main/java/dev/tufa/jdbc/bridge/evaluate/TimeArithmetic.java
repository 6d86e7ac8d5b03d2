package dev.tufa.jdbc.bridge.evaluate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes, adds and subtracts times and intervals. */
public final class TimeArithmetic {
    private TimeArithmetic() {}

    public static LocalDateTime plus(LocalDateTime time, Interval interval) {
        return time.plusMonths(interval.months()).plusDays(interval.days()).plus(interval.time());
    }

    /** Months and days move the clock of the session's zone, and the rest is elapsed time. */
    public static OffsetDateTime plusZoned(OffsetDateTime time, Interval interval) {
        OffsetDateTime moved = interval.months() == 0
                ? time
                : TimeZones.zoned(TimeZones.local(time).plusMonths(interval.months()));
        moved = interval.days() == 0
                ? moved
                : TimeZones.zoned(TimeZones.local(moved).plusDays(interval.days()));
        return moved.plus(interval.time());
    }

    public static LocalTime plusTime(LocalTime time, Interval interval) {
        return time.plus(interval.time());
    }

    public static Interval between(LocalDateTime end, LocalDateTime start) {
        return justifyHours(new Interval(0, 0, ChronoUnit.MICROS.between(start, end)));
    }

    public static Interval sinceMidnight(LocalTime time) {
        return new Interval(0, 0, time.toNanoOfDay() / 1_000);
    }

    public static Interval age(LocalDateTime end, LocalDateTime start) {
        return end.isBefore(start) ? fieldsBetween(end, start).negated() : fieldsBetween(start, end);
    }

    public static Interval ageZoned(OffsetDateTime end, OffsetDateTime start) {
        return end.isBefore(start)
                ? fieldsBetween(TimeZones.local(end), TimeZones.local(start)).negated()
                : fieldsBetween(TimeZones.local(start), TimeZones.local(end));
    }

    /** Subtracts field by field. A borrowed month is as long as that of the earlier time. */
    private static Interval fieldsBetween(LocalDateTime earlier, LocalDateTime later) {
        long time = ChronoUnit.MICROS.between(earlier.toLocalTime(), later.toLocalTime());
        int days = later.getDayOfMonth() - earlier.getDayOfMonth() - (time < 0 ? 1 : 0);
        int months = (later.getYear() - earlier.getYear()) * 12 + later.getMonthValue() - earlier.getMonthValue();
        while (days < 0) {
            days += earlier.toLocalDate().lengthOfMonth();
            months--;
        }
        return new Interval(months, days, Math.floorMod(time, Interval.DAY));
    }

    public static Interval times(Interval interval, double factor) {
        return interval.scaled(part -> part * factor);
    }

    public static Interval dividedBy(Interval interval, double divisor) {
        if (divisor == 0) {
            throw Refusals.divisionByZero();
        }
        return interval.scaled(part -> part / divisor);
    }

    /** The continuous percentile of sorted intervals. */
    public static @Nullable Interval interpolate(double fraction, List<@Nullable Object> sorted) {
        List<Interval> values = sorted.stream()
                .filter(Objects::nonNull)
                .map(value -> Interval.unpack((BigDecimal) value))
                .toList();
        if (values.isEmpty()) {
            return null;
        }
        double position = fraction * (values.size() - 1);
        Interval lower = values.get((int) position);
        Interval step = values.get((int) Math.ceil(position)).plus(lower.negated());
        return lower.plus(times(step, position - Math.floor(position)));
    }

    public static Interval justifyHours(Interval interval) {
        long days = interval.days() + interval.microseconds() / Interval.DAY;
        long time = interval.microseconds() % Interval.DAY;
        int borrowed = borrowed(days, time);
        return new Interval(interval.months(), Math.toIntExact(days - borrowed), time + borrowed * Interval.DAY);
    }

    public static Interval justifyDays(Interval interval) {
        int months = interval.months() + interval.days() / Interval.DAYS_PER_MONTH;
        int days = interval.days() % Interval.DAYS_PER_MONTH;
        int borrowed = borrowed(months, days);
        return new Interval(months - borrowed, days + borrowed * Interval.DAYS_PER_MONTH, interval.microseconds());
    }

    /** What the larger of two parts gives to the smaller, so that both have one sign. */
    private static int borrowed(long larger, long smaller) {
        return Long.signum(larger) * Long.signum(smaller) < 0 ? Long.signum(larger) : 0;
    }

    public static Interval justifyInterval(Interval interval) {
        int days = Math.addExact(Math.multiplyExact(interval.months(), Interval.DAYS_PER_MONTH), interval.days());
        return justifyDays(justifyHours(new Interval(0, days, interval.microseconds())));
    }

    public static LocalDate makeDate(int year, int month, int day) {
        return LocalDate.of(year < 0 ? year + 1 : year, month, day);
    }

    public static Interval makeInterval(
            int years, int months, int weeks, int days, int hours, int minutes, double seconds) {
        return new Interval(
                Math.toIntExact(years * 12L + months),
                Math.toIntExact(weeks * 7L + days),
                hours * Interval.HOUR + minutes * Interval.MINUTE + (long) Math.rint(seconds * Interval.SECOND));
    }

    /** PostgreSQL counts from the year 2000 before it rounds. */
    public static OffsetDateTime toTimestamp(double epochSeconds) {
        OffsetDateTime origin = OffsetDateTime.of(2000, 1, 1, 0, 0, 0, 0, ZoneOffset.UTC);
        double microseconds = Math.rint((epochSeconds - (double) origin.toEpochSecond()) * Interval.SECOND);
        return origin.plus(Duration.of(new BigDecimal(microseconds).longValueExact(), ChronoUnit.MICROS));
    }

    public static LocalDateTime dateBin(Interval stride, LocalDateTime time, LocalDateTime origin) {
        long step = stride.days() * Interval.DAY + stride.microseconds();
        if (stride.months() != 0 || step <= 0) {
            throw Refusals.invalid("The stride of DATE_BIN must be positive, and without months or years");
        }
        return time.minus(Math.floorMod(ChronoUnit.MICROS.between(origin, time), step), ChronoUnit.MICROS);
    }

    /** Each period holds its start but not its end. A null is an end that is not known. */
    public static @Nullable Boolean overlaps(
            @Nullable Object first, @Nullable Object second, @Nullable Object third, @Nullable Object fourth) {
        List<Instant> one = period(first, second);
        List<Instant> other = period(third, fourth);
        if (one.isEmpty() || other.isEmpty()) {
            return null;
        }
        int order = one.get(0).compareTo(other.get(0));
        List<Instant> earlier = order < 0 ? one : other;
        List<Instant> later = order < 0 ? other : one;
        if (order != 0 && earlier.size() == 2 && later.get(0).isBefore(earlier.get(1))) {
            return true;
        }
        return one.size() + other.size() < 4 ? null : order == 0;
    }

    private static List<Instant> period(@Nullable Object start, @Nullable Object end) {
        return Stream.concat(Stream.ofNullable(start), Stream.ofNullable(end))
                .map(time -> time instanceof LocalDateTime local
                        ? local.toInstant(ZoneOffset.UTC)
                        : ((OffsetDateTime) time).toInstant())
                .sorted()
                .toList();
    }

    /** Rounds to some digits of a second. PostgreSQL rounds a tie away from the year 2000. */
    public static LocalDateTime toDigits(LocalDateTime time, int digits) {
        LocalDateTime origin = LocalDateTime.of(2000, 1, 1, 0, 0);
        BigDecimal seconds =
                BigDecimal.valueOf(ChronoUnit.MICROS.between(origin, time), 6).setScale(digits, RoundingMode.HALF_UP);
        return origin.plus(seconds.movePointRight(6).longValue(), ChronoUnit.MICROS);
    }
}
