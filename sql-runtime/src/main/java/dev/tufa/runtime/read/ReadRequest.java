package dev.tufa.runtime.read;

import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Map;

/** A sequence of read stages to compile, with the types of its input and output rows. */
public record ReadRequest(
        RowType input, List<Stage> stages, RowType output, Map<FunctionName, TypedFunction> functions, Scope scope) {
    /** Whether the stages see all input rows together, or each alone. */
    public enum Scope {
        WHOLE,
        PER_ROW
    }
}
