package dev.tufa.values;

import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tufa.calcite.scalar.Lists;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operation;
import dev.tufa.values.Calculator.Target;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lists as SQL arrays. */
class ListsTest {
    private static final ColumnType NUMBER = Calculator.stored(INTEGER);
    private static final ColumnType TEXT = Calculator.stored(STRING);

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES_C", "READ_ONLY"})
    void rangesSlicesAndPositions(Target target) throws SQLException {
        try (Calculator calculator = target.open()) {
            Lists lists = calculator.scalars().lists();
            Function<List<RexNode>, RexNode> range = row -> lists.range(row.get(0), row.get(1));
            assertThat(listOf(calculator, INTEGER, 2L, 4L, range)).isEqualTo("[2, 3, 4]");
            assertThat(listOf(calculator, INTEGER, Long.MAX_VALUE, Long.MIN_VALUE, range))
                    .isEqualTo("[]");
            assertThat(listOf(calculator, INTEGER, null, 4L, range)).isEqualTo("null");
            assertFails(ErrorCode.LIST_TOO_LONG, () -> listOf(calculator, INTEGER, 0L, Long.MAX_VALUE, range));

            RexNode letters =
                    lists.of(TEXT, List.of(text(calculator, "a"), text(calculator, "b"), text(calculator, "c")));
            Function<List<RexNode>, RexNode> slice = row -> lists.slice(letters, row.get(0), row.get(1), TEXT);
            assertThat(listOf(calculator, STRING, 1L, 2L, slice)).isEqualTo("[\"b\", \"c\"]");
            assertThat(listOf(calculator, STRING, Long.MIN_VALUE, 0L, slice)).isEqualTo("[\"a\"]");
            assertThat(listOf(calculator, STRING, 2L, Long.MAX_VALUE, slice)).isEqualTo("[\"c\"]");
            assertThat(listOf(calculator, STRING, 3L, 9L, slice)).isEqualTo("[]");
            assertThat(listOf(calculator, STRING, 0L, null, slice)).isEqualTo("null");

            Function<List<RexNode>, RexNode> picks = row -> lists.of(
                    TEXT,
                    List.of(lists.index(letters, row.get(0), TEXT), lists.elementOrNull(letters, row.get(1), TEXT)));
            assertThat(listOf(calculator, STRING, 2L, 3L, picks)).isEqualTo("[\"c\", null]");
            assertFails(ErrorCode.INDEX_OUT_OF_BOUNDS, () -> listOf(calculator, STRING, 3L, 0L, picks));
            assertFails(ErrorCode.INDEX_OUT_OF_BOUNDS, () -> listOf(calculator, STRING, -1L, 0L, picks));

            Function<List<RexNode>, RexNode> joined = row -> lists.map(
                    lists.concat(range.apply(row), lists.of(NUMBER, List.of(lists.length(letters))), NUMBER),
                    NUMBER,
                    each -> calculator.scalars().apply(new Operation.Cast(INTEGER, STRING), List.of(each)));
            assertThat(listOf(calculator, STRING, 8L, 9L, joined)).isEqualTo("[\"8\", \"9\", \"3\"]");
            assertThat(listOf(calculator, STRING, 8L, null, joined)).isEqualTo("null");
        }
    }

    private static RexNode text(Calculator calculator, String text) {
        return calculator.scalars().constant(Value.of(text));
    }

    private static String listOf(
            Calculator calculator,
            ValueType element,
            @Nullable Long first,
            @Nullable Long second,
            Function<List<RexNode>, RexNode> expression) {
        List<@Nullable Value> row = Arrays.asList(
                first == null ? null : Value.of((long) first), second == null ? null : Value.of((long) second));
        return String.valueOf(calculator
                .onColumns(List.of(INTEGER, INTEGER), List.of(row), expression, Calculator.list(element))
                .get(0));
    }

    private static void assertFails(ErrorCode code, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        TufaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(code));
    }
}
