package dev.tufa.translator.typed;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked pipeline.
 *
 * @param given the columns of the input rows; with no {@code given} stage, none
 * @param functions every function that the query can reach
 * @param warnings these quote no literal and give no position, since queries of one shape share them
 */
public record TypedQuery(
        RowType given,
        List<Stage> stages,
        @Nullable Fetch fetch,
        Map<FunctionName, TypedFunction> functions,
        List<String> warnings) {
    public TypedQuery {
        stages = List.copyOf(stages);
        warnings = List.copyOf(warnings);
        functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
    }

    /** The rows that leave the last stage. */
    public RowType output() {
        return stages.isEmpty() ? given : stages.get(stages.size() - 1).output();
    }

    /** Whether any stage changes data. */
    public boolean writes() {
        return stages.stream().anyMatch(Stage::writes);
    }
}
