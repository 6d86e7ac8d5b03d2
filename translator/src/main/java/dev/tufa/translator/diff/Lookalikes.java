package dev.tufa.translator.diff;

import dev.tufa.error.text.Suggestions;
import dev.tufa.translator.diff.SchemaPlan.Rename;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Pairs the types and roles that disappear with new ones that could be the same under another label. */
record Lookalikes(Counterparts counterparts) {
    /** Equal neighbours score 0.5, so this asks for half of them, or for a similar name. */
    private static final double LEAST_LIKENESS = 0.25;

    private record Pair(TypeId gone, TypeId added, double likeness) {}

    /** @param stored the old schema with the labels that it has in the database */
    List<Rename> among(Set<TypeId> withData, Schema stored) {
        Schema after = counterparts.after();
        List<TypeId> added = after.types().stream()
                .filter(type -> counterparts.previous(type).isEmpty())
                .toList();
        List<Pair> pairs = new ArrayList<>();
        for (TypeId gone : withData) {
            if (counterparts.next(gone).isEmpty()) {
                List<TypeId> candidates =
                        added.stream().filter(type -> couldBe(gone, type)).toList();
                candidates.stream()
                        .map(type -> new Pair(gone, type, likeness(gone, type)))
                        .filter(pair -> pair.likeness() >= LEAST_LIKENESS || candidates.size() == 1)
                        .forEach(pairs::add);
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::likeness).reversed());
        Map<TypeId, TypeId> chosen = new TreeMap<>();
        for (Pair pair : pairs) {
            if (!chosen.containsValue(pair.added())) {
                chosen.putIfAbsent(pair.gone(), pair.added());
            }
        }
        return chosen.entrySet().stream()
                .map(pair -> new Rename(stored.label(pair.getKey()), after.name(pair.getValue())))
                .toList();
    }

    /** Whether a rename could keep the data at all. */
    private boolean couldBe(TypeId gone, TypeId added) {
        Schema before = counterparts.before();
        Schema after = counterparts.after();
        if (before.kind(gone) != after.kind(added)) {
            return false;
        }
        if (before.kind(gone) == Kind.ROLE) {
            return !before.name(gone).equals(after.name(added))
                    && counterparts
                            .next(before.relationOf(gone))
                            .filter(relation -> after.relates().has(relation, added))
                            .isPresent();
        }
        return (before.isMapped(gone) ? after.isMapped(added) : after.isStored(added))
                && before.valueType(gone)
                        .map(ValueType::label)
                        .equals(after.valueType(added).map(ValueType::label));
    }

    /** The share of their neighbours that they have in common, with a bonus for names that are alike. */
    private double likeness(TypeId gone, TypeId added) {
        Set<String> shared = neighbours(counterparts.before(), gone);
        Set<String> others = neighbours(counterparts.after(), added);
        int both = shared.size() + others.size();
        shared.retainAll(others);
        String name = counterparts.before().name(gone);
        List<String> names = counterparts.after().definition(added).names();
        boolean alike = names.stream().anyMatch(other -> other.contains(name) || name.contains(other))
                || Suggestions.didYouMean(name, names).isPresent();
        return (double) shared.size() / Math.max(1, both) + (alike ? 0.25 : 0) + (names.contains(name) ? 1 : 0);
    }

    private static Set<String> neighbours(Schema schema, TypeId type) {
        Set<String> found = new HashSet<>();
        schema.supertype(type).ifPresent(above -> found.add("sub " + schema.name(above)));
        schema.directSubtypes(type).forEach(below -> found.add("above " + schema.name(below)));
        for (CapabilityKind kind : CapabilityKind.values()) {
            schema.capabilities(kind).targets(type).forEach(target -> found.add(kind + " " + schema.name(target)));
            schema.capabilities(kind).holders(type).forEach(holder -> found.add(kind + " by " + schema.name(holder)));
        }
        return found;
    }
}
