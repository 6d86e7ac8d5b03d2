package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.sql.JDBCType;
import java.util.List;

/**
 * The type of an expression or a column.
 *
 * @param type the type that PostgreSQL computes it in
 * @param shown the type that JDBC reports. It can differ: the mean of integers is a double, and their sum an integer.
 */
public record Typing(DataType type, JdbcType shown, boolean nullable) {
    /** A decimal of no stated size, which is read without trailing zeros. */
    public static final JdbcType UNPADDED = JdbcType.DECIMAL.sized(0, 0);

    /** Any two decimals of so many digits have a common type. */
    private static final int SHORT_DIGITS = 19;

    static Typing of(DataType type) {
        return new Typing(type, type.jdbc(), true);
    }

    static Typing of(ResultColumn column) {
        DataType type = DataType.of(column.type());
        return new Typing(
                type,
                type == Scalar.NUMERIC || column.type().isDuration() ? column.type() : type.jdbc(),
                column.nullable());
    }

    /** The typing of a result that is one of several values, or is computed from them without making a fraction. */
    static Typing among(DataType type, List<Typing> values) {
        List<JdbcType> numbers = values.stream()
                .filter(value -> value.type.isNumber())
                .map(Typing::shown)
                .distinct()
                .toList();
        JdbcType shown = computed(type, values).shown;
        if (type.isNumber() && !numbers.isEmpty() && numbers.stream().allMatch(Typing::isWhole)) {
            shown = numbers.contains(JdbcType.BIGINT) || type == Scalar.BIGINT ? JdbcType.BIGINT : JdbcType.INTEGER;
        }
        return new Typing(type, shown, values.isEmpty() || values.stream().anyMatch(Typing::nullable));
    }

    /** The typing of any other result. What is computed from a number that is shown as a double is one too. */
    static Typing computed(DataType type, List<Typing> operands) {
        boolean floating =
                type == Scalar.NUMERIC && operands.stream().anyMatch(operand -> operand.shown.equals(JdbcType.DOUBLE));
        return floating ? new Typing(type, JdbcType.DOUBLE, true) : of(type);
    }

    private static boolean isWhole(JdbcType type) {
        return type.equals(JdbcType.BIGINT) || type.equals(JdbcType.INTEGER);
    }

    /** The type that JDBC reports for a column of a result. A duration is plain text there. */
    public JdbcType reported() {
        return shown.isDuration() ? JdbcType.VARCHAR : shown;
    }

    /** The type that it has for a function that does not take it as it is. */
    DataType alternative() {
        return isWhole(shown) ? Scalar.BIGINT : shown.isDuration() ? Scalar.INTERVAL : type;
    }

    /** Whether it is a narrow mapped column, or is computed from one, and so may need 64 bits. */
    boolean isWidened() {
        return type.isInteger() && type != Scalar.BIGINT && shown.equals(JdbcType.BIGINT);
    }

    /** Whether it is an exact number that may have as many digits as the backend allows. */
    boolean isUnsized() {
        return type == Scalar.NUMERIC
                && (shown.kind() != JDBCType.DECIMAL || shown.precision() == 0 || shown.precision() > SHORT_DIGITS);
    }

    Typing withNullable(boolean changed) {
        return new Typing(type, shown, changed);
    }

    Typing shownAs(JdbcType changed) {
        return new Typing(type, changed, nullable);
    }
}
