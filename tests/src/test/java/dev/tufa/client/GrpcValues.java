package dev.tufa.client;

import dev.tufa.server.wire.WireValue;
import dev.tufa.server.wire.WireValueType;
import dev.tufa.transfer.wire.Datetime;
import dev.tufa.transfer.wire.Decimal;
import dev.tufa.transfer.wire.ZonedDatetime;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;

/** Values and value types as gRPC carries them. */
final class GrpcValues {
    private static final int DECIMAL_PLACES = 19;
    private static final long DAY_ZERO = LocalDate.of(1, 1, 1).toEpochDay() - 1;
    private static final long NANOS_IN_A_SECOND = 1_000_000_000;

    private GrpcValues() {}

    static Value read(WireValue value) {
        return switch (value.getValueCase()) {
            case BOOLEAN -> Value.of(value.getBoolean());
            case INTEGER -> Value.of(value.getInteger());
            case DOUBLE -> Value.of(value.getDouble());
            case STRING -> Value.of(value.getString());
            case DECIMAL -> Value.of(decimal(value.getDecimal()));
            case DATE ->
                Value.of(LocalDate.ofEpochDay(DAY_ZERO + value.getDate().getDay()));
            case DATETIME -> Value.of(utc(value.getDatetime()).toLocalDateTime());
            case ZONED -> Value.of(moment(value.getZoned()));
            case DURATION -> duration(value);
            case STRUCT -> JsonValues.struct(value.getStruct().getTypeName());
            case VALUE_NOT_SET -> throw new AssertionError("A value is not set.");
        };
    }

    static String label(WireValueType type) {
        return switch (type.getTypeCase()) {
            case ZONED -> "datetime-tz";
            case STRUCT -> type.getStruct().getTypeName();
            case TYPE_NOT_SET -> throw new AssertionError("A value type is not set.");
            default -> type.getTypeCase().name().toLowerCase(Locale.ROOT);
        };
    }

    static WireValue write(Value value) {
        WireValue.Builder wire = WireValue.newBuilder();
        Object plain = value.unwrap();
        if (plain instanceof Long whole) {
            wire.setInteger(whole);
        } else if (plain instanceof String text) {
            wire.setString(text);
        } else if (plain instanceof Boolean truth) {
            wire.setBoolean(truth);
        } else if (plain instanceof Double number) {
            wire.setDouble(number);
        } else if (plain instanceof BigDecimal decimal) {
            BigDecimal floor = decimal.setScale(0, RoundingMode.FLOOR);
            BigInteger fraction =
                    decimal.subtract(floor).movePointRight(DECIMAL_PLACES).toBigIntegerExact();
            wire.getDecimalBuilder().setFloor(floor.longValueExact()).setFraction(fraction.longValue());
        } else if (plain instanceof LocalDate date) {
            wire.getDateBuilder().setDay(Math.toIntExact(date.toEpochDay() - DAY_ZERO));
        } else if (plain instanceof LocalDateTime time) {
            wire.setDatetime(datetime(time.toInstant(ZoneOffset.UTC)));
        } else if (plain instanceof ZonedDateTime moment) {
            ZonedDatetime.Builder zoned = wire.getZonedBuilder().setUtc(datetime(moment.toInstant()));
            if (moment.getZone() instanceof ZoneOffset offset) {
                zoned.setSecondsEast(offset.getTotalSeconds());
            } else {
                zoned.setName(moment.getZone().getId());
            }
        } else if (plain instanceof Value.DurationValue duration) {
            wire.getDurationBuilder()
                    .setMonths((int) duration.months())
                    .setDays((int) duration.days())
                    .setNanos(duration.time().toSeconds() * NANOS_IN_A_SECOND
                            + duration.time().toNanosPart());
        } else {
            wire.getStructBuilder().setTypeName(value.type().label());
        }
        return wire.build();
    }

    private static BigDecimal decimal(Decimal decimal) {
        BigInteger fraction = new BigInteger(Long.toUnsignedString(decimal.getFraction()));
        return new BigDecimal(fraction, DECIMAL_PLACES).add(BigDecimal.valueOf(decimal.getFloor()));
    }

    private static ZonedDateTime moment(ZonedDatetime zoned) {
        ZoneId zone = switch (zoned.getZoneCase()) {
            case NAME -> ZoneId.of(zoned.getName());
            case SECONDS_EAST -> ZoneOffset.ofTotalSeconds(zoned.getSecondsEast());
            case ZONE_NOT_SET -> throw new AssertionError("A time zone is not set.");
        };
        return utc(zoned.getUtc()).withZoneSameInstant(zone);
    }

    private static Value duration(WireValue value) {
        long nanos = value.getDuration().getNanos();
        return new Value.DurationValue(
                Integer.toUnsignedLong(value.getDuration().getMonths()),
                Integer.toUnsignedLong(value.getDuration().getDays()),
                Duration.ofSeconds(
                        Long.divideUnsigned(nanos, NANOS_IN_A_SECOND),
                        Long.remainderUnsigned(nanos, NANOS_IN_A_SECOND)));
    }

    private static ZonedDateTime utc(Datetime time) {
        return Instant.ofEpochSecond(time.getEpochSeconds(), time.getNanos()).atZone(ZoneOffset.UTC);
    }

    private static Datetime datetime(Instant instant) {
        return Datetime.newBuilder()
                .setEpochSeconds(instant.getEpochSecond())
                .setNanos(instant.getNano())
                .build();
    }
}
