package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to compile: read stages, and the shape of the rows that they start from.
 *
 * @param output the columns to return from the last stage. Duplicates that this projection makes are kept.
 * @param derivation takes the place of the stages
 */
public record Goal(
        RowType input,
        List<Stage> stages,
        RowType output,
        Map<FunctionName, TypedFunction> functions,
        Inputs inputs,
        @Nullable Derivation derivation) {
    public Goal(
            RowType input,
            List<Stage> stages,
            RowType output,
            Map<FunctionName, TypedFunction> functions,
            Inputs inputs) {
        this(input, stages, output, functions, inputs, null);
    }

    /** How many input rows there are, and what the stages see of them. */
    public enum Inputs {
        /** Exactly one. */
        ONE,
        /** Any number, as one stream. The input predicate's first position is the row's index. */
        STREAM,
        /**
         * Any number, with the stages run for each row separately. Its index is the input's and the goal's first
         * position.
         */
        EACH
    }
}
