package dev.tufa.backend.trino;

import dev.tufa.jdbc.bridge.evaluate.TimeField;
import dev.tufa.jdbc.bridge.evaluate.TimePicture;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.FunctionSql;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads and prints the fields of times as PostgreSQL does. Units, formats and zones must be literals. Trino would read an instant in
 * its own zone, so each is first moved to the session's, which is the JVM's.
 */
record TrinoTimes(SqlFlavour flavour) {
    private static final long DAY = 86_400_000_000L;

    Optional<String> spelling(String keyword, List<FunctionSql.Argument> arguments) {
        DataType type = arguments.get(arguments.size() - 1).type();
        Optional<String> word = Optional.ofNullable(arguments.get(0).literal());
        return switch (keyword) {
            case "local" -> Optional.of(local("{0}", sessionZone()));
            case "instant" -> Optional.of(instant("{0}"));
            case "between" -> Optional.of(between(type));
            // PostgreSQL reads an offset with the opposite sign, and has abbreviations of its own.
            case "zone" ->
                word.filter(zone -> zone.equalsIgnoreCase("UTC")
                                || (zone.contains("/")
                                        && ZoneId.getAvailableZoneIds().contains(zone)))
                        .map(zone -> local("{1}", zone));
            case "picture" -> Optional.ofNullable(arguments.get(1).literal()).flatMap(this::picture);
            case "unit" -> word.flatMap(TimeField::named).flatMap(unit -> truncated(unit, type));
            default -> word.flatMap(TimeField::named).map(field -> field(field, type));
        };
    }

    private static String sessionZone() {
        return ZoneId.systemDefault().getId();
    }

    private String local(String instant, String zone) {
        return "CAST(AT_TIMEZONE(%s, %s) AS TIMESTAMP(6))".formatted(instant, flavour.string(zone));
    }

    /** Of two instants with one local time, PostgreSQL takes the later. For a time in a gap it takes the offset from before. */
    private String instant(String local) {
        if (ZoneId.systemDefault().getRules().isFixedOffset()) {
            return "WITH_TIMEZONE(%s, %s)".formatted(local, flavour.string(sessionZone()));
        }
        String later = byOffsetAt(1);
        return TrinoDialect.let(
                "tufa_local",
                "CAST(" + local + " AS TIMESTAMP(6))",
                "IF(%s = tufa_local, %s, %s)".formatted(local(later, sessionZone()), later, byOffsetAt(-1)));
    }

    /** The instant of {@code tufa_local} under the offset that holds so many days from it. */
    private String byOffsetAt(int days) {
        String then = "DATE_ADD('day', " + days + ", tufa_local)";
        return "WITH_TIMEZONE(DATE_ADD('second', DATE_DIFF('second', %s, %s), tufa_local), 'UTC')"
                .formatted(local("WITH_TIMEZONE(" + then + ", 'UTC')", sessionZone()), then);
    }

    /** PostgreSQL counts the whole days of a difference as days. */
    private String between(DataType type) {
        return TrinoDialect.let(
                "tufa_length",
                microseconds("{0}", type) + " - " + microseconds("{1}", type),
                "CAST(tufa_length AS %s) + tufa_length / %s * DECIMAL '0.0000000000000000000001'"
                        .formatted(TrinoFunctions.INTERVAL, DAY));
    }

    private String microseconds(String time, DataType type) {
        return "CAST(" + flavour.dialect().vocabulary().epochNanos(time, type == Scalar.TIMESTAMPTZ)
                + " / 1000 AS BIGINT)";
    }

    /** Within a day, PostgreSQL keeps the offset of the instant. */
    private Optional<String> truncated(TimeField unit, DataType type) {
        if (unit.compareTo(TimeField.YEAR) < 0 || unit.compareTo(TimeField.MILLISECOND) > 0) {
            return Optional.empty();
        }
        String call = "DATE_TRUNC('" + unit.name().toLowerCase(Locale.ROOT) + "', %s)";
        if (type == Scalar.TIMESTAMP) {
            return Optional.of(call.formatted("{1}"));
        }
        return Optional.of(
                unit.isOfClock()
                        ? "AT_TIMEZONE(" + call.formatted("AT_TIMEZONE({1}, " + flavour.string(sessionZone()) + ")")
                                + ", 'UTC')"
                        : instant(call.formatted(local("{1}", sessionZone()))));
    }

    private @Nullable String field(TimeField field, DataType type) {
        if (type == Scalar.INTERVAL) {
            // In seconds, a year has 365.25 days and not twelve months of 30.
            return field != TimeField.EPOCH
                    ? null
                    : "(CAST({1} AS BIGINT) * 0.000001 + CAST(({1} - ROUND({1})) * 100000000000 AS BIGINT) / 12 * 453600)";
        }
        String time = type == Scalar.TIMESTAMPTZ ? local("{1}", sessionZone()) : "{1}";
        String second = "MOD(MOD(" + microseconds(time, Scalar.TIMESTAMP) + ", 60000000) + 60000000, 60000000)";
        return switch (field) {
            case EPOCH -> "(" + microseconds("{1}", type) + " * 0.000001)";
            case SECOND -> "(" + second + " * 0.000001)";
            case MILLISECOND -> "(" + second + " * 0.001)";
            case MICROSECOND -> "CAST(" + second + " AS DECIMAL(19, 0))";
            default ->
                Optional.ofNullable(whole(field, time))
                        .map(number -> "CAST(" + number + " AS DECIMAL(19, 0))")
                        .orElse(null);
        };
    }

    private static @Nullable String whole(TimeField field, String time) {
        return switch (field) {
            case YEAR -> year("YEAR(" + time + ")");
            case ISOYEAR -> year("YEAR_OF_WEEK(" + time + ")");
            case QUARTER, MONTH, WEEK, DAY, HOUR, MINUTE, DOY -> field.name() + "(" + time + ")";
            case ISODOW -> "DAY_OF_WEEK(" + time + ")";
            case DOW -> "MOD(DAY_OF_WEEK(" + time + "), 7)";
            default -> null;
        };
    }

    /** PostgreSQL has no year 0. */
    private static String year(String year) {
        return "IF(%1$s > 0, %1$s, %1$s - 1)".formatted(year);
    }

    /** The format as one of Joda-Time's, whose names Trino prints in the session's language. So only fields in digits are taken. */
    private Optional<String> picture(String format) {
        StringBuilder pattern = new StringBuilder();
        for (TimePicture.Part part : TimePicture.parts(format)) {
            String piece = part instanceof TimePicture.Field field
                    ? letters(field)
                    : "'" + ((TimePicture.Text) part).text().replace("'", "''") + "'";
            if (piece == null
                    || piece.contains("{")
                    || (pattern.length() > 0 && pattern.charAt(pattern.length() - 1) == piece.charAt(0))) {
                return Optional.empty();
            }
            pattern.append(piece);
        }
        return format.isEmpty()
                ? Optional.empty()
                : Optional.of("FORMAT_DATETIME(WITH_TIMEZONE(DATE_TRUNC('millisecond', {0}), 'UTC'), "
                        + flavour.string(pattern.toString()) + ")");
    }

    private static @Nullable String letters(TimePicture.Field field) {
        return switch (field.padded() && field.suffix().isEmpty() ? field.name() : "") {
            case "YYYY" -> "YYYY";
            case "YY" -> "YY";
            case "IYYY" -> "xxxx";
            case "MM" -> "MM";
            case "IW" -> "ww";
            case "DDD" -> "DDD";
            case "DD" -> "dd";
            case "ID" -> "e";
            case "HH24" -> "HH";
            case "HH", "HH12" -> "hh";
            case "MI" -> "mm";
            case "SS" -> "ss";
            case "MS" -> "SSS";
            default -> null;
        };
    }
}
