package dev.tufa.runtime.mapped;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.tables.UserTableDialect;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a column of a user's table holds a value exactly, since backends round and cut without a word. */
public final class ColumnValues {
    private static final int LONGEST_NAME_BYTES = 63;
    private static final int NANO_DIGITS = 9;
    private static final String TIME = "\\d\\d?:\\d\\d(:[0-5]\\d(\\.\\d+)?)?";
    private static final String OFFSET = "(Z|[+-][\\d:]+)";
    private static final Pattern FRACTION = Pattern.compile("\\.(\\d*[1-9])");
    private static final Pattern DIGITS = Pattern.compile("decfloat\\((\\d+)\\)");

    private ColumnValues() {}

    /** The value as the column holds it, or null if it would be read back as another. */
    static @Nullable Value fit(Value value, SqlColumn column, UserTableDialect dialect) {
        ColumnType.Mapped type = Objects.requireNonNull(column.type());
        return switch (type.sqlType()) {
            case BOOLEAN, DOUBLE -> value;
            case TINYINT -> whole(value, Byte.SIZE);
            case SMALLINT -> whole(value, Short.SIZE);
            case INTEGER -> whole(value, Integer.SIZE);
            case BIGINT -> whole(value, Long.SIZE);
            case REAL -> isReal((Double) value.unwrap()) ? value : null;
            case NUMERIC ->
                !fitsNumeric(number(value), column, type)
                        ? null
                        : value instanceof Value.IntegerValue ? Value.of(number(value)) : value;
            case CHAR, VARCHAR, CLOB, UUID, ENUM, JSON, TIME, ADDRESS ->
                fitsText((String) value.unwrap(), type) ? value : null;
            case DATE ->
                !(value.unwrap() instanceof LocalDateTime time)
                        ? value
                        : time.toLocalTime().equals(LocalTime.MIDNIGHT) ? Value.of(time.toLocalDate()) : null;
            case TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE ->
                fitsFraction(((TemporalAccessor) value.unwrap()).get(ChronoField.NANO_OF_SECOND), type) ? value : null;
            case INTERVAL ->
                fitsInterval((Value.DurationValue) value, column, type)
                                && dialect.timeText(value, type).isPresent()
                        ? value
                        : null;
        };
    }

    private static BigDecimal number(Value value) {
        return value instanceof Value.DecimalValue decimal
                ? decimal.value()
                : new BigDecimal(value.unwrap().toString());
    }

    private static @Nullable Value whole(Value value, int bits) {
        if (value instanceof Value.IntegerValue integer) {
            return integer.value() << (Long.SIZE - bits) >> (Long.SIZE - bits) == integer.value() ? value : null;
        }
        BigDecimal number = number(value).stripTrailingZeros();
        return number.scale() <= 0 && number.toBigInteger().bitLength() < bits ? Value.of(number.longValue()) : null;
    }

    /** A {@code real} is read as the double nearest to its shortest decimal. */
    private static boolean isReal(double number) {
        return Double.parseDouble(Float.toString((float) number)) == number;
    }

    private static boolean fitsNumeric(BigDecimal given, SqlColumn column, ColumnType.Mapped type) {
        BigDecimal number = given.stripTrailingZeros();
        if (type.precision() == 0) {
            Matcher digits = DIGITS.matcher(column.declaredType());
            return !digits.matches() || number.precision() <= Integer.parseInt(digits.group(1));
        }
        return number.signum() == 0
                || (number.scale() <= type.scale()
                        && number.precision() - number.scale() <= type.precision() - type.scale());
    }

    private static boolean fitsText(String text, ColumnType.Mapped type) {
        if (type.precision() > 0 && text.codePointCount(0, text.length()) > type.precision()) {
            return false;
        }
        return switch (type.sqlType()) {
            case CHAR -> !text.endsWith(" ");
            case VARCHAR ->
                !type.typeName().equals("name") || text.getBytes(StandardCharsets.UTF_8).length <= LONGEST_NAME_BYTES;
            // A type that lists its members would also take them in another case, or by number.
            case ENUM ->
                !type.typeName().startsWith("ENUM(")
                        || type.typeName().contains("'" + text.replace("'", "''") + "'")
                        || !text.matches("[ -~]*");
            case TIME ->
                text.matches(TIME + (type.typeName().toLowerCase(Locale.ROOT).contains("with time zone") ? OFFSET : ""))
                        && FRACTION.matcher(text)
                                .results()
                                .allMatch(digits -> digits.group(1).length() <= type.scale());
            default -> true;
        };
    }

    private static boolean fitsFraction(int nanoseconds, ColumnType.Mapped type) {
        return nanoseconds % (int) Math.pow(10, NANO_DIGITS - type.scale()) == 0;
    }

    private static boolean fitsInterval(Value.DurationValue span, SqlColumn column, ColumnType.Mapped type) {
        Duration time = span.time();
        return switch (column.declaredType().substring(column.declaredType().lastIndexOf(' ') + 1)) {
            case "year" -> span.months() % 12 == 0 && span.days() == 0 && time.isZero();
            case "month" -> span.days() == 0 && time.isZero();
            case "day" -> time.isZero();
            case "hour" -> time.equals(time.truncatedTo(ChronoUnit.HOURS));
            case "minute" -> time.equals(time.truncatedTo(ChronoUnit.MINUTES));
            default -> fitsFraction(time.toNanosPart(), type);
        };
    }

    /** The text that the backend reads as a value that {@link #fit}s. */
    static String text(Value value, ColumnType.Mapped type, UserTableDialect dialect) {
        return switch (type.sqlType()) {
            case DATE, TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE, INTERVAL ->
                dialect.timeText(value, type).orElseThrow();
            case NUMERIC -> number(value).stripTrailingZeros().toPlainString();
            default -> value.unwrap().toString();
        };
    }

    /** A date or a timestamp as ISO 8601 writes it, with its seconds. */
    public static String isoText(Value value) {
        DateTimeFormatter format = value instanceof Value.DateValue
                ? DateTimeFormatter.ISO_LOCAL_DATE
                : value instanceof Value.DateTimeValue
                        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME
                        : DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        return format.format((TemporalAccessor) value.unwrap());
    }

    /** A column's type with its length or digits, for messages. */
    static String describe(SqlColumn column) {
        ColumnType.Mapped type = Objects.requireNonNull(column.type());
        return column.declaredType()
                + switch (type.sqlType()) {
                    case CHAR, VARCHAR -> type.precision() == 0 ? "" : "(" + type.precision() + ")";
                    case NUMERIC -> type.precision() == 0 ? "" : "(" + type.precision() + ", " + type.scale() + ")";
                    case TIMESTAMP, TIMESTAMP_WITH_TIME_ZONE, TIME -> " with " + type.scale() + " digits of a second";
                    default -> "";
                };
    }
}
