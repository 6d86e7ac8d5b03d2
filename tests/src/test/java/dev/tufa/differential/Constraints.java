package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import dev.tufa.error.ErrorCode;
import dev.tufa.value.Value;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Checks all the data against the schema, with no regard to what has changed. */
record Constraints(Facts facts) {
    /** Whether two owners share a value that must be unique, which a query may not leave behind. */
    boolean breakUniqueness() {
        Model model = facts.model;
        for (Capability owns : model.owns.stream().filter(Capability::unique).toList()) {
            Map<Value, Instance> owners = new HashMap<>();
            for (Facts.Has has : facts.ownerships) {
                if (model.isSubtype(has.attribute().type(), owns.target())
                        && model.isSubtype(has.owner().type(), owns.holder())
                        && !owners.computeIfAbsent(has.attribute().value(), value -> has.owner())
                                .equals(has.owner())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether an owner has several values of a unique attribute, of which it may keep only one. */
    boolean haveSurplusOfUnique() {
        return facts.model.owns.stream()
                .filter(owns -> owns.unique() && owns.most() == 1)
                .anyMatch(owns -> facts.instances.stream()
                        .filter(owner -> facts.model.isSubtype(owner.type(), owns.holder()))
                        .anyMatch(owner -> facts.owned(owner, owns.target()).size() > 1));
    }

    /** Deletes the relations without players, as a commit does, and gives the reasons for which it then fails. */
    Set<ErrorCode> commit() {
        for (List<Instance> empty = emptyRelations(); !empty.isEmpty(); empty = emptyRelations()) {
            empty.forEach(facts::delete);
        }
        Set<ErrorCode> faults = EnumSet.noneOf(ErrorCode.class);
        count(
                facts.model.owns,
                facts.ownerships,
                Facts.Has::owner,
                has -> has.attribute().type(),
                faults);
        count(facts.model.relates, facts.links, Facts.Link::relation, Facts.Link::role, faults);
        count(facts.model.plays, facts.links, Facts.Link::player, Facts.Link::role, faults);
        return faults;
    }

    private List<Instance> emptyRelations() {
        Set<Instance> linking = facts.links.stream().map(Facts.Link::relation).collect(Collectors.toSet());
        return facts.instances.stream()
                .filter(each -> each instanceof Concept.Relation && !linking.contains(each))
                .toList();
    }

    private <F> void count(
            List<Capability> capabilities,
            List<F> all,
            Function<F, Instance> holder,
            Function<F, String> target,
            Set<ErrorCode> faults) {
        for (Capability capability : capabilities) {
            Map<Instance, Long> counts = all.stream()
                    .filter(fact -> facts.model.isSubtype(target.apply(fact), capability.target()))
                    .collect(Collectors.groupingBy(holder, Collectors.counting()));
            for (Instance instance : facts.instances) {
                long count = counts.getOrDefault(instance, 0L);
                if (facts.model.isSubtype(instance.type(), capability.holder())
                        && (count < capability.least() || count > capability.most())) {
                    faults.add(capability.isKey() ? ErrorCode.KEY_COUNT_VIOLATED : ErrorCode.CARDINALITY_VIOLATED);
                }
            }
        }
    }
}
