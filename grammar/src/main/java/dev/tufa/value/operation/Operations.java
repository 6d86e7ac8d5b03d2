package dev.tufa.value.operation;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.DATE;
import static dev.tufa.value.ValueType.Primitive.DATETIME;
import static dev.tufa.value.ValueType.Primitive.DATETIME_TZ;
import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.DURATION;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table of overloads, and the choice among them. */
public final class Operations {
    /** The most elements that a computed list can have. */
    public static final int MAX_LIST_LENGTH = 65_536;

    /** These take their arguments as they are: TypeQL refuses {@code ceil(1)} and {@code min(1, 2.0)}. */
    private static final Set<String> WITHOUT_WIDENING = Set.of("ceil", "floor", "round", "min", "max");

    /** Narrower overloads come first, so that the first that fits is the best. */
    private static final List<Operation> OVERLOADS = new ArrayList<>();

    static {
        for (Primitive number : List.of(INTEGER, DECIMAL, DOUBLE)) {
            for (Builtin closed : List.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY, Builtin.MIN, Builtin.MAX)) {
                add(closed, number, number, number);
            }
            add(Builtin.ABS, number, number);
            add(Builtin.SIGN, INTEGER, number);
        }
        for (Builtin real : List.of(Builtin.SQRT, Builtin.LN, Builtin.LOG10, Builtin.EXP)) {
            add(real, DOUBLE, DOUBLE);
        }
        add(Builtin.DIVIDE, DOUBLE, DOUBLE, DOUBLE);
        add(Builtin.POWER, DOUBLE, DOUBLE, DOUBLE);
        add(Builtin.MODULO, INTEGER, INTEGER, INTEGER);
        add(Builtin.MODULO, DOUBLE, DOUBLE, DOUBLE);
        for (Builtin rounding : List.of(Builtin.CEIL, Builtin.FLOOR, Builtin.ROUND)) {
            add(rounding, INTEGER, DECIMAL);
            add(rounding, INTEGER, DOUBLE);
        }
        for (Primitive moment : List.of(DATE, DATETIME, DATETIME_TZ)) {
            add(Builtin.SUBTRACT, DURATION, moment, moment);
            for (Builtin part : List.of(Builtin.YEAR, Builtin.MONTH, Builtin.DAY, Builtin.DAY_OF_WEEK)) {
                add(part, INTEGER, moment);
            }
            add(Builtin.DATE_TRUNC, moment, STRING, moment);
        }
        for (Primitive time : List.of(DATETIME, DATETIME_TZ)) {
            for (Builtin part : List.of(Builtin.HOUR, Builtin.MINUTE, Builtin.SECOND)) {
                add(part, INTEGER, time);
            }
            add(Builtin.SECONDS_BETWEEN, DOUBLE, time, time);
        }
        add(Builtin.MULTIPLY, DURATION, DURATION, INTEGER);
        add(Builtin.MULTIPLY, DURATION, INTEGER, DURATION);
        add(Builtin.MIN, DURATION, DURATION, DURATION);
        add(Builtin.MAX, DURATION, DURATION, DURATION);
        for (Primitive shifted : List.of(DATETIME, DATETIME_TZ, DURATION)) {
            add(Builtin.ADD, shifted, shifted, DURATION);
            add(Builtin.SUBTRACT, shifted, shifted, DURATION);
        }
        add(Builtin.ADD, STRING, STRING, STRING);
        add(Builtin.LEN, INTEGER, STRING);
        add(Builtin.LOWER, STRING, STRING);
        add(Builtin.UPPER, STRING, STRING);
        add(Builtin.TRIM, STRING, STRING);
        add(Builtin.SUBSTRING, STRING, STRING, INTEGER, INTEGER);
        add(Builtin.REPLACE, STRING, STRING, STRING, STRING);
        add(Builtin.STARTS_WITH, BOOLEAN, STRING, STRING);
        add(Builtin.ENDS_WITH, BOOLEAN, STRING, STRING);
        add(Builtin.REGEX_EXTRACT, STRING, STRING, STRING);
        add(Builtin.REGEX_REPLACE, STRING, STRING, STRING, STRING);
        OVERLOADS.add(new Operation.Split());
        for (Primitive source : List.of(DATE, DATETIME, DATETIME_TZ, STRING)) {
            OVERLOADS.add(new Operation.Cast(source, DATE));
            OVERLOADS.add(new Operation.Cast(source, DATETIME));
        }
        for (Primitive source : List.of(INTEGER, DECIMAL, DOUBLE, STRING)) {
            for (Primitive number : List.of(INTEGER, DECIMAL, DOUBLE)) {
                OVERLOADS.add(new Operation.Cast(source, number));
            }
        }
        for (Primitive source :
                List.of(BOOLEAN, INTEGER, DECIMAL, DOUBLE, DATE, DATETIME, DATETIME_TZ, DURATION, STRING)) {
            OVERLOADS.add(new Operation.Cast(source, STRING));
        }
    }

    private Operations() {}

    /** Every overload of every operator, explicit cast and built-in function on a fixed number of single values. */
    public static List<Operation> overloads() {
        return Collections.unmodifiableList(OVERLOADS);
    }

    /** The names of the functions among the {@link #overloads}, casts included. */
    public static SortedSet<String> functionNames() {
        return OVERLOADS.stream()
                .map(Operation::label)
                .filter(label -> Character.isLetter(label.charAt(0)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * The overload of an operator's symbol or a function's name for arguments of these types. Where an argument's type
     * differs from {@link Operation#parameters}, the caller wraps the argument in an {@link Operation.Cast}.
     *
     * @throws TufaException without a span, if none fits
     */
    public static Operation resolve(String label, List<ValueType> arguments) {
        List<Operation> named = OVERLOADS.stream()
                .filter(operation -> operation.label().equals(label))
                .toList();
        if (named.isEmpty()) {
            throw TufaException.internal("There is no built-in '" + label + "'.");
        }
        List<Operation> candidates = named.stream()
                .filter(operation -> operation.parameters().size() == arguments.size())
                .toList();
        if (candidates.isEmpty()) {
            int arity = named.get(0).parameters().size();
            String expected = arity + (arity == 1 ? " argument" : " arguments");
            throw new TufaException(
                    ErrorCode.BUILTIN_ARGUMENT_COUNT,
                    "'" + label + "' takes " + expected + ", not " + arguments.size() + ".");
        }
        return candidates.stream()
                .filter(operation -> fits(operation, arguments))
                .findFirst()
                .orElseThrow(() -> notApplicable(label, arguments, candidates));
    }

    /** A value as a value of {@code target}, which its type must {@link ValueType#widensTo widen to}. */
    public static Value widen(Value value, ValueType target) {
        if (!value.type().widensTo(target)) {
            throw TufaException.internal("A " + value.type() + " does not widen to " + target + ".");
        }
        return Casts.cast(value, target);
    }

    private static void add(Builtin builtin, ValueType result, ValueType... parameters) {
        OVERLOADS.add(new Operation.Call(builtin, List.of(parameters), result));
    }

    private static boolean fits(Operation operation, List<ValueType> arguments) {
        List<ValueType> parameters = operation.parameters();
        return WITHOUT_WIDENING.contains(operation.label())
                ? parameters.equals(arguments)
                : IntStream.range(0, arguments.size())
                        .allMatch(index -> arguments.get(index).widensTo(parameters.get(index)));
    }

    private static TufaException notApplicable(String label, List<ValueType> arguments, List<Operation> candidates) {
        String accepted = candidates.stream()
                .map(operation -> describe(operation.parameters()))
                .collect(Collectors.joining(", "));
        return new TufaException(
                        ErrorCode.OPERATION_NOT_APPLICABLE,
                        "'" + label + "' cannot be applied to " + describe(arguments) + ".")
                .withHint("It takes " + accepted + ".");
    }

    private static String describe(List<ValueType> types) {
        return types.stream().map(ValueType::label).collect(Collectors.joining(", ", "(", ")"));
    }
}
