package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/**
 * Lets an index serve the comparison of an exact number with a double. That comparison converts the column, so this adds
 * bounds in the column's own type, widened by more than any conversion can round.
 */
record DoubleBounds(Calls calls) {
    private static final String WIDE = "NUMERIC(340, 22)";

    /** The comparison, with its bounds if the number is a column of integers or decimals. */
    RexNode around(RexNode comparison, Comparator comparator, RexNode number, ValueType type, RexNode constant) {
        Optional<MappedColumns.Reading> reading = MappedColumns.reading(number);
        ValueType stored = reading.map(MappedColumns.Reading::naturalType).orElse(type);
        RexNode column = Scalars.column(number);
        if (!(column instanceof RexInputRef)
                || stored == ValueType.Primitive.DOUBLE
                || comparator == Comparator.NOT_EQUAL
                || !calls.sql().hasWideNumbers()) {
            return comparison;
        }
        Comparisons comparisons = new Comparisons(calls);
        RexNode bounded = comparisons.opaque(comparison);
        if (comparator != Comparator.LESS && comparator != Comparator.LESS_OR_EQUAL) {
            bounded = comparisons.and(
                    comparisons.plain(Comparator.GREATER_OR_EQUAL, column, bound(constant, "-", stored)), bounded);
        }
        if (comparator != Comparator.GREATER && comparator != Comparator.GREATER_OR_EQUAL) {
            bounded = comparisons.and(
                    comparisons.plain(Comparator.LESS_OR_EQUAL, column, bound(constant, "+", stored)), bounded);
        }
        return bounded;
    }

    private RexNode bound(RexNode constant, String sign, ValueType stored) {
        Vocabulary sql = calls.sql();
        String wide = "(%1$s %2$s ABS(%1$s) * 0.0000000000001 %2$s 0.00000000000000000001)"
                .formatted("CAST({0} AS " + WIDE + ")", sign);
        String bound = stored == ValueType.Primitive.INTEGER
                ? sql.integer("CASE WHEN {0} IS NOT NULL THEN LEAST(GREATEST(%s(%s), %s), %s) END"
                        .formatted(sign.equals("-") ? "CEIL" : "FLOOR", wide, Long.MIN_VALUE, Long.MAX_VALUE))
                : wide;
        return calls.template(
                "bound",
                sql.castsParametersPerRow() ? "(SELECT " + bound + ")" : bound,
                calls.type(stored),
                List.of(constant));
    }
}
