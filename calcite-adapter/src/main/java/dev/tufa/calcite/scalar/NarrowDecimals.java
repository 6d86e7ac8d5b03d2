package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DECIMAL;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.Encoding;
import java.util.function.UnaryOperator;

/**
 * Exact arithmetic on decimals for an engine whose numbers have only 38 digits, as many as a decimal itself. Each operand is split
 * into its whole part and its fraction. Results are rounded half away from zero.
 */
record NarrowDecimals(Vocabulary sql) {
    private static final String UNITS_IN_ONE = "1" + "0".repeat(Encoding.DECIMAL_SCALE);
    private static final String UNIT = "0." + "0".repeat(Encoding.DECIMAL_SCALE - 1) + "1";

    /** Added to a whole part, it makes it positive. */
    private static final String BIAS = "9223372036854775808";

    /** The three terms have the product's sign, and only the last needs rounding. Both operands are atomic. */
    String product(String left, String right) {
        return "%s * %s + %s * %s + %s"
                .formatted(
                        wholePart(left),
                        right,
                        fraction(left),
                        wholePart(right),
                        sql.cast(fraction(left) + " * " + fraction(right), DECIMAL));
    }

    /** The aggregate mean of the operand. */
    String mean() {
        return mean(part -> "SUM(" + part.apply("{0}") + ")", "NULLIF(COUNT({0}), 0)");
    }

    /** The mean of two atomic decimals. */
    String mean(String first, String second) {
        return mean(part -> "(" + part.apply(first) + " + " + part.apply(second) + ")", "2");
    }

    private interface Summation {
        String of(UnaryOperator<String> part);
    }

    private String mean(Summation sum, String count) {
        String wholes = sum.of(number -> sql.whole("FLOOR(" + number + ")"));
        String fractions = sum.of(number -> "(%s - %s)".formatted(number, sql.cast("FLOOR(" + number + ")", DECIMAL)));
        String biased = "%s + %s * %s".formatted(wholes, sql.whole(count), sql.whole("'" + BIAS + "'"));
        String units = "MOD(%s, %s) * %s + %s"
                .formatted(
                        biased,
                        count,
                        sql.whole("'" + UNITS_IN_ONE + "'"),
                        sql.whole("REPLACE(" + sql.text(fractions) + ", '.', '')"));
        String negative = "CASE WHEN %s + FLOOR(%s) < 0 THEN 1 ELSE 0 END".formatted(wholes, fractions);
        String rest = sql.quotient("2 * (%s) + %s - %s".formatted(units, count, negative), "2 * " + count);
        String whole = sql.quotient(biased, count) + " - " + sql.whole("'" + BIAS + "'");
        return sql.cast("%s + %s * %s".formatted(sql.cast(whole, DECIMAL), rest, UNIT), DECIMAL);
    }

    private String wholePart(String number) {
        return sql.integer(number + " - " + fraction(number));
    }

    private static String fraction(String number) {
        return "MOD(" + number + ", 1)";
    }
}
