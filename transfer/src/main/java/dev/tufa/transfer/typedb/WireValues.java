package dev.tufa.transfer.typedb;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.transfer.wire.Date;
import dev.tufa.transfer.wire.Datetime;
import dev.tufa.transfer.wire.Decimal;
import dev.tufa.transfer.wire.Duration;
import dev.tufa.transfer.wire.ZonedDatetime;
import dev.tufa.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;

/** Converts the values that have messages of their own. Reading one that is out of range is an error of Tufa's. */
public final class WireValues {
    private static final int DECIMAL_SCALE = 19;
    private static final BigInteger WHOLE = BigInteger.TEN.pow(DECIMAL_SCALE);
    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long DAY_ZERO = LocalDate.of(1, 1, 1).toEpochDay() - 1;

    private WireValues() {}

    public static Decimal write(BigDecimal value) {
        BigDecimal floor = value.setScale(0, RoundingMode.FLOOR);
        return Decimal.newBuilder()
                .setFloor(floor.longValueExact())
                .setFraction(value.subtract(floor)
                        .movePointRight(DECIMAL_SCALE)
                        .toBigInteger()
                        .longValue())
                .build();
    }

    public static Date write(LocalDate value) {
        return Date.newBuilder()
                .setDay(Math.toIntExact(value.toEpochDay() - DAY_ZERO))
                .build();
    }

    public static Datetime write(LocalDateTime value) {
        return Datetime.newBuilder()
                .setEpochSeconds(value.toEpochSecond(ZoneOffset.UTC))
                .setNanos(value.get(ChronoField.NANO_OF_SECOND))
                .build();
    }

    public static ZonedDatetime write(ZonedDateTime value) {
        ZonedDatetime.Builder zoned =
                ZonedDatetime.newBuilder().setUtc(write(LocalDateTime.ofInstant(value.toInstant(), ZoneOffset.UTC)));
        if (value.getZone() instanceof ZoneOffset offset) {
            return zoned.setSecondsEast(offset.getTotalSeconds()).build();
        }
        return zoned.setName(value.getZone().getId()).build();
    }

    /** The days and the nanoseconds are unsigned, so they may wrap. */
    public static Duration write(Value.DurationValue value) {
        return Duration.newBuilder()
                .setMonths((int) value.months())
                .setDays((int) value.days())
                .setNanos(value.time().toSeconds() * NANOS_PER_SECOND
                        + value.time().toNanosPart())
                .build();
    }

    public static Value read(Decimal message) {
        BigInteger fraction = new BigInteger(Long.toUnsignedString(message.getFraction()));
        if (fraction.compareTo(WHOLE) >= 0) {
            throw new TufaException(ErrorCode.VALUE_OUT_OF_RANGE, "The fraction of a decimal must be less than one.");
        }
        return Value.of(new BigDecimal(fraction, DECIMAL_SCALE).add(BigDecimal.valueOf(message.getFloor())));
    }

    public static Value read(Date message) {
        return Value.of(LocalDate.ofEpochDay(message.getDay() + DAY_ZERO));
    }

    public static Value read(Datetime message) {
        return Value.of(local(message));
    }

    public static Value read(ZonedDatetime message) {
        try {
            ZoneId zone = message.hasName()
                    ? ZoneId.of(message.getName())
                    : ZoneOffset.ofTotalSeconds(message.getSecondsEast());
            return Value.of(local(message.getUtc()).toInstant(ZoneOffset.UTC).atZone(zone));
        } catch (DateTimeException unknown) {
            throw new TufaException(
                    ErrorCode.VALUE_OUT_OF_RANGE, "A zoned time is out of range, or its zone is unknown.", unknown);
        }
    }

    public static Value read(Duration message) {
        return new Value.DurationValue(
                Integer.toUnsignedLong(message.getMonths()),
                Integer.toUnsignedLong(message.getDays()),
                java.time.Duration.ofSeconds(
                        Long.divideUnsigned(message.getNanos(), NANOS_PER_SECOND),
                        Long.remainderUnsigned(message.getNanos(), NANOS_PER_SECOND)));
    }

    private static LocalDateTime local(Datetime message) {
        try {
            return LocalDateTime.ofEpochSecond(message.getEpochSeconds(), message.getNanos(), ZoneOffset.UTC);
        } catch (DateTimeException outside) {
            throw new TufaException(ErrorCode.VALUE_OUT_OF_RANGE, "A time is out of range.", outside);
        }
    }
}
