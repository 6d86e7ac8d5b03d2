package dev.tufa.translator.check.source;

import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.TypedQuery;
import java.util.Map;
import java.util.Objects;

/** A typed query, with the text of its own stages and of each function that it can reach. */
public record SourcedQuery(TypedQuery typed, SourcedBody body, Map<FunctionName, SourcedBody> functions) {
    public SourcedBody body(FunctionName function) {
        return Objects.requireNonNull(functions.get(function));
    }
}
