package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.Value.DateTimeValue;
import dev.tufa.value.Value.DateValue;
import dev.tufa.value.Value.DurationValue;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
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
            case ADD -> shift(subject, (DurationValue) arguments.get(1), 1);
            case SUBTRACT ->
                arguments.get(1) instanceof DurationValue duration
                        ? shift(subject, duration, -1)
                        : between(zoned(arguments.get(1)), zoned(subject));
            default -> throw Arithmetic.undefined(builtin);
        };
    }

    private static Value shift(Value subject, DurationValue by, int sign) {
        Duration time = by.time().multipliedBy(sign);
        if (subject instanceof DurationValue duration) {
            return new DurationValue(
                    duration.months() + sign * by.months(),
                    duration.days() + sign * by.days(),
                    duration.time().plus(time));
        }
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

    private static ZonedDateTime zoned(Value value) {
        if (value instanceof DateValue date) {
            return date.value().atStartOfDay(ZoneOffset.UTC);
        }
        return value instanceof DateTimeValue dateTime
                ? dateTime.value().atZone(ZoneOffset.UTC)
                : ((DateTimeTzValue) value).value();
    }
}
