package dev.tufa.value.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.error.TufaException;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType.Primitive;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The definitions, on small cases. Operands are written {@code type:text}, between semicolons. */
class OperationsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /         | integer:7; integer:2                          | 3.5
            /         | integer:7; integer:0                          | division-by-zero
            %         | integer:-7; integer:3                         | 2
            %         | integer:-7; integer:-3                        | 2
            %         | double:-7.5; integer:2                        | 0.5
            ^         | integer:2; integer:-1                         | 0.5
            ^         | integer:-8; double:0.5                        | value-out-of-range
            *         | integer:4294967296; integer:4294967296        | value-out-of-range
            *         | decimal:0.0000000000000000005; decimal:0.1    | 0.0000000000000000001dec
            +         | decimal:0.1; integer:1                        | 1.1dec
            +         | string:a; integer:1                           | operation-not-applicable
            lower     | string:i𐐀Σ Α1Σ ΑΣ1Α Α.Σ ΑΣ.Α                  | "i𐐨ς α1σ ας1α α.ς ασ.α"
            round     | double:-0.5                                   | 0
            round     | decimal:3.5                                   | 4
            floor     | integer:1                                     | operation-not-applicable
            max       | integer:1                                     | builtin-argument-count
            +         | date:2023-01-31; duration:P1M                 | 2023-02-28T00:00:00.000000000
            -         | date:2023-03-01; date:2023-01-31              | P1M1D
            -         | datetime:2023-03-01T01:00; datetime:2023-02-01T02:00 | P27DT23H
            -         | date:2023-01-01; date:2023-01-02              | value-out-of-range
            -         | duration:P1M; duration:P1D                    | value-out-of-range
            +         | datetime-tz:2023-03-25T02:30 Europe/Oslo; duration:P1D | 2023-03-26T03:30:00.000000000 Europe/Oslo
            day       | datetime-tz:2023-03-25T23:30-05:00            | 25
            len       | string:a😀                                    | 2
            substring | string:a😀bc; integer:1; integer:2            | "😀b"
            substring | string:abc; integer:-1; integer:2             | index-out-of-bounds
            upper     | string:maß                                    | "MASS"
            integer   | double:-2.9                                   | -2
            integer   | string:2.9                                    | invalid-cast
            decimal   | double:0.1                                    | 0.1dec
            string    | decimal:20                                    | "20.0"
            """)
    void operations(String label, String operands, String expected) {
        List<Value> values = values(operands);
        assertThat(outcome(() -> {
                    Operation operation = Operations.resolve(
                            label, values.stream().map(Value::type).toList());
                    return String.valueOf(operation.apply(IntStream.range(0, values.size())
                            .mapToObj(index -> Operations.widen(
                                    values.get(index), operation.parameters().get(index)))
                            .toList()));
                }))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EQUAL     | integer:2; double:2.0                                              | true
            EQUAL     | date:2023-01-01; datetime:2023-01-01T00:00                         | true
            EQUAL     | datetime-tz:2023-01-01T01:00 Europe/Oslo; datetime-tz:2023-01-01T00:00Z | true
            EQUAL     | duration:P1D; duration:PT24H                                       | false
            NOT_EQUAL | integer:2; string:2                                                | false
            LESS      | duration:P1D; duration:P2D                                         | true
            LESS      | duration:PT24H; duration:P1D                                         | true
            LESS      | duration:P30D; duration:P1M                                         | true
            LESS      | duration:P1M; duration:PT721H                                         | true
            LESS      | string:～; string:😀                                               | true
            LESS      | string:Z; string:a                                                 | true
            CONTAINS  | string:Fußweg; string:USSW                                         | true
            CONTAINS  | string:ΟΔΟΣ; string:σ                                              | true
            """)
    void comparisons(Comparator comparator, String operands, boolean expected) {
        List<Value> values = values(operands);
        assertThat(comparator.test(values.get(0), values.get(1))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SUM    | integer:9223372036854775807; integer:1   | value-out-of-range
            MEAN   | decimal:1; decimal:0; decimal:1          | 0.6666666666666666667dec
            MEDIAN | integer:9; integer:1; integer:2; integer:5 | 3.5
            STD    | integer:1; integer:3; integer:5          | 2.0
            STD    | integer:1                                | empty
            MAX    | boolean:true                             | operation-not-applicable
            """)
    void reducers(Reducer reducer, String operands, String expected) {
        List<Value> values = values(operands);
        assertThat(outcome(() -> reducer.reduce(values.get(0).type(), values)
                        .map(Object::toString)
                        .orElse("empty")))
                .isEqualTo(expected);
    }

    private static List<Value> values(String operands) {
        return Arrays.stream(operands.split("; ", -1))
                .map(operand -> operand.split(":", 2))
                .map(parts -> Literals.parseText(Primitive.named(parts[0]).orElseThrow(), parts[1]))
                .toList();
    }

    private static String outcome(Supplier<String> computation) {
        try {
            return computation.get();
        } catch (TufaException failure) {
            return failure.code().label();
        }
    }
}
