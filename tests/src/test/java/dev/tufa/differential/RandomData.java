package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import dev.tufa.value.Value;
import java.util.List;

/** Draws the data of a model. Values come from small domains, so that joins find matches and graphs have cycles. */
record RandomData(Dice dice, Facts facts, Model model) {
    private static final int ATTEMPTS = 20;

    void draw() {
        boolean chained = facts.world.isChained();
        for (int count = chained ? dice.between(22, 28) : dice.between(5, 9); count > 0; count--) {
            String type = chained || dice.chance(85) ? dice.pick(model.concrete(RandomWorld.ROOT)) : "other";
            facts.instances.add(new Concept.Entity(type, nextId()));
        }
        if (chained) {
            chain(List.copyOf(facts.instances));
        }
        for (int count = chained ? dice.between(3, 6) : dice.between(8, 16); count > 0; count--) {
            relation(
                    chained
                            ? dice.oneOf("pair", "group")
                            : dice.oneOf("edge", "edge", "arc", "arc", "pair", "pair", "group"));
        }
        for (Instance owner : facts.instances) {
            facts.ownerships.add(
                    new Facts.Has(owner, new Attribute(RandomWorld.KEY, Value.of(Long.parseLong(owner.iid())))));
            for (int count = dice.between(0, chained ? 8 : 16); count > 0; count--) {
                own(owner, dice.pick(model.values.keySet()));
            }
        }
        model.owns.replaceAll(this::fill);
        model.values.forEach((label, values) -> {
            if (values.independent()) {
                facts.unowned.add(new Attribute(label, dice.pick(values.allowed())));
            }
        });
    }

    /** A path, perhaps with a way back, and in its second half with forks and parallel edges. */
    private void chain(List<Instance> path) {
        int last = path.size() - 1;
        for (int index = 0; index < last; index++) {
            edge(path.get(index), path.get(index + 1));
        }
        if (dice.chance(60)) {
            edge(path.get(last), dice.pick(path));
        }
        for (int count = dice.between(0, 3); count > 0; count--) {
            int from = dice.between(last / 2, last - 1);
            edge(path.get(from), path.get(dice.chance(40) ? from + 1 : dice.between(last / 2, last)));
        }
    }

    private void edge(Instance source, Instance target) {
        boolean isArc = model.canRelate("arc", "source") && dice.chance(30);
        Instance edge = new Concept.Relation(isArc ? "arc" : "edge", nextId());
        List<Facts.Link> links =
                List.of(new Facts.Link(edge, "source", source), new Facts.Link(edge, "target", target));
        if (links.stream().allMatch(facts::admits)) {
            facts.instances.add(edge);
            facts.links.addAll(links);
        }
    }

    private void relation(String type) {
        Instance relation = new Concept.Relation(type, nextId());
        int before = facts.links.size();
        List<String> roles =
                model.labels(role -> role.kind() == Model.Kind.ROLE && model.canRelate(type, role.label()));
        for (int attempts = dice.between(3, 9); attempts > 0; attempts--) {
            Facts.Link link = new Facts.Link(relation, dice.pick(roles), dice.pick(facts.instances));
            if ((!facts.links.contains(link) || model.isOrdered(link.role())) && facts.admits(link)) {
                facts.links.add(link);
            }
        }
        boolean complete = model.relates.stream()
                .filter(relates -> model.isSubtype(type, relates.holder()))
                .allMatch(relates -> facts.players(relation, relates.target()) >= relates.least());
        if (complete && facts.links.size() > before) {
            facts.instances.add(relation);
        } else {
            facts.links.subList(before, facts.links.size()).clear();
        }
    }

    private void own(Instance owner, String type) {
        Facts.Has has = new Facts.Has(
                owner, new Attribute(type, dice.pick(model.values(type).domain())));
        if ((!facts.ownerships.contains(has) || model.isOrdered(type)) && facts.admits(has)) {
            facts.ownerships.add(has);
        }
    }

    /** Gives each owner what it must have. Where other limits forbid that, the result asks for less. */
    private Capability fill(Capability owns) {
        int least = owns.least();
        for (Instance owner : facts.instances) {
            if (model.isSubtype(owner.type(), owns.holder())) {
                for (int count = 0;
                        count < ATTEMPTS && facts.owned(owner, owns.target()).size() < least;
                        count++) {
                    own(owner, dice.pick(model.concrete(owns.target())));
                }
                least = Math.min(least, facts.owned(owner, owns.target()).size());
            }
        }
        return new Capability(owns.holder(), owns.target(), least, owns.most(), owns.unique(), owns.ordered());
    }

    private String nextId() {
        return Integer.toString(facts.instances.size());
    }
}
