package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The data of a {@link Model}, as plain lists. An instance's iid is a serial number, which in a new world is also its {@code id}. Lists are in order. */
final class Facts {
    record Has(Instance owner, Attribute attribute) {}

    record Link(Instance relation, String role, Instance player) {}

    final World world;
    final Model model;
    final List<Instance> instances = new ArrayList<>();

    /** The independent attributes that stay, whether or not anything owns them. */
    final Set<Attribute> unowned = new LinkedHashSet<>();

    final List<Has> ownerships = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    private int deletedInstances;

    Facts(World world, Model model) {
        this.world = world;
        this.model = model;
    }

    Facts copy() {
        Facts copy = new Facts(world, model);
        copy.instances.addAll(instances);
        copy.unowned.addAll(unowned);
        copy.ownerships.addAll(ownerships);
        copy.links.addAll(links);
        copy.deletedInstances = deletedInstances;
        return copy;
    }

    Instance create(String type) {
        String serial = Integer.toString(instances.size() + deletedInstances);
        Instance instance = model.type(type).kind() == Model.Kind.ENTITY
                ? new Concept.Entity(type, serial)
                : new Concept.Relation(type, serial);
        instances.add(instance);
        return instance;
    }

    /** Deletes an object or an attribute, with every fact that it is in. */
    void delete(Concept concept) {
        ownerships.stream()
                .filter(has -> has.owner().equals(concept))
                .forEach(has -> keepIfIndependent(has.attribute()));
        ownerships.removeIf(
                has -> has.owner().equals(concept) || has.attribute().equals(concept));
        links.removeIf(link -> link.relation().equals(concept) || link.player().equals(concept));
        unowned.remove(concept);
        deletedInstances += instances.remove(concept) ? 1 : 0;
    }

    boolean isGone(Concept concept) {
        return concept instanceof Instance && !instances.contains(concept);
    }

    void keepIfIndependent(Attribute attribute) {
        if (model.values(attribute.type()).independent()) {
            unowned.add(attribute);
        }
    }

    /** A holder's attributes of exactly one type, or its players of exactly one role. */
    List<Concept> members(Instance holder, String target) {
        return Stream.<Concept>concat(
                        ownerships.stream()
                                .filter(has -> has.owner().equals(holder)
                                        && has.attribute().type().equals(target))
                                .map(Has::attribute),
                        links.stream()
                                .filter(link -> link.relation().equals(holder)
                                        && link.role().equals(target))
                                .map(Link::player))
                .toList();
    }

    void setMembers(Instance holder, String target, List<Concept> members) {
        for (Concept member : members(holder, target)) {
            if (member instanceof Attribute attribute) {
                keepIfIndependent(attribute);
                ownerships.remove(new Has(holder, attribute));
            } else {
                links.remove(new Link(holder, target, (Instance) member));
            }
        }
        for (Concept member : members) {
            if (member instanceof Attribute attribute) {
                ownerships.add(new Has(holder, attribute));
            } else {
                links.add(new Link(holder, target, (Instance) member));
            }
        }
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
