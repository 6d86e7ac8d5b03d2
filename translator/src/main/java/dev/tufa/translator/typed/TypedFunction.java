package dev.tufa.translator.typed;

import java.util.List;
import java.util.stream.Stream;

/**
 * A checked function. The body starts from one row of the parameters.
 *
 * @param returned the variables of the body's last row that are returned, which may repeat
 * @param results one column for each of {@code returned}
 */
public record TypedFunction(
        FunctionName name,
        RowType parameters,
        List<Stage> body,
        List<Variable> returned,
        Returns returns,
        RowType results) {
    public TypedFunction {
        body = List.copyOf(body);
        returned = List.copyOf(returned);
    }

    /** The parameters and then the results. */
    public List<Slot> positions() {
        return Stream.concat(parameters.slots().stream(), results.slots().stream())
                .toList();
    }

    /** Which rows of the body one call returns. */
    public enum Returns {
        STREAM,
        FIRST,
        LAST,
        RANDOM
    }
}
