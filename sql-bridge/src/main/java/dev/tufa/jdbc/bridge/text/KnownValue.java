package dev.tufa.jdbc.bridge.text;

import static java.util.Objects.requireNonNull;

import dev.tufa.error.TufaException;
import dev.tufa.jdbc.command.ParameterValues;
import dev.tufa.jdbc.result.JdbcType;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that is known before a statement runs: a literal, or one of the query's parameters.
 *
 * @param fixed whether it is the same in every execution
 * @param cell computes the value from the values bound to the query's parameters
 */
public record KnownValue(JdbcType type, boolean fixed, Function<@Nullable Object[], @Nullable Object> cell) {
    /** This value converted as a bound parameter would be. */
    public KnownValue as(JdbcType target) {
        return new KnownValue(target, fixed, parameters -> {
            try {
                return ParameterValues.of(cell.apply(parameters), target, null);
            } catch (SQLException unfit) {
                throw (TufaException) requireNonNull(unfit.getCause());
            }
        });
    }
}
