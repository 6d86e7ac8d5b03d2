package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Map;

/**
 * Read stages to run on some input rows.
 *
 * @param output the columns wanted, which the last stage's rows hold; rows that agree on them are all kept
 */
public record Goal(
        RowType input, List<Stage> stages, RowType output, Map<FunctionName, TypedFunction> functions, Inputs inputs) {
    /** How many input rows there are, and what the stages see of them. */
    public enum Inputs {
        /** Exactly one. */
        ONE,
        /** Any number, as one stream. The input predicate's first position is the row's index. */
        STREAM,
        /** Any number, each taken alone. The row's index is the first position of the input and of the goal. */
        EACH
    }
}
