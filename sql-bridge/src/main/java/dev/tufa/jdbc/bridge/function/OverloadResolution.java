package dev.tufa.jdbc.bridge.function;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses among a function's signatures as PostgreSQL does: by the most exact matches, then by the most preferred types.
 * Where PostgreSQL would find none, a few further conversions are tried: the bridge reports some columns in a wider
 * type than they have, shows JSON as text, and converts between text and other types unasked.
 */
public final class OverloadResolution {
    private static final int WIDENING = 1_000;
    private static final int LENIENT = 1_000_000;
    private static final int IMPOSSIBLE = 1_000_000_000;

    private OverloadResolution() {}

    public static Optional<Overload> resolve(String name, List<DataType> operands) {
        // A parameter that is subtracted from a date counts days.
        if (operands.size() == 2
                && !Character.isLetter(name.charAt(0))
                && !operands.equals(List.of(Scalar.DATE, Scalar.PARAMETER))) {
            // An untyped operand of an operator is first taken to have the type of the other.
            Optional<Overload> alike =
                    operands.get(0).isUntyped() == operands.get(1).isUntyped()
                            ? Optional.empty()
                            : DataType.common(operands).flatMap(type -> exact(name, List.of(type, type)));
            if (alike.isPresent()) {
                return alike;
            }
        }
        return FunctionTable.named(name).stream()
                .flatMap(overload -> overload.instantiate(operands).stream())
                .filter(overload -> cost(overload, operands) < IMPOSSIBLE)
                .min(Comparator.comparingLong(overload -> cost(overload, operands)));
    }

    /** The signature that needs no conversion. */
    public static Optional<Overload> exact(String name, List<DataType> operands) {
        return FunctionTable.named(name).stream()
                .flatMap(overload -> overload.instantiate(operands).stream())
                .filter(overload -> overload.parameters().equals(operands))
                .findFirst();
    }

    private static long cost(Overload overload, List<DataType> operands) {
        long cost = 0;
        for (int index = 0; index < operands.size(); index++) {
            cost += cost(operands.get(index), overload.parameters().get(index));
        }
        return cost;
    }

    private static int cost(DataType operand, DataType parameter) {
        boolean preferred = parameter == Scalar.DOUBLE || parameter == Scalar.TIMESTAMPTZ;
        if (operand.equals(parameter) || parameter == Scalar.ANY || parameter == Scalar.ANYJSON) {
            return 0;
        } else if (operand.equals(new DataType.ArrayOf(Scalar.TEXT))
                && parameter.equals(new DataType.ArrayOf(Scalar.CHAR))) {
            return WIDENING;
        } else if (operand == Scalar.TEXT && parameter == Scalar.CHAR) {
            return 2 * WIDENING;
        } else if (operand.isUntyped()) {
            return operand == Scalar.UNKNOWN && parameter == Scalar.TEXT ? 0 : preferred ? 20 : 40;
        } else if (operand.widensTo(parameter)) {
            return WIDENING + (preferred ? 0 : 20 + Scalar.NUMBERS.indexOf(parameter) + 1);
        } else if ((operand == Scalar.BIGINT && parameter == Scalar.INTEGER)
                || (operand.widensTo(Scalar.DOUBLE) && parameter == Scalar.NUMERIC)
                || (operand == Scalar.TEXT && parameter == Scalar.JSONB)) {
            return LENIENT;
        } else if (operand == Scalar.TEXT && (parameter == Scalar.JSON || parameter == Scalar.NUMERIC)) {
            return 2 * LENIENT;
        }
        return parameter == Scalar.TEXT && operand instanceof Scalar ? 3 * LENIENT : IMPOSSIBLE;
    }
}
