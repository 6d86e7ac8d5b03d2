package dev.tufa.runtime.read;

import dev.tufa.translator.datalog.translate.Derivation;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sequence of read stages to compile, with the types of its input and output rows. */
public record ReadRequest(
        RowType input,
        List<Stage> stages,
        RowType output,
        Map<FunctionName, TypedFunction> functions,
        Scope scope,
        @Nullable Derivation derivation) {
    public ReadRequest(
            RowType input,
            List<Stage> stages,
            RowType output,
            Map<FunctionName, TypedFunction> functions,
            Scope scope) {
        this(input, stages, output, functions, scope, null);
    }

    /** Whether the stages see all input rows together, or each alone. */
    public enum Scope {
        WHOLE,
        PER_ROW
    }
}
