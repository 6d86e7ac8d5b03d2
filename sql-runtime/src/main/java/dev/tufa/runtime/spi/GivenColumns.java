package dev.tufa.runtime.spi;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Matches the columns of given rows with the variables of a {@code given} stage. */
public final class GivenColumns {
    public static final int ABSENT = -1;

    private GivenColumns() {}

    /** For each declared variable, the index of its column. TypeDB's clients look for the words of these errors. */
    public static int[] match(List<String> declared, IntPredicate isOptional, List<String> columns) {
        int[] sources = new int[declared.size()];
        Arrays.fill(sources, ABSENT);
        for (int column = 0; column < columns.size(); column++) {
            String name = columns.get(column);
            int variable = declared.indexOf(name);
            if (variable < 0) {
                throw new TufaException(
                                ErrorCode.GIVEN_VARIABLE_UNKNOWN,
                                "The variable '" + name + "' was not declared in the query.")
                        .suggesting(name, declared);
            } else if (sources[variable] != ABSENT) {
                throw new TufaException(
                        ErrorCode.GIVEN_VARIABLE_UNKNOWN, "The rows have two columns named '" + name + "'.");
            }
            sources[variable] = column;
        }
        for (int variable = 0; variable < sources.length; variable++) {
            if (sources[variable] == ABSENT && !isOptional.test(variable)) {
                throw new TufaException(
                        ErrorCode.GIVEN_VARIABLE_MISSING,
                        "The given rows are missing the required variable '" + declared.get(variable) + "'.");
            }
        }
        return sources;
    }
}
