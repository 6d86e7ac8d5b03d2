package dev.tufa.runtime.pipeline;

import dev.tufa.runtime.read.ReadRequest;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import java.util.List;
import java.util.Map;

/** The schema, functions and options that all steps of one query are compiled with. */
public record Compilation(Schema schema, Map<FunctionName, TypedFunction> functions, boolean rewrites) {
    /** Stages that run once over all input rows. */
    public ReadStatement whole(RowType input, List<Stage> stages, RowType output) {
        return new ReadStatement(
                new ReadRequest(input, stages, output, functions, ReadRequest.Scope.WHOLE), this, null);
    }

    /** Stages that apply to each input row alone, though still in one statement. */
    public ReadStatement perRow(RowType input, List<Stage> stages, RowType output) {
        return new ReadStatement(
                new ReadRequest(input, stages, output, functions, ReadRequest.Scope.PER_ROW), this, null);
    }
}
