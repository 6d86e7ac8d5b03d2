package dev.tufa.value.operation;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The units of {@code date_trunc}. */
public enum CalendarUnit {
    YEAR(ChronoUnit.DAYS),
    QUARTER(ChronoUnit.DAYS),
    MONTH(ChronoUnit.DAYS),
    WEEK(ChronoUnit.DAYS),
    DAY(ChronoUnit.DAYS),
    HOUR(ChronoUnit.HOURS),
    MINUTE(ChronoUnit.MINUTES),
    SECOND(ChronoUnit.SECONDS);

    /** The message of the error for any other unit. */
    public static final String COMPLAINT = Arrays.stream(values())
            .map(CalendarUnit::label)
            .collect(Collectors.joining(", ", "The unit of date_trunc must be one of ", "."));

    private final ChronoUnit onClock;

    CalendarUnit(ChronoUnit onClock) {
        this.onClock = onClock;
    }

    static CalendarUnit named(String label) {
        return Arrays.stream(values())
                .filter(unit -> unit.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new TufaException(ErrorCode.INVALID_VALUE, COMPLAINT));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The time of day is cut to a multiple of so many nanoseconds. */
    public long clockNanos() {
        return onClock.getDuration().toNanos();
    }

    boolean isPartOfDay() {
        return onClock.isTimeBased();
    }

    /** The start of the unit that holds a time. */
    LocalDateTime start(LocalDateTime time) {
        LocalDateTime cut = time.truncatedTo(onClock);
        return switch (this) {
            case YEAR -> cut.withDayOfYear(1);
            case QUARTER -> cut.with(IsoFields.DAY_OF_QUARTER, 1);
            case MONTH -> cut.withDayOfMonth(1);
            case WEEK -> cut.with(DayOfWeek.MONDAY);
            case DAY, HOUR, MINUTE, SECOND -> cut;
        };
    }
}
