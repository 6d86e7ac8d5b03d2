package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.Value.DateTimeValue;
import dev.tufa.value.Value.DateValue;
import dev.tufa.value.Value.DurationValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;

/** The built-ins on dates, times and durations. A date or datetime behaves as if it were in UTC. */
final class Calendar {
    private Calendar() {}

    static Value apply(Builtin builtin, List<Value> arguments) {
        Value subject = arguments.get(0);
        return switch (builtin) {
            case YEAR -> Value.of(zoned(subject).getYear());
            case MONTH -> Value.of(zoned(subject).getMonthValue());
            case DAY -> Value.of(zoned(subject).getDayOfMonth());
            case HOUR -> Value.of(zoned(subject).getHour());
            case MINUTE -> Value.of(zoned(subject).getMinute());
            case SECOND -> Value.of(zoned(subject).getSecond());
            case DAY_OF_WEEK -> Value.of(zoned(subject).getDayOfWeek().getValue());
            case DATE_TRUNC -> truncate(CalendarUnit.named(Text.string(subject)), arguments.get(1));
            case SECONDS_BETWEEN ->
                Value.of(seconds(arguments.get(1)).subtract(seconds(subject)).doubleValue());
            case MIN -> Collections.min(arguments, Comparator::order);
            case MAX -> Collections.max(arguments, Comparator::order);
            case MULTIPLY ->
                subject instanceof DurationValue duration
                        ? Durations.times(duration, ((Value.IntegerValue) arguments.get(1)).value())
                        : apply(builtin, List.of(arguments.get(1), subject));
            case ADD -> shift(subject, (DurationValue) arguments.get(1), 1);
            case SUBTRACT ->
                arguments.get(1) instanceof DurationValue duration
                        ? shift(subject, duration, -1)
                        : between(zoned(arguments.get(1)), zoned(subject));
            default -> throw Arithmetic.undefined(builtin);
        };
    }

    /** Within a time that the clock shows twice, a part of a day keeps its offset; a whole day starts at the earlier. */
    private static Value truncate(CalendarUnit unit, Value moment) {
        ZonedDateTime time = zoned(moment);
        LocalDateTime start = unit.start(time.toLocalDateTime());
        if (moment instanceof DateTimeTzValue) {
            return Value.of(ZonedDateTime.ofLocal(start, time.getZone(), unit.isPartOfDay() ? time.getOffset() : null));
        }
        return moment instanceof DateValue ? Value.of(start.toLocalDate()) : Value.of(start);
    }

    private static BigDecimal seconds(Value moment) {
        ZonedDateTime time = zoned(moment);
        return BigDecimal.valueOf(time.toEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9));
    }

    private static Value shift(Value subject, DurationValue by, int sign) {
        if (subject instanceof DurationValue duration) {
            return Durations.add(duration, by, sign);
        }
        Duration time = by.time().multipliedBy(sign);
        ZonedDateTime result =
                onCalendar(zoned(subject), sign * by.months(), sign * by.days()).plus(time);
        return subject instanceof DateTimeTzValue ? Value.of(result) : Value.of(result.toLocalDateTime());
    }

    /** Adds months and days to the local time. In a DST overlap it takes the earlier offset; in a gap it moves on. */
    private static ZonedDateTime onCalendar(ZonedDateTime start, long months, long days) {
        if (months == 0 && days == 0) {
            return start;
        }
        return start.toLocalDateTime().plusMonths(months).plusDays(days).atZone(start.getZone());
    }

    /** The duration that, added to {@code earlier}, gives {@code later}. */
    private static DurationValue between(ZonedDateTime earlier, ZonedDateTime later) {
        if (later.isBefore(earlier)) {
            throw new TufaException(
                    ErrorCode.VALUE_OUT_OF_RANGE, "A later time cannot be subtracted from an earlier one.");
        }
        LocalDateTime end = later.withZoneSameInstant(earlier.getZone()).toLocalDateTime();
        LocalDate lastDay = end.minusNanos(earlier.toLocalTime().toNanoOfDay()).toLocalDate();
        // Landing in a gap can carry the clock past the end; then the day before is the last whole one.
        if (lastDay.atTime(earlier.toLocalTime()).atZone(earlier.getZone()).isAfter(later)) {
            lastDay = lastDay.minusDays(1);
        }
        LocalDate firstDay = earlier.toLocalDate();
        long months = Math.max(0, ChronoUnit.MONTHS.between(firstDay, lastDay));
        long days = Math.max(0, ChronoUnit.DAYS.between(firstDay.plusMonths(months), lastDay));
        ZonedDateTime reached = onCalendar(earlier, months, days);
        Duration rest = Duration.ofSeconds(
                later.toEpochSecond() - reached.toEpochSecond(), (long) later.getNano() - reached.getNano());
        return new DurationValue(months, days, rest);
    }

    static ZonedDateTime zoned(Value value) {
        if (value instanceof DateValue date) {
            return date.value().atStartOfDay(ZoneOffset.UTC);
        }
        return value instanceof DateTimeValue dateTime
                ? dateTime.value().atZone(ZoneOffset.UTC)
                : ((DateTimeTzValue) value).value();
    }
}
