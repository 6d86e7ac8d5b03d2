package dev.tufa.translator.check.elaborate;

import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Connective;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Builds {@code refuted} and {@code unknown}. Both require that the statement is absent from the data. {@code unknown}
 * also requires that the schema would allow inserting it, and {@code refuted} that it would not.
 */
final class OpenWorld {
    private OpenWorld() {}

    /** Adds the condition on insertability. The caller has already added the statement's negation. */
    static void build(Atom.Nested nested, Draft draft, Set<Variable> outside, Context context) {
        Block block = nested.blocks().get(0);
        Consumer<Draft> insertable = target -> {
            if (block.statement() instanceof Atom.Has has) {
                new InsertableOwnership(context, block, has, outside, target).build();
            } else if (block.statement() instanceof Atom.Links links) {
                new InsertableLinks(context, links, outside, target).build();
            } else {
                // An instance never changes its type.
                target.never();
            }
        };
        if (nested.connective() == Connective.REFUTED) {
            draft.not(insertable);
        } else {
            draft.or(List.of(insertable));
        }
    }

    /** Groups the possible types of an instance variable by a key. */
    static <K> Map<K, List<TypeId>> groupTypes(Draft draft, Variable instance, Function<TypeId, K> key) {
        return draft.sort(instance).schemaTypes().stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
