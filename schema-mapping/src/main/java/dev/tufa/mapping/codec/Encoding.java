package dev.tufa.mapping.codec;

import dev.tufa.value.Value;
import dev.tufa.value.Value.DateTimeTzValue;
import dev.tufa.value.Value.DateTimeValue;
import dev.tufa.value.Value.DateValue;
import dev.tufa.value.Value.DecimalValue;
import dev.tufa.value.Value.DurationValue;
import dev.tufa.value.Value.StructValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * The native encoding of each value type. Equal values have equal encodings, and ordered types keep their order.
 *
 * <ul>
 *   <li>A date is its days since 1970, and a datetime its nanoseconds.
 *   <li>A datetime-tz is text: the instant's nanoseconds plus {@link #INSTANT_BIAS}, then the zone's name or its signed
 *       offset in seconds.
 *   <li>A duration is one number: months times {@link #MONTH_WEIGHT}, days times {@link #DAY_WEIGHT}, and nanoseconds.
 *   <li>A struct is the text of {@link StructText}.
 * </ul>
 */
public final class Encoding {
    public static final int DECIMAL_SCALE = 19;

    /** Added to an instant, it makes every one positive and {@link #INSTANT_DIGITS} long. */
    public static final BigInteger INSTANT_BIAS = BigInteger.TEN.pow(22).shiftLeft(1);

    public static final int INSTANT_DIGITS = 23;
    public static final BigInteger DAY_WEIGHT = BigInteger.TEN.pow(20);
    public static final BigInteger MONTH_WEIGHT = BigInteger.TEN.pow(30);

    private static final BigInteger NANOS_PER_SECOND = BigInteger.TEN.pow(9);

    private Encoding() {}

    /** A {@code Boolean}, {@code Long}, {@code Double}, {@code BigDecimal} or {@code String}. */
    public static Object encode(Value value) {
        if (value instanceof DecimalValue decimal) {
            return decimal.value().setScale(DECIMAL_SCALE);
        }
        if (value instanceof DateValue date) {
            return date.value().toEpochDay();
        }
        if (value instanceof DateTimeValue dateTime) {
            return new BigDecimal(nanos(dateTime.value().toInstant(ZoneOffset.UTC)));
        }
        if (value instanceof DateTimeTzValue dateTime) {
            ZonedDateTime zoned = dateTime.value();
            return nanos(zoned.toInstant()).add(INSTANT_BIAS) + zoneText(zoned.getZone());
        }
        if (value instanceof DurationValue duration) {
            return new BigDecimal(nanos(Instant.EPOCH.plus(duration.time()))
                    .add(DAY_WEIGHT.multiply(BigInteger.valueOf(duration.days())))
                    .add(MONTH_WEIGHT.multiply(BigInteger.valueOf(duration.months()))));
        }
        return value instanceof StructValue struct ? StructText.encode(struct) : value.unwrap();
    }

    /** The inverse of {@link #encode}. */
    public static Value decode(ValueType type, Object stored) {
        if (type instanceof ValueType.Struct struct) {
            return StructText.decode(struct, (String) stored);
        }
        return switch ((Primitive) type) {
            case BOOLEAN -> Value.of((boolean) (Boolean) stored);
            case INTEGER -> Value.of(((Number) stored).longValue());
            case DOUBLE -> Value.of(((Number) stored).doubleValue());
            case DECIMAL -> Value.of(number(stored));
            case DATE -> Value.of(LocalDate.ofEpochDay(((Number) stored).longValue()));
            case DATETIME -> Value.of(LocalDateTime.ofInstant(instant(whole(stored)), ZoneOffset.UTC));
            case DATETIME_TZ -> zoned((String) stored);
            case DURATION -> duration(whole(stored));
            case STRING -> Value.of((String) stored);
        };
    }

    private static String zoneText(ZoneId zone) {
        if (zone instanceof ZoneOffset offset) {
            return (offset.getTotalSeconds() < 0 ? "" : "+") + offset.getTotalSeconds();
        }
        return zone.getId();
    }

    private static Value zoned(String stored) {
        Instant instant = instant(new BigInteger(stored.substring(0, INSTANT_DIGITS)).subtract(INSTANT_BIAS));
        String zone = stored.substring(INSTANT_DIGITS);
        boolean named = Character.isLetter(zone.charAt(0));
        return Value.of(instant.atZone(named ? ZoneId.of(zone) : ZoneOffset.ofTotalSeconds(Integer.parseInt(zone))));
    }

    private static Value duration(BigInteger packed) {
        BigInteger[] months = packed.divideAndRemainder(MONTH_WEIGHT);
        BigInteger[] days = months[1].divideAndRemainder(DAY_WEIGHT);
        BigInteger[] seconds = days[1].divideAndRemainder(NANOS_PER_SECOND);
        Duration time = Duration.ofSeconds(seconds[0].longValueExact(), seconds[1].longValueExact());
        return new DurationValue(months[0].longValueExact(), days[0].longValueExact(), time);
    }

    private static BigInteger nanos(Instant instant) {
        return BigInteger.valueOf(instant.getEpochSecond())
                .multiply(NANOS_PER_SECOND)
                .add(BigInteger.valueOf(instant.getNano()));
    }

    private static Instant instant(BigInteger nanos) {
        BigInteger[] seconds = nanos.divideAndRemainder(NANOS_PER_SECOND);
        return Instant.ofEpochSecond(seconds[0].longValueExact(), seconds[1].longValueExact());
    }

    private static BigDecimal number(Object stored) {
        return stored instanceof BigDecimal decimal ? decimal : new BigDecimal(stored.toString());
    }

    private static BigInteger whole(Object stored) {
        return number(stored).toBigIntegerExact();
    }
}
