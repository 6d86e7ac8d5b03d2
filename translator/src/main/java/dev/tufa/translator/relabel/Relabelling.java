package dev.tufa.translator.relabel;

import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.StoredFunction;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.schema.change.SchemaChanges;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a schema query, and rewrites the stored functions that use what it renames. */
public final class Relabelling {
    private Relabelling() {}

    /** As {@link SchemaChanges#apply}. A function that the query itself states is left as it is written, even if its text is the old one. */
    public static Schema apply(Schema before, Query.SchemaQuery query) {
        Schema after = SchemaChanges.apply(before, query);
        Set<TypeId> renamed = before.types().stream()
                .filter(type -> after.contains(type) && !after.label(type).equals(before.label(type)))
                .collect(Collectors.toSet());
        if (renamed.isEmpty()) {
            return after;
        }
        try {
            Set<String> stated = statedFunctions(query);
            List<StoredFunction> functions = after.functions().stream()
                    .map(function -> stated.contains(function.name())
                            ? function
                            : new FunctionRewrite(before, after, renamed, function).run())
                    .toList();
            return after.withFunctions(functions);
        } catch (TufaException failure) {
            throw failure.at(query.span());
        }
    }

    private static Set<String> statedFunctions(Query.SchemaQuery query) {
        return query.definitions().stream()
                .flatMap(definition -> definition instanceof FunctionDefinition function
                        ? Stream.of(function.name().name())
                        : Stream.empty())
                .collect(Collectors.toSet());
    }
}
