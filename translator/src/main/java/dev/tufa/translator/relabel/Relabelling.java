package dev.tufa.translator.relabel;

import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.change.SchemaChanges;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Applies a schema query, and rewrites the stored functions that use what it renames. */
public final class Relabelling {
    private Relabelling() {}

    /** As {@link SchemaChanges#apply}. A function whose text the query itself changes is left as it is written there. */
    public static Schema apply(Schema before, Query.SchemaQuery query) {
        Schema after = SchemaChanges.apply(before, query);
        Set<TypeId> renamed = before.types().stream()
                .filter(type -> after.contains(type) && !after.label(type).equals(before.label(type)))
                .collect(Collectors.toSet());
        if (renamed.isEmpty()) {
            return after;
        }
        try {
            List<StoredFunction> functions = after.functions().stream()
                    .map(function -> before.function(function.name())
                                    .filter(function::equals)
                                    .isPresent()
                            ? new FunctionRewrite(before, after, renamed, function).run()
                            : function)
                    .toList();
            return after.withFunctions(functions);
        } catch (TufaException failure) {
            throw failure.at(query.span());
        }
    }
}
