package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.api.Concept.Attribute;
import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Model.Capability;
import dev.tufa.differential.Model.Kind;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Field;
import dev.tufa.value.ValueType.Primitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws a schema and data. Values come from small domains, so that joins find matches and graphs have cycles. */
final class RandomWorld {
    static final String KEY = "id";
    static final String ROOT = "e0";
    static final ValueType.Struct POINT = new ValueType.Struct(
            "point", List.of(new Field("x", Primitive.INTEGER, false), new Field("note", Primitive.STRING, true)));

    private static final List<Integer> LIMITS = List.of(1, 1, 2, 3, Model.MANY);

    private final Dice dice;
    private final Model model = new Model();
    private final Facts facts = new Facts(model);

    private RandomWorld(Dice dice) {
        this.dice = dice;
    }

    static Facts draw(long seed) {
        RandomWorld world = new RandomWorld(Dice.seeded(seed));
        world.objectTypes();
        world.attributeTypes();
        world.data();
        return world.facts;
    }

    private void objectTypes() {
        declare(ROOT, Kind.ENTITY, null, dice.chance(20));
        for (int index = 1; index < 4; index++) {
            declare("e" + index, Kind.ENTITY, "e" + dice.between(0, index - 1), false);
        }
        declare("other", Kind.ENTITY, null, false);
        for (String relation : List.of("edge", "pair", "group")) {
            declare(relation, Kind.RELATION, null, false);
        }
        role("edge", "source", null, dice.between(0, 1), 1);
        role("edge", "target", null, dice.between(0, 1), dice.pick(List.of(1, 1, Model.MANY)));
        role("pair", "peer", null, dice.pick(List.of(0, 2)), 2);
        role("group", "member", null, 0, dice.pick(LIMITS));
        role("group", "stop", null, 0, Model.MANY);
        declare("arc", Kind.RELATION, "edge", false);
        if (dice.chance(60)) {
            role("arc", "origin", "source", 0, 1);
        }
        if (dice.chance(50)) {
            role("arc", "via", null, 0, dice.pick(LIMITS));
        }
    }

    private void role(String relation, String role, @Nullable String parent, int least, int most) {
        declare(role, Kind.ROLE, parent, false);
        model.relates.add(new Capability(relation, role, least, most, false, role.equals("stop")));
        int parts = dice.chance(80) || role.equals("stop") ? Model.MANY : dice.between(1, 2);
        model.plays.add(new Capability(dice.chance(85) ? ROOT : "e1", role, 0, parts, false, false));
        if (dice.chance(40)) {
            String player = dice.oneOf("other", "other", "edge", "pair");
            model.plays.add(new Capability(player, role, 0, Model.MANY, false, false));
        }
    }

    private void attributeTypes() {
        List<Value> numbers = IntStream.range(0, 5).<Value>mapToObj(Value::of).toList();
        List<Value> words = List.of(Value.of("a"), Value.of("b"), Value.of("B"), Value.of("ab"));
        attribute("num", null, numbers, dice.chance(30) ? numbers.subList(1, 4) : numbers);
        attribute("size", null, numbers, numbers);
        attribute("width", "size", numbers, numbers);
        attribute("depth", "size", numbers, numbers);
        attribute("tag", null, words, dice.chance(30) ? words.subList(0, 3) : words);
        attribute("step", null, words, words);
        List<Value> rates = List.of(Value.of(0.5), Value.of(1.0), Value.of(2.0), Value.of(3.5));
        attribute("rate", null, rates, rates);
        List<Value> points = List.of(
                new Value.StructValue(POINT, Map.of("x", Value.of(1))),
                new Value.StructValue(POINT, Map.of("x", Value.of(1), "note", Value.of("a"))),
                new Value.StructValue(POINT, Map.of("x", Value.of(2), "note", Value.of("b"))));
        attribute("spot", null, points, points);
        for (String attribute : model.values.keySet()) {
            boolean ordered = attribute.equals("step");
            List<String> owners = new ArrayList<>(List.of(dice.chance(70) ? ROOT : dice.oneOf("e1", "e2")));
            List.of("other", "edge", "pair").stream()
                    .filter(owner -> dice.chance(30))
                    .forEach(owners::add);
            for (String owner : owners) {
                boolean unique = List.of("num", "tag").contains(attribute) && dice.chance(15);
                model.owns.add(new Capability(owner, attribute, 0, ordered ? 4 : dice.pick(LIMITS), unique, ordered));
            }
        }
        List<Value> keys = IntStream.range(0, 40).<Value>mapToObj(Value::of).toList();
        declare(KEY, Kind.ATTRIBUTE, null, false);
        model.values.put(KEY, new Model.Values(Primitive.INTEGER, keys.subList(0, 10), keys, false));
        for (String root : model.objectTypes()) {
            if (model.type(root).parent() == null) {
                model.owns.add(new Capability(root, KEY, 1, 1, true, false));
            }
        }
    }

    private void attribute(String label, @Nullable String parent, List<Value> domain, List<Value> allowed) {
        declare(label, Kind.ATTRIBUTE, parent, label.equals("size"));
        boolean independent = List.of("num", "tag").contains(label) && dice.chance(30);
        model.values.put(label, new Model.Values(domain.get(0).type(), domain, allowed, independent));
    }

    private void declare(String label, Kind kind, @Nullable String parent, boolean isAbstract) {
        model.types.put(label, new Model.Type(label, kind, parent, isAbstract));
    }

    private void data() {
        for (int count = dice.between(5, 9); count > 0; count--) {
            String type = dice.chance(85) ? dice.pick(model.concrete(ROOT)) : "other";
            facts.instances.add(new Concept.Entity(type, Integer.toString(facts.instances.size())));
        }
        for (int count = dice.between(8, 16); count > 0; count--) {
            relation(dice.oneOf("edge", "edge", "arc", "arc", "pair", "pair", "group"));
        }
        for (Instance owner : facts.instances) {
            facts.ownerships.add(new Facts.Has(owner, new Attribute(KEY, Value.of(Long.parseLong(owner.iid())))));
            for (int count = dice.between(0, 16); count > 0; count--) {
                Facts.Has has = new Facts.Has(owner, attribute(dice.pick(model.values.keySet())));
                boolean fresh = !facts.ownerships.contains(has)
                        || model.isOrdered(has.attribute().type());
                if (fresh && facts.admits(has)) {
                    facts.ownerships.add(has);
                }
            }
        }
        model.values.forEach((label, values) -> {
            if (values.independent()) {
                facts.unowned.add(new Attribute(label, dice.pick(values.allowed())));
            }
        });
    }

    private Attribute attribute(String type) {
        return new Attribute(type, dice.pick(model.values(type).domain()));
    }

    private void relation(String type) {
        Instance relation = new Concept.Relation(type, Integer.toString(facts.instances.size()));
        int before = facts.links.size();
        List<String> roles = model.labels(role -> role.kind() == Kind.ROLE && model.canRelate(type, role.label()));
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
}
