package dev.tufa.translator.diff;

import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Counts the relations that a change leaves without players, and that its commit therefore deletes. They may have been the
 * last players of others. That is a recursion through negation, so each round has functions of its own.
 */
record EmptiedRelations(Schema stored, Survival survival, Tally tally) {
    private static final int MOST_ROUNDS = 12;

    /** A phrase for each relation type, given those that lose links. */
    List<String> describe(Set<TypeId> unlinked) {
        Map<TypeId, Long> counts = Map.of();
        StringBuilder functions = new StringBuilder();
        boolean settled = false;
        for (int round = 1; !settled && round <= MOST_ROUNDS; round++) {
            Map<TypeId, Long> next = new TreeMap<>();
            for (TypeId relation : stored.types(Kind.RELATION)) {
                if (unlinked.contains(relation) || linksAny(relation, counts.keySet())) {
                    String match = match(relation, counts.keySet(), round);
                    long count = tally.rows(functions + match);
                    if (count > 0) {
                        next.put(relation, count);
                        functions.append("with fun %s() -> { %s }: %s return { $r };\n"
                                .formatted(function(relation, round), stored.label(relation), match));
                    }
                }
            }
            settled = next.equals(counts)
                    || stored.types(Kind.RELATION).stream().noneMatch(relation -> linksAny(relation, next.keySet()));
            counts = next;
        }
        String least = settled ? "" : "at least ";
        return counts.entrySet().stream()
                .map(entry -> least + Tally.phrase(entry.getValue(), "instance") + " of '"
                        + stored.label(entry.getKey()) + "' left without players, attributes and links included")
                .toList();
    }

    private boolean linksAny(TypeId relation, Set<TypeId> players) {
        return stored.isStored(relation)
                && stored.relates().concreteTargets(relation).stream()
                        .anyMatch(role -> !Collections.disjoint(survival.keptPlayers(relation, role), players));
    }

    private String match(TypeId relation, Set<TypeId> emptied, int round) {
        StringBuilder match = new StringBuilder("match $r isa! " + stored.label(relation) + ";");
        int number = 0;
        for (TypeId role : stored.relates().concreteTargets(relation)) {
            for (TypeId player : survival.keptPlayers(relation, role)) {
                String variable = "$p" + number++;
                String stays = emptied.contains(player)
                        ? " not { let %s-gone in %s(); %s-gone is %s; };"
                                .formatted(variable, function(player, round - 1), variable, variable)
                        : "";
                match.append(" not { $r links! (%s: %s); %s isa! %s;%s };"
                        .formatted(stored.name(role), variable, variable, stored.label(player), stays));
            }
        }
        return match.toString();
    }

    private static String function(TypeId relation, int round) {
        return "emptied_" + relation.value() + "_" + round;
    }
}
