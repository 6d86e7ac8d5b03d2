package dev.tufa.calcite.scalar;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.DATETIME_TZ;
import static dev.tufa.value.ValueType.Primitive.DURATION;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.calcite.dialect.SqlErrors;
import dev.tufa.error.ErrorCode;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Compares two values of one type in Tufa's own encoding. A column is left unwrapped wherever an index could be used.
 */
record Comparisons(Calls calls) {
    static Comparator mirrored(Comparator comparator) {
        return switch (comparator) {
            case LESS -> Comparator.GREATER;
            case LESS_OR_EQUAL -> Comparator.GREATER_OR_EQUAL;
            case GREATER -> Comparator.LESS;
            case GREATER_OR_EQUAL -> Comparator.LESS_OR_EQUAL;
            case EQUAL, NOT_EQUAL, CONTAINS -> comparator;
        };
    }

    static boolean isEquality(Comparator comparator) {
        return comparator == Comparator.EQUAL || comparator == Comparator.NOT_EQUAL;
    }

    /** If only one operand is constant, it must be the right one. */
    RexNode compare(Comparator comparator, RexNode left, RexNode right, ValueType type) {
        if (type == DATETIME_TZ) {
            return instants(comparator, left, right);
        }
        if (type == DURATION && !isEquality(comparator)) {
            return plain(comparator, sortKey(left, type), sortKey(right, type));
        }
        if (type != STRING || isEquality(comparator)) {
            return plain(comparator, left, right);
        }
        if (Calls.isInvariant(right)
                && left instanceof RexInputRef
                && calls.sql().beyondUnitOrder("{0}").isPresent()) {
            return plain(
                    comparator,
                    left,
                    calls.template(
                            "unit_order", "(SELECT " + checkUnitOrder("{0}") + ")", right.getType(), List.of(right)));
        }
        RexNode ordered = plain(comparator, sortKey(left, type), sortKey(right, type));
        boolean fromBelow = comparator == Comparator.GREATER || comparator == Comparator.GREATER_OR_EQUAL;
        Optional<String> bound = calls.sql().indexLowerBound("{0}");
        if (fromBelow && Calls.isInvariant(right) && bound.isPresent()) {
            RexNode start = calls.template("index_start", bound.get(), right.getType(), List.of(right));
            return and(plain(Comparator.GREATER_OR_EQUAL, left, start), ordered);
        }
        return ordered;
    }

    /** A template that gives a result, unless the text that is its operand is {@link Vocabulary#beyondUnitOrder}. */
    String checkUnitOrder(String result) {
        return calls.sql()
                .guarded(
                        calls.sql().beyondUnitOrder("{0}").orElseThrow(),
                        ErrorCode.VALUE_OUT_OF_RANGE,
                        SqlErrors.BEYOND_UNIT_ORDER,
                        result);
    }

    /** A condition that rechecks another, in a form that a planner does not count as a second filter. The other is null where this would be. */
    RexNode opaque(RexNode condition) {
        return calls.template("recheck", "COALESCE({0}, TRUE)", condition.getType(), List.of(condition));
    }

    RexNode sortKey(RexNode value, ValueType type) {
        if (type == DURATION) {
            return calls.unary(
                    "sort_key", value.getType(), value, type, formula -> new DurationSql(formula).key("{0}"));
        }
        String key = type == DATETIME_TZ ? TimeParts.instantDigits(calls.sql(), "{0}") : "{0}";
        String template = type == STRING ? calls.sql().ordered(key) : key;
        return template.equals("{0}") ? value : calls.template("sort_key", template, value.getType(), List.of(value));
    }

    RexNode plain(Comparator comparator, RexNode left, RexNode right) {
        SqlOperator operator = switch (comparator) {
            case EQUAL -> SqlStdOperatorTable.EQUALS;
            case NOT_EQUAL -> SqlStdOperatorTable.NOT_EQUALS;
            case LESS -> SqlStdOperatorTable.LESS_THAN;
            case LESS_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
            case GREATER -> SqlStdOperatorTable.GREATER_THAN;
            case GREATER_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
            case CONTAINS -> throw new IllegalArgumentException("SQL has no operator for 'contains'.");
        };
        RexNode uncast = Calls.without("cast", right);
        boolean bare =
                calls.sql().castsParametersPerRow() && uncast instanceof RexDynamicParam && left instanceof RexInputRef;
        return calls.builder().makeCall(calls.type(BOOLEAN), operator, List.of(left, bare ? uncast : right));
    }

    RexNode and(RexNode left, RexNode right) {
        return calls.builder().makeCall(calls.type(BOOLEAN), SqlStdOperatorTable.AND, List.of(left, right));
    }

    /**
     * Compares zoned datetimes by instant. The encoding is the instant's digits followed by the zone, so all the
     * encodings of one instant lie between those digits and those digits followed by a tilde.
     */
    private RexNode instants(Comparator comparator, RexNode left, RexNode right) {
        RexNode below = sortKey(right, DATETIME_TZ);
        if (!Calls.isInvariant(right) || comparator == Comparator.NOT_EQUAL) {
            return plain(comparator, sortKey(left, DATETIME_TZ), below);
        }
        RexNode above = calls.template("last_zone", "{0} || '~'", right.getType(), List.of(below));
        return switch (comparator) {
            case LESS, GREATER_OR_EQUAL -> plain(comparator, left, below);
            case GREATER, LESS_OR_EQUAL -> plain(comparator, left, above);
            default -> and(plain(Comparator.GREATER, left, below), plain(Comparator.LESS, left, above));
        };
    }
}
