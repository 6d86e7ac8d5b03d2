package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.StructText;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;

/** SQL templates for arithmetic and for the casts between numbers. */
final class NumberSql {
    static final String DECIMAL_RANGE = "-9223372036854775808 AND 9223372036854775807.9999999999999999999";

    private static final String SIGNIFICAND_UNIT = Long.toString(1L << StructText.FRACTION_BITS);

    /** Below this, {@code exp} rounds to zero, which PostgreSQL would take for an error. */
    private static final String LEAST_EXPONENT = "-745.1332191019411";

    private final Formula formula;
    private final Vocabulary sql;

    /** A double as a whole significand times two to the power of the exponent less 52. */
    record Binary(String significand, String exponent) {}

    NumberSql(Formula formula) {
        this.formula = formula;
        this.sql = formula.sql();
    }

    /** A double result is still to be checked by {@link #finite}. */
    String apply(Builtin builtin, ValueType type) {
        return switch (builtin) {
            case ADD, SUBTRACT -> inRange("{0} " + builtin.label() + " {1}", type);
            case MULTIPLY ->
                inRange(
                        type == DECIMAL && !sql.hasWideNumbers()
                                ? new NarrowDecimals(sql).product("{0}", "{1}")
                                : "{0} * {1}",
                        type);
            case DIVIDE -> unlessByZero("{0} / {1}");
            case ABS -> inRange("ABS({0})", type);
            case POWER -> "POWER({0}, {1})";
            case SQRT -> "SQRT(" + unless("{0} < 0", "A negative number has no square root.") + ")";
            case LN, LOG10 ->
                builtin.name() + "(" + unless("{0} <= 0", "Only a positive number has a logarithm.") + ")";
            case EXP ->
                "CASE WHEN {0} < %1$s THEN 0 ELSE EXP(CASE WHEN {0} < %1$s THEN 0 ELSE {0} END) END"
                        .formatted(sql.floating(LEAST_EXPONENT));
            case SIGN -> sql.integer("SIGN({0})");
            case MODULO -> type == INTEGER ? integerRemainder() : unlessByZero(floatingRemainder());
            case MIN -> "CASE WHEN {0} <= {1} THEN {0} WHEN {0} > {1} THEN {1} END";
            case MAX -> "CASE WHEN {0} >= {1} THEN {0} WHEN {0} < {1} THEN {1} END";
            case CEIL -> toInteger("CEIL({0})", type);
            case FLOOR -> toInteger("FLOOR({0})", type);
            case ROUND -> toInteger(halfEven(type), type);
            default -> throw TufaException.internal("'" + builtin.label() + "' is not arithmetic.");
        };
    }

    String cast(String number, ValueType source, ValueType target) {
        if (target == INTEGER) {
            return toInteger("CASE WHEN %1$s < 0 THEN CEIL(%1$s) ELSE FLOOR(%1$s) END".formatted(number), source);
        }
        if (source == DECIMAL && target == DOUBLE) {
            return sql.nearestDouble(number);
        }
        return source == DOUBLE && target == DECIMAL
                ? decimal(sql.shortestDecimal(number, sql.type(DECIMAL)))
                : sql.cast(number, target);
    }

    String finite(String number) {
        return sql.guarded(sql.notFinite(number), ErrorCode.VALUE_OUT_OF_RANGE, "A double must be finite.", number);
    }

    String decimal(String number) {
        return sql.guarded(
                number + " NOT BETWEEN " + DECIMAL_RANGE,
                ErrorCode.VALUE_OUT_OF_RANGE,
                "The whole part of a decimal must fit in 64 bits.",
                number);
    }

    /** Plain digits, with at least one after the point. */
    String text(String number, ValueType type) {
        String padded = type == DOUBLE ? sql.shortestDecimal(number, "NUMERIC(700, 350)") : sql.cast(number, DECIMAL);
        return "REGEXP_REPLACE(RTRIM(" + sql.text(padded) + ", '0'), '[.]$', '.0')";
    }

    /**
     * Splits a double. The exponent from the logarithm can be off by one, so it is checked by dividing and then
     * corrected.
     */
    Binary binary(String number) {
        String size = formula.let(
                DOUBLE, "GREATEST(ABS(%s), %s)".formatted(number, power(Integer.toString(Double.MIN_EXPONENT))));
        String guess = formula.let(
                INTEGER, "LEAST(FLOOR(LN(%s) / LN(%s)), %s)".formatted(size, sql.floating("2"), Double.MAX_EXPONENT));
        String exponent = formula.let(
                INTEGER,
                "%1$s + CASE WHEN %2$s / %3$s >= 2 THEN 1 WHEN %2$s < %3$s THEN -1 ELSE 0 END"
                        .formatted(guess, size, power(guess)));
        String significand =
                formula.let(INTEGER, "%s / %s * %s".formatted(number, power(exponent), sql.floating(SIGNIFICAND_UNIT)));
        return new Binary(significand, exponent);
    }

    String fromBinary(Binary number) {
        return "(%s / %s * %s)"
                .formatted(
                        sql.floating(number.significand()), sql.floating(SIGNIFICAND_UNIT), power(number.exponent()));
    }

    /** The operand, or an error where the condition holds. */
    private String unless(String condition, String complaint) {
        return sql.guarded(condition, ErrorCode.VALUE_OUT_OF_RANGE, complaint, "{0}");
    }

    private String unlessByZero(String result) {
        return sql.dividesByZeroSilently()
                ? sql.guarded(
                        "{0} IS NOT NULL AND {1} = 0",
                        ErrorCode.DIVISION_BY_ZERO, "A number cannot be divided by zero.", result)
                : result;
    }

    private String power(String exponent) {
        return "POWER(" + sql.floating("2") + ", " + sql.floating(exponent) + ")";
    }

    private String inRange(String number, ValueType type) {
        return type == DECIMAL ? decimal(sql.cast(number, DECIMAL)) : number;
    }

    private String toInteger(String whole, ValueType type) {
        if (type != DOUBLE || !sql.overflowsSilently()) {
            return sql.integer(whole);
        }
        return sql.guarded(
                whole + " >= " + power("63"),
                ErrorCode.VALUE_OUT_OF_RANGE,
                "An integer must fit in 64 bits.",
                sql.integer(whole));
    }

    private String halfEven(ValueType type) {
        return (type == DECIMAL && !sql.hasWideNumbers()
                        ? "CASE WHEN {0} - FLOOR({0}) = %1$s THEN FLOOR({0}) + ABS(MOD(FLOOR({0}), 2)) ELSE ROUND({0}) END"
                        : "CASE WHEN {0} - FLOOR({0}) = %1$s THEN 2 * FLOOR({0} * %1$s + %1$s) ELSE ROUND({0}) END")
                .formatted(sql.cast("0.5", type));
    }

    private static String integerRemainder() {
        return "MOD({0}, {1}) - CASE WHEN MOD({0}, {1}) >= 0 THEN 0 WHEN {1} < 0 THEN {1} ELSE -({1}) END";
    }

    private String floatingRemainder() {
        String signed = sql.floatingRemainder("{0}", "{1}").orElseGet(() -> formula.let(DOUBLE, exactRemainder()));
        return "CASE WHEN %1$s < 0 THEN %1$s + ABS({1}) ELSE %1$s END".formatted(signed);
    }

    /** Scales both doubles to whole numbers of the finer one's unit, where a remainder is exact. */
    private String exactRemainder() {
        Binary dividend = binary("{0}");
        Binary divisor = binary("{1}");
        String unit = formula.let(INTEGER, "LEAST(%s, %s)".formatted(dividend.exponent(), divisor.exponent()));
        return fromBinary(new Binary("MOD(%s, %s)".formatted(scaled(dividend, unit), scaled(divisor, unit)), unit));
    }

    private static String scaled(Binary number, String unit) {
        return "%s * POWER(CAST(2 AS NUMERIC), %s - %s)".formatted(number.significand(), number.exponent(), unit);
    }
}
