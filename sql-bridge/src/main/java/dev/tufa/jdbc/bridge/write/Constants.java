package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.evaluate.Interval;
import dev.tufa.jdbc.bridge.evaluate.IntervalText;
import dev.tufa.jdbc.bridge.evaluate.TimeArithmetic;
import dev.tufa.jdbc.bridge.evaluate.TimeFields;
import dev.tufa.jdbc.bridge.evaluate.TimeText;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.jdbc.result.JdbcType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes literals and parameters. It computes simple times in advance, so that they can be compared with stored forms. */
record Constants(WriterContext context) {
    private static final int LONGEST_EXPONENT = 1_000;

    Operand quoted(@Nullable String text) {
        return Operand.constant(text == null ? "NULL" : context.flavour().string(text), Scalar.UNKNOWN, text);
    }

    Operand text(String text) {
        return Operand.constant(context.flavour().string(text), Scalar.TEXT, text);
    }

    Operand nullOf(DataType type) {
        return Operand.constant(context.functions().nullOf(type), type, null);
    }

    /** Digits alone are the narrowest integer that holds them, and any other number is exact. */
    Operand numeral(String digits) {
        if (digits.matches(".*[eE][-+]?0*\\d{5,}") || Math.abs(new BigDecimal(digits).scale()) > LONGEST_EXPONENT) {
            throw SqlText.unsupported("a number with so many digits");
        }
        BigDecimal number = new BigDecimal(digits);
        int bits = digits.matches("-?\\d+") ? number.toBigInteger().bitLength() : Long.SIZE;
        Scalar type = bits < Integer.SIZE ? Scalar.INTEGER : bits < Long.SIZE ? Scalar.BIGINT : Scalar.NUMERIC;
        String plain = number.toPlainString();
        String sql = type == Scalar.NUMERIC && number.scale() <= 0
                ? context.flavour().wholeNumber(plain)
                : number.signum() < 0 ? "(" + plain + ")" : plain;
        return Operand.constant(sql, type, number);
    }

    Operand untypedParameter(int index) {
        return new Operand(
                SqlTerm.of("?"),
                Typing.of(Scalar.PARAMETER),
                new KnownValue(JdbcType.VARCHAR, false, cells -> cells[index]),
                index);
    }

    /** The value of a parameter that is used as a type. Its first use decides what the caller's object is converted to. */
    KnownValue bound(int index, JdbcType type) {
        JdbcType declared = context.parameterTypes().computeIfAbsent(index, unused -> type);
        KnownValue value = new KnownValue(declared, false, cells -> cells[index]);
        return declared.equals(type) ? value : value.as(type);
    }

    Operand parameter(KnownValue value) {
        return new Operand(
                SqlTerm.of(context.comparisons().parameter(value)), Typing.of(DataType.of(value.type())), value, -1);
    }

    /** A constant as another type, if it is of a kind that is converted in advance. */
    Optional<Operand> converted(Object cell, DataType target) {
        if (cell instanceof LocalDate date && target == Scalar.TIMESTAMP) {
            return time(date.atStartOfDay(), target);
        } else if (cell instanceof LocalDateTime time && target == Scalar.DATE) {
            return time(time, target);
        } else if (cell instanceof String text && target == Scalar.INTERVAL) {
            return IntervalText.read(text).map(this::interval);
        } else if (cell instanceof String text && (target == Scalar.DATE || target == Scalar.TIMESTAMP)) {
            return TimeText.read(text).flatMap(reading -> time(reading.local(), target));
        } else if (cell instanceof String text && target == Scalar.TIMESTAMPTZ) {
            return TimeText.read(text)
                    .filter(reading -> reading.zone() instanceof ZoneOffset)
                    .map(this::instant);
        }
        return Optional.empty();
    }

    private Operand instant(TimeText.Reading reading) {
        String text = CellConversions.text(
                TimeText.rounded(reading.local()).atOffset(reading.instant().getOffset()));
        return Operand.constant(
                literal(text, Scalar.TIMESTAMPTZ),
                Scalar.TIMESTAMPTZ,
                reading.instant().toZonedDateTime());
    }

    /** The known value keeps its nanoseconds, as stored times do. */
    Optional<Operand> time(LocalDateTime time, DataType type) {
        if (time.getYear() < 1 || time.getYear() > 9_999) {
            return Optional.empty();
        }
        return Optional.of(
                type == Scalar.DATE
                        ? Operand.constant(literal(time.toLocalDate().toString(), type), type, time.toLocalDate())
                        : Operand.constant(literal(CellConversions.text(TimeText.rounded(time)), type), type, time));
    }

    private String literal(String text, DataType type) {
        return "CAST(" + context.flavour().string(text) + " AS "
                + context.functions().typeName(type) + ")";
    }

    private Operand interval(Interval interval) {
        return Operand.constant(context.functions().interval(interval), Scalar.INTERVAL, interval);
    }

    /** The result of an operator, if its operands are constants that move a time or change an interval. */
    Optional<Operand> folded(String operator, List<Operand> operands) {
        if (!Set.of("+", "-", "*", "date_trunc").contains(operator)) {
            return Optional.empty();
        }
        Object left = operands.get(0).fixed();
        Object right = operands.get(operands.size() - 1).fixed();
        int sign = operator.equals("-") ? -1 : 1;
        try {
            if (operands.size() == 1) {
                return left instanceof Interval interval && sign < 0
                        ? Optional.of(interval(interval.negated()))
                        : Optional.empty();
            } else if (operator.equals("date_trunc")) {
                return left instanceof String unit && right instanceof Interval interval
                        ? Optional.of(interval(TimeFields.truncateInterval(unit, interval)))
                        : Optional.empty();
            } else if (left instanceof LocalDateTime time && right instanceof Interval interval) {
                return time(TimeArithmetic.plus(time, sign < 0 ? interval.negated() : interval), Scalar.TIMESTAMP);
            } else if (left instanceof LocalDate date && right instanceof BigDecimal days) {
                return time(date.plusDays(sign * days.longValueExact()).atStartOfDay(), Scalar.DATE);
            } else if (left instanceof Interval interval && right instanceof BigDecimal factor) {
                return Optional.of(interval(TimeArithmetic.times(interval, factor.doubleValue())));
            }
            return Optional.empty();
        } catch (ArithmeticException | DateTimeException outOfRange) {
            return Optional.empty();
        }
    }
}
