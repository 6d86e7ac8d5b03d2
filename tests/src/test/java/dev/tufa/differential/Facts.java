package dev.tufa.differential;

import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The data of a {@link Model}, as plain lists. An instance's iid is its {@code id}; lists are in order. */
final class Facts {
    record Has(Instance owner, Attribute attribute) {}

    record Link(Instance relation, String role, Instance player) {}

    final World world;
    final Model model;
    final List<Instance> instances = new ArrayList<>();
    final List<Attribute> unowned = new ArrayList<>();
    final List<Has> ownerships = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    Facts(World world, Model model) {
        this.world = world;
        this.model = model;
    }

    Set<Attribute> attributes() {
        Set<Attribute> all = new LinkedHashSet<>(unowned);
        ownerships.forEach(has -> all.add(has.attribute()));
        return all;
    }

    /** An instance's attributes of a type and its subtypes. */
    List<Attribute> owned(Instance owner, String type) {
        return ownerships.stream()
                .filter(has -> has.owner().equals(owner)
                        && model.isSubtype(has.attribute().type(), type))
                .map(Has::attribute)
                .toList();
    }

    /** Whether the data would still obey the schema with one more ownership. */
    boolean admits(Has added) {
        String attribute = added.attribute().type();
        if (!model.canOwn(added.owner().type(), attribute)
                || !model.values(attribute).allowed().contains(added.attribute().value())) {
            return false;
        }
        for (Model.Capability owns : model.binding(model.owns, added.owner().type(), attribute)) {
            List<Has> counted = ownerships.stream()
                    .filter(has -> model.isSubtype(has.owner().type(), owns.holder()))
                    .filter(has -> model.isSubtype(has.attribute().type(), owns.target()))
                    .toList();
            long held = counted.stream()
                    .filter(has -> has.owner().equals(added.owner()))
                    .count();
            boolean taken = counted.stream().anyMatch(has -> has.attribute().equals(added.attribute()));
            if (held >= owns.most() || (owns.unique() && taken)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the data would still obey the schema with one more link. */
    boolean admits(Link added) {
        String relation = added.relation().type();
        String player = added.player().type();
        return model.canRelate(relation, added.role())
                && model.canPlay(player, added.role())
                && model.binding(model.relates, relation, added.role()).stream()
                        .allMatch(relates -> players(added.relation(), relates.target()) < relates.most())
                && model.binding(model.plays, player, added.role()).stream()
                        .allMatch(plays -> parts(added.player(), plays.target()) < plays.most());
    }

    long players(Instance relation, String role) {
        return links.stream()
                .filter(link -> link.relation().equals(relation) && model.isSubtype(link.role(), role))
                .count();
    }

    private long parts(Instance player, String role) {
        return links.stream()
                .filter(link -> link.player().equals(player) && model.isSubtype(link.role(), role))
                .count();
    }
}
