package dev.tufa.values;

import static dev.tufa.value.ValueType.Primitive.BOOLEAN;
import static dev.tufa.value.ValueType.Primitive.DECIMAL;
import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import dev.tufa.value.Value.DoubleValue;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import dev.tufa.value.operation.Reducer;
import dev.tufa.values.Calculator.Reader;
import dev.tufa.values.Calculator.Target;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every operation, comparison and reducer gives in SQL what it gives in Java, errors included. */
class OperationsAgreeTest {
    private static final int SINGLE_ROWS = Samples.ROWS / 15;
    private static final List<ValueType> TYPES = Stream.<ValueType>concat(
                    Arrays.stream(Primitive.values()), Stream.of(Samples.INNER, Samples.EVERYTHING))
            .toList();

    private final Samples samples = new Samples();
    private final List<String> disagreements = new ArrayList<>();

    @AfterEach
    void nothingDisagreed() {
        assertThat(disagreements).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void operations(Target target) throws SQLException {
        List<Operation> operations = new ArrayList<>(Operations.overloads());

        TYPES.forEach(type -> operations.add(new Operation.Coalesce(type, 2)));
        operations.add(new Operation.Construct(Samples.EVERYTHING, Samples.EVERYTHING.fields()));
        operations.add(
                new Operation.Construct(Samples.INNER, Samples.INNER.fields().subList(0, 1)));
        operations.add(new Operation.OneOf(List.of("a", "'"), "function", ErrorCode.UNKNOWN_FUNCTION));
        Samples.EVERYTHING.fields().forEach(field -> operations.add(new Operation.Field(Samples.EVERYTHING, field)));
        try (Calculator calculator = target.open()) {
            operations.removeIf(operation -> !calculator.scalars().canApply(operation));
            for (Operation operation : operations) {
                check(
                        calculator,
                        operation.label(),
                        operation.parameters(),
                        row -> define(operation, row),
                        operands -> calculator.scalars().apply(operation, operands),
                        operation.givesList() ? Calculator.list(STRING) : Calculator.value(operation.result()));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void joining(Target target) throws SQLException {
        Operation.Join join = new Operation.Join();
        try (Calculator calculator = target.open()) {
            Scalars scalars = calculator.scalars();
            check(
                    calculator,
                    join.label(),
                    List.of(STRING, STRING, STRING),
                    row -> row.contains(null)
                            ? null
                            : join.text(
                                    new Operation.Split()
                                            .parts(
                                                    Objects.requireNonNull(row.get(0)),
                                                    Objects.requireNonNull(row.get(1))),
                                    Objects.requireNonNull(row.get(2))),
                    operands -> scalars.apply(
                            join,
                            List.of(scalars.apply(new Operation.Split(), operands.subList(0, 2)), operands.get(2))),
                    Calculator.value(STRING));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void comparisons(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (Comparator comparator : Comparator.values()) {
                for (ValueType left : TYPES) {
                    TYPES.stream()
                            .filter(right -> comparator.accepts(left, right))
                            .forEach(right -> compare(calculator, comparator, left, right));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void reducers(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (Reducer reducer : Reducer.values()) {
                for (ValueType type : TYPES) {
                    for (int size = 0; size < 6 && reducer != Reducer.LIST && reducer.accepts(type); size++) {
                        reduce(calculator, reducer, type, size);
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void constantsAndOrder(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (ValueType type : TYPES) {
                List<Value> values = Stream.generate(() -> samples.of(type))
                        .limit(Samples.ROWS)
                        .toList();
                RexNode constants = calculator
                        .scalars()
                        .lists()
                        .of(
                                Calculator.stored(type),
                                values.stream()
                                        .map(calculator.scalars()::constant)
                                        .toList());
                assertThat(calculator.select("SELECT %s", constants, Calculator.list(type)))
                        .containsExactly(values);
                if (type.isOrdered()) {
                    RexNode key = calculator.scalars().sortKey(calculator.column(0, Calculator.stored(type)), type);
                    String order = " ORDER BY " + calculator.print(key).getSql() + ", \"n\"";
                    assertThat(calculator.overRows(
                                    List.of(type), rowsOf(values), row -> row.get(0), order, Calculator.value(type)))
                            .isEqualTo(values.stream().sorted(Comparator::order).toList());
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("dev.tufa.values.Calculator#targets")
    void deeplyNestedOperationsStayShort(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            for (ValueType type : List.of(INTEGER, DOUBLE, DECIMAL)) {
                Value seven = Operations.widen(Value.of(7), type);
                Value expected = seven;
                RexNode expression = calculator.scalars().constant(seven);
                for (int level = 0; level < 40; level++) {
                    Operation operation = Operations.resolve(level % 2 == 0 ? "+" : "max", List.of(type, type));
                    expected = Objects.requireNonNull(operation.apply(List.of(seven, expected)));
                    expression = calculator
                            .scalars()
                            .apply(operation, List.of(calculator.scalars().constant(seven), expression));
                }
                assertThat(calculator.print(expression).getSql()).hasSizeLessThan(100_000);
                assertThat(calculator.select("SELECT %s", expression, Calculator.value(type)))
                        .containsExactly(expected);
            }
        }
    }

    private static @Nullable Object define(Operation operation, List<@Nullable Value> row) {
        if (operation instanceof Operation.Split split) {
            Value text = row.get(0);
            Value separator = row.get(1);
            return text == null || separator == null ? null : split.parts(text, separator);
        }
        return operation.apply(row);
    }

    private void compare(Calculator calculator, Comparator comparator, ValueType left, ValueType right) {
        check(
                calculator,
                comparator.symbol(),
                List.of(left, right),
                row -> row.get(0) == null || row.get(1) == null
                        ? null
                        : Value.of(comparator.test(
                                Objects.requireNonNull(row.get(0)), Objects.requireNonNull(row.get(1)))),
                operands -> calculator.scalars().compare(comparator, operands.get(0), left, operands.get(1), right),
                Calculator.value(BOOLEAN));
        Value bound = samples.of(right);
        RexNode constant = calculator.scalars().constant(bound);
        check(
                calculator,
                comparator.symbol() + " " + bound,
                List.of(left),
                row -> row.get(0) == null ? null : Value.of(comparator.test(Objects.requireNonNull(row.get(0)), bound)),
                operands -> calculator.scalars().compare(comparator, operands.get(0), left, constant, right),
                Calculator.value(BOOLEAN));
    }

    private void reduce(Calculator calculator, Reducer reducer, ValueType type, int size) {
        // Sums of doubles depend on their order, and their squares overflow: the extremes are left to the other types.
        List<Value> values = Stream.generate(() -> samples.of(type))
                .filter(value -> !(value instanceof DoubleValue number) || isModerate(number.value()))
                .filter(value -> reducer != Reducer.STD || isModerate(((Number) value.unwrap()).doubleValue()))
                .filter(value ->
                        type != Primitive.DATETIME_TZ || !value.toString().startsWith("2024-03-30T0"))
                .limit(size)
                .toList();
        List<List<@Nullable Value>> rows = rowsOf(values);
        rows.add(Arrays.asList((Value) null));
        Object expected = outcome(() -> reducer.reduce(type, values).orElse(null));
        Object actual = outcome(() -> calculator
                .overRows(
                        List.of(type),
                        rows,
                        row -> calculator.aggregate(
                                calculator.scalars().reducers().of(reducer, type), row),
                        "",
                        Calculator.value(reducer.result(type)))
                .get(0));
        expect(reducer.label(), values, expected, actual, 1e-6);
    }

    private static boolean isModerate(double number) {
        return number == 0 || (Math.abs(number) > 1e-6 && Math.abs(number) < 1e6);
    }

    private static List<List<@Nullable Value>> rowsOf(List<Value> values) {
        List<List<@Nullable Value>> rows = new ArrayList<>();
        values.forEach(value -> rows.add(Arrays.asList(value)));
        return rows;
    }

    /** Runs the rows that succeed as one table, and a few of each outcome on their own as parameters. */
    private void check(
            Calculator calculator,
            String name,
            List<ValueType> types,
            Function<List<@Nullable Value>, @Nullable Object> definition,
            Function<List<RexNode>, RexNode> expression,
            Reader<?> reader) {
        List<List<@Nullable Value>> good = new ArrayList<>();
        int failures = 0;
        double tolerance = List.of("^", "ln", "log10", "exp").contains(name) ? 1e-14 : 0;
        for (List<@Nullable Value> row : samples.rows(name, types)) {
            Object expected = outcome(() -> definition.apply(row));
            if (underflows(name, row, expected)) {
                continue;
            }
            boolean fails = expected instanceof ErrorCode;
            if (fails ? failures++ < 2 * SINGLE_ROWS : good.size() < SINGLE_ROWS) {
                Object actual = outcome(() -> calculator
                        .onParameters("SELECT %s", types, row, expression, reader)
                        .get(0));
                expect(name, row, expected, actual, tolerance);
            }
            if (!fails) {
                good.add(row);
            }
        }
        Object results = outcome(() -> calculator.onColumns(types, good, expression, reader));
        for (int index = 0; index < good.size(); index++) {
            List<@Nullable Value> row = good.get(index);
            Object actual = results instanceof List<?> list
                    ? list.get(index)
                    : outcome(() -> calculator
                            .onColumns(types, List.of(row), expression, reader)
                            .get(0));
            expect(name, row, definition.apply(row), actual, tolerance);
        }
    }

    /** PostgreSQL refuses a result too small for a double, where Java and H2 give zero. */
    private static boolean underflows(String name, List<@Nullable Value> row, @Nullable Object expected) {
        return List.of("*", "/", "^").contains(name) && Value.of(0.0).equals(expected) && !row.contains(Value.of(0.0));
    }

    private void expect(
            String name, List<?> operands, @Nullable Object expected, @Nullable Object actual, double tolerance) {
        boolean close = expected instanceof DoubleValue first
                && actual instanceof DoubleValue second
                && Math.abs(first.value() - second.value()) <= tolerance * Math.abs(first.value());
        if (!close && !Objects.equals(expected, actual)) {
            disagreements.add("\n" + name + " " + operands + ": Java " + expected + ", SQL " + actual);
        }
    }

    private static @Nullable Object outcome(Supplier<? extends @Nullable Object> computation) {
        try {
            return computation.get();
        } catch (TufaException failure) {
            // SQL cannot tell the digits of a cast that are too many from a result that is too large.
            return failure.code() == ErrorCode.INVALID_CAST ? ErrorCode.VALUE_OUT_OF_RANGE : failure.code();
        }
    }
}
