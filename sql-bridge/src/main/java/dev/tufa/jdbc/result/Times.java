package dev.tufa.jdbc.result;

import dev.tufa.value.Value.DurationValue;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Converts between {@code java.time} cells, their text, and the date classes of JDBC. */
public final class Times {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ISO_LOCAL_TIME;

    private Times() {}

    static String text(Object cell) {
        if (cell instanceof LocalTime time) {
            return TIME.format(time);
        } else if (cell instanceof LocalDateTime local) {
            return local.toLocalDate() + " " + TIME.format(local);
        } else if (cell instanceof OffsetDateTime offset) {
            return text(offset.toLocalDateTime()) + offset.getOffset();
        } else if (cell instanceof ZonedDateTime zoned) {
            String zone = zoned.getZone() instanceof ZoneOffset ? "" : "[" + zoned.getZone() + "]";
            return text(zoned.toOffsetDateTime()) + zone;
        }
        return cell.toString();
    }

    /** The cell's local date and time, without conversion to another zone. */
    static LocalDateTime local(Object cell) throws SQLException {
        Object time = parsed(cell);
        if (time instanceof LocalDateTime local) {
            return local;
        } else if (time instanceof LocalDate date) {
            return date.atStartOfDay();
        }
        return zoned(time).toLocalDateTime();
    }

    static LocalTime timeOfDay(Object cell) throws SQLException {
        return parsed(cell) instanceof LocalTime time ? time : local(cell).toLocalTime();
    }

    /** The cell as an instant; one without a zone is taken to be in the JVM's. */
    static ZonedDateTime zoned(Object cell) throws SQLException {
        Object time = parsed(cell);
        if (time instanceof ZonedDateTime zoned) {
            return zoned;
        } else if (time instanceof OffsetDateTime offset) {
            return offset.toZonedDateTime();
        } else if (time instanceof LocalDateTime || time instanceof LocalDate) {
            return local(time).atZone(ZoneId.systemDefault());
        }
        throw CellConversions.refuse(cell, "date or timestamp");
    }

    private static Object parsed(Object cell) throws SQLException {
        if (!(cell instanceof String text)) {
            return cell;
        }
        String iso = text.strip().replaceFirst(" ", "T");
        try {
            if (iso.contains("T")) {
                return DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
            }
            return iso.contains(":") ? LocalTime.parse(iso) : LocalDate.parse(iso);
        } catch (DateTimeException unreadable) {
            throw CellConversions.refuse(cell, "date or timestamp");
        }
    }

    static Duration duration(Object cell) throws SQLException {
        if (cell instanceof DurationValue duration && duration.months() == 0) {
            return duration.time().plusDays(duration.days());
        } else if (cell instanceof String text) {
            return Duration.parse(text);
        }
        throw CellConversions.refuse(cell, "Duration, which has no months");
    }

    static Period period(Object cell) throws SQLException {
        if (cell instanceof DurationValue duration && duration.time().isZero()) {
            int months = Math.toIntExact(duration.months());
            return Period.of(0, months, Math.toIntExact(duration.days())).normalized();
        } else if (cell instanceof String text) {
            return Period.parse(text);
        }
        throw CellConversions.refuse(cell, "Period, which has no time of day");
    }

    static Date sqlDate(Object cell, @Nullable Calendar calendar) throws SQLException {
        LocalDate date = local(cell).toLocalDate();
        return calendar == null && date.getYear() > 0
                ? Date.valueOf(date)
                : new Date(epochMillis(date.atStartOfDay(), calendar));
    }

    static Time sqlTime(Object cell, @Nullable Calendar calendar) throws SQLException {
        ZonedDateTime time = LocalDate.EPOCH.atTime(timeOfDay(cell)).atZone(zone(calendar));
        return new Time(time.toInstant().toEpochMilli());
    }

    static Timestamp sqlTimestamp(Object cell, @Nullable Calendar calendar) throws SQLException {
        Object time = parsed(cell);
        if (time instanceof ZonedDateTime || time instanceof OffsetDateTime) {
            return Timestamp.from(zoned(time).toInstant());
        }
        LocalDateTime local = local(time);
        if (calendar == null && local.getYear() > 0) {
            return Timestamp.valueOf(local);
        }
        Timestamp timestamp = new Timestamp(epochMillis(local, calendar));
        timestamp.setNanos(local.get(ChronoField.NANO_OF_SECOND));
        return timestamp;
    }

    /**
     * The instant, in whole seconds, at which a {@link Calendar} shows this date and time. {@code java.time} cannot be
     * used for this: a calendar is Julian before 1582 and ignores local mean time, so it could show another day.
     */
    private static long epochMillis(LocalDateTime time, @Nullable Calendar calendar) {
        Calendar fields = gregorian(calendar);
        fields.clear();
        fields.set(Calendar.ERA, time.get(ChronoField.ERA));
        fields.set(
                time.get(ChronoField.YEAR_OF_ERA),
                time.getMonthValue() - 1,
                time.getDayOfMonth(),
                time.getHour(),
                time.getMinute(),
                time.getSecond());
        return fields.getTimeInMillis();
    }

    /** The date and time that a calendar, or the JVM's without one, shows at an instant. */
    public static LocalDateTime shown(Instant instant, @Nullable Calendar calendar) {
        Calendar fields = gregorian(calendar);
        fields.setTimeInMillis(instant.toEpochMilli());
        int year = fields.get(Calendar.ERA) == GregorianCalendar.BC
                ? 1 - fields.get(Calendar.YEAR)
                : fields.get(Calendar.YEAR);
        // Adding the days moves a Julian leap day that the ISO calendar lacks to 1 March.
        return LocalDate.of(year, fields.get(Calendar.MONTH) + 1, 1)
                .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1)
                .atTime(
                        fields.get(Calendar.HOUR_OF_DAY),
                        fields.get(Calendar.MINUTE),
                        fields.get(Calendar.SECOND),
                        instant.get(ChronoField.NANO_OF_SECOND));
    }

    private static Calendar gregorian(@Nullable Calendar calendar) {
        return new GregorianCalendar(calendar == null ? TimeZone.getDefault() : calendar.getTimeZone(), Locale.ROOT);
    }

    /** The zone of a calendar, or the JVM's without one. */
    public static ZoneId zone(@Nullable Calendar calendar) {
        return calendar == null
                ? ZoneId.systemDefault()
                : calendar.getTimeZone().toZoneId();
    }
}
