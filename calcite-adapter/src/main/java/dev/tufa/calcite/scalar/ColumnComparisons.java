package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.DATE;
import static dev.tufa.value.ValueType.Primitive.DATETIME_TZ;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.calcite.scalar.MappedColumns.Reading;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rex.RexNode;

/**
 * Compares a value with a column of a user's table. It converts the value to the column's type, rather than the column
 * to the value's, so that the column's index can be used.
 */
record ColumnComparisons(Calls calls) {

    /** The comparison, or nothing if the left side is not a mapped column or cannot be compared unconverted. */
    Optional<RexNode> compare(Comparator comparator, RexNode left, RexNode right, ValueType type) {
        return MappedColumns.reading(left)
                .filter(this::fitsEngineTimes)
                .flatMap(reading -> MappedColumns.reading(right)
                        .filter(this::fitsEngineTimes)
                        .filter(other -> areAlike(comparator, reading, other))
                        .map(other -> comparisons().plain(comparator, reading.column(), other.column()))
                        .or(() -> withValue(comparator, left, reading, right, type)));
    }

    /** Whether the column is text that the backend orders as it does Tufa's own. */
    boolean isNativeText(Reading reading) {
        return reading.type().sqlType() == SqlType.VARCHAR
                && reading.type().exactEquality()
                && reading.type().nativeOrder();
    }

    private boolean fitsEngineTimes(Reading reading) {
        return !MappedColumns.isFine(calls.sql(), reading.type());
    }

    private Comparisons comparisons() {
        return new Comparisons(calls);
    }

    private static boolean areAlike(Comparator comparator, Reading left, Reading right) {
        if (isExactNumber(left) && isExactNumber(right)) {
            return true;
        }
        SqlType type = left.type().sqlType();
        boolean same = type == right.type().sqlType()
                && left.type().exactEquality()
                && right.type().exactEquality();
        return same
                && switch (type) {
                    case CHAR, VARCHAR, UUID -> Comparisons.isEquality(comparator);
                    case ENUM ->
                        Comparisons.isEquality(comparator) && left.type().equals(right.type());
                    case CLOB, JSON, INTERVAL, NUMERIC, TIME, ADDRESS -> false;
                    default -> true;
                };
    }

    private static boolean isExactNumber(Reading reading) {
        return reading.valueType().isNumeric() && reading.valueType() != ValueType.Primitive.DOUBLE;
    }

    private Optional<RexNode> withValue(
            Comparator comparator, RexNode left, Reading reading, RexNode value, ValueType type) {
        SqlType sqlType = reading.type().sqlType();
        if (isExactNumber(reading) || sqlType == SqlType.DOUBLE || sqlType == SqlType.BOOLEAN) {
            return Optional.of(comparisons().plain(comparator, reading.column(), value));
        }
        if (!reading.naturalType().equals(type) || comparator == Comparator.NOT_EQUAL) {
            return Optional.empty();
        }
        if (sqlType == SqlType.DATE || sqlType == SqlType.TIMESTAMP || sqlType == SqlType.TIMESTAMP_WITH_TIME_ZONE) {
            return Optional.of(times(comparator, reading.column(), value, type));
        }
        if (comparator != Comparator.EQUAL) {
            return isNativeText(reading) && Calls.isInvariant(value)
                    ? Optional.of(
                            comparisons().compare(comparator, reading.column(), Calls.without("collate", value), type))
                    : Optional.empty();
        }
        RexNode bare = Calls.without("collate", value);
        boolean exact = reading.type().exactEquality() && sqlType != SqlType.CHAR && sqlType != SqlType.REAL;
        return candidate(reading.type(), Calls.isInvariant(bare) && !bare.equals(value))
                .map(template -> template.equals("{0}") ? bare : converted(bare, type, formula -> template))
                .map(candidate -> comparisons().plain(comparator, reading.column(), candidate))
                .map(probe ->
                        exact ? probe : comparisons().and(probe, comparisons().plain(comparator, left, value)));
    }

    /** A template for the only column value that could equal the operand. It gives null if there is none. */
    private Optional<String> candidate(ColumnType.Mapped column, boolean uncollated) {
        Vocabulary sql = calls.sql();
        String text = uncollated ? "{0}" : sql.inColumnCollation("{0}");
        String cast = "CAST(" + text + " AS " + column.typeName() + ")";
        return switch (column.sqlType()) {
            case VARCHAR -> Optional.of(column.exactEquality() ? text : cast);
            case CHAR -> Optional.of(cast);
            case UUID, ENUM -> MappedColumns.withText(sql, column, "{0}");
            case REAL ->
                Optional.of("CAST(CASE WHEN {0} = 0 OR ABS({0}) BETWEEN 1E-45 AND 3.4028235E38 THEN {0} END AS REAL)");
            default -> Optional.empty();
        };
    }

    /**
     * Compares a date or time column. A value finer than the column's resolution is rounded in the direction that keeps
     * the result.
     */
    private RexNode times(Comparator comparator, RexNode column, RexNode value, ValueType type) {
        Vocabulary sql = calls.sql();
        String number = type == DATETIME_TZ ? TimeParts.instant(sql, "{0}") : "{0}";
        int step = type == DATE ? 1 : sql.timeResolution();
        boolean roundsUp = comparator == Comparator.LESS || comparator == Comparator.GREATER_OR_EQUAL;
        String rounded = step > 1 && roundsUp ? number + " + " + (step - 1) : number;
        String exact = step > 1 && comparator == Comparator.EQUAL
                ? "CASE WHEN MOD(%1$s, %2$s) = 0 THEN %1$s END".formatted(number, step)
                : rounded;
        String bound = sql.firstEpochDay()
                .map(day -> type == DATE ? day.toString() : TimeParts.midnight(sql, day.toString()))
                .map(first -> "CASE WHEN %1$s < %2$s THEN %2$s ELSE %3$s END".formatted(number, first, exact))
                .orElse(exact);
        return comparisons()
                .plain(comparator, column, converted(value, type, formula -> SqlTypes.time(formula, bound, type)));
    }

    private RexNode converted(RexNode value, ValueType type, Function<Formula, String> body) {
        return calls.unary("as_column", value.getType(), value, type, body);
    }
}
