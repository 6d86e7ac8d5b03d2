package dev.tufa.jdbc.bridge.write;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that has been written. Its SQL can be an operand without parentheses.
 *
 * @param known its value, if that is known before the statement runs
 * @param parameter the index of the {@code ?} that it is, while that has no type yet
 */
record Operand(SqlTerm term, Typing typing, @Nullable KnownValue known, int parameter) {
    Operand(SqlTerm term, Typing typing) {
        this(term, typing, null, -1);
    }

    static Operand of(String sql, DataType type) {
        return new Operand(SqlTerm.of(sql), Typing.of(type));
    }

    static Operand condition(String sql) {
        return of(sql, Scalar.BOOLEAN);
    }

    static Operand constant(String sql, DataType type, @Nullable Object cell) {
        return new Operand(
                SqlTerm.of(sql),
                Typing.of(type).withNullable(cell == null),
                new KnownValue(type.jdbc(), true, cells -> cell),
                -1);
    }

    static List<DataType> types(List<Operand> operands) {
        return operands.stream().map(Operand::type).toList();
    }

    static List<Typing> typings(List<Operand> operands) {
        return operands.stream().map(Operand::typing).toList();
    }

    DataType type() {
        return typing.type();
    }

    String sql() {
        if (type() == Scalar.PARAMETER) {
            throw TufaException.internal("A parameter was written before its type was decided.");
        }
        return term.sql();
    }

    /** Its value, if it is the same in every run, and not null. */
    @Nullable
    Object fixed() {
        return known != null && known.fixed() ? known.cell().apply(new Object[0]) : null;
    }

    boolean isNullLiteral() {
        return known != null && known.fixed() && fixed() == null;
    }

    Operand with(Typing changed) {
        return new Operand(term, changed, known, parameter);
    }

    Operand with(SqlTerm changed) {
        return new Operand(changed, typing);
    }

    Operand orNull() {
        return with(typing.withNullable(true));
    }
}
