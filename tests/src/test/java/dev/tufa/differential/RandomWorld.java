package dev.tufa.differential;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws a schema, and then its data. In a mapped world an edge is one row, and so has one source and one target. */
final class RandomWorld {
    static final String KEY = "id";
    static final String UNIQUE = "code";
    static final String ROOT = "e0";
    static final ValueType.Struct POINT = new ValueType.Struct(
            "point", List.of(new Field("x", Primitive.INTEGER, false), new Field("note", Primitive.STRING, true)));

    private static final List<Integer> LIMITS = List.of(1, 1, 2, 3, Model.MANY);

    private final Dice dice;
    private final Model model = new Model();
    private final World world;

    private RandomWorld(World world) {
        this.dice = Dice.seeded(world.seed());
        this.world = world;
    }

    static Facts draw(long seed) {
        RandomWorld schema = new RandomWorld(new World(seed));
        schema.objectTypes();
        schema.attributeTypes();
        Facts facts = new Facts(schema.world, schema.model);
        new RandomData(schema.dice, facts, schema.model).draw();
        return facts;
    }

    /** A world in which some of the types that Tufa stores need no key, so that equal rows can make twins. */
    static Facts drawForWrites(long seed) {
        Facts facts = draw(seed);
        Dice dice = Dice.seeded(-seed);
        RandomTables tables = new RandomTables(facts);
        facts.model.owns.replaceAll(
                owns -> owns.isKey() && tables.annotations(owns).isEmpty() && dice.chance(60)
                        ? new Capability(owns.holder(), KEY, 0, 1, true, false)
                        : owns);
        return facts;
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
        boolean mapped = world.isMapped();
        role("edge", "source", null, mapped ? 1 : dice.between(0, 1), 1);
        role(
                "edge",
                "target",
                null,
                mapped ? 1 : dice.between(0, 1),
                mapped ? 1 : dice.pick(List.of(1, 1, Model.MANY)));
        role("pair", "peer", null, dice.pick(List.of(0, 2)), 2);
        role("group", "member", null, 0, dice.pick(LIMITS));
        role("group", "stop", null, 0, Model.MANY);
        declare("arc", Kind.RELATION, "edge", false);
        if (!mapped && dice.chance(60)) {
            role("arc", "origin", "source", 0, 1);
        }
        if (!mapped && dice.chance(50)) {
            role("arc", "via", null, 0, dice.pick(LIMITS));
        }
    }

    private void role(String relation, String role, @Nullable String parent, int least, int most) {
        declare(role, Kind.ROLE, parent, false);
        model.relates.add(new Capability(relation, role, least, most, false, role.equals("stop")));
        int parts = dice.chance(70) || role.equals("stop") ? Model.MANY : dice.pick(List.of(1, 1, 1, 2));
        model.plays.add(
                new Capability(world.isChained() || dice.chance(85) ? ROOT : "e1", role, 0, parts, false, false));
        if (dice.chance(world.isMapped() && relation.equals("edge") ? 20 : 40)) {
            String player = dice.oneOf(
                    "other", "other", "edge", world.isMapped() && relation.equals("edge") ? "other" : "pair");
            model.plays.add(new Capability(player, role, 0, dice.chance(50) ? parts : Model.MANY, false, false));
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
            if (owners.contains("e1") && !model.isSubtype("e2", "e1") && dice.chance(60)) {
                owners.add("e2");
            }
            List.of("other", "edge", "pair").stream()
                    .filter(owner -> dice.chance(30))
                    .forEach(owners::add);
            for (String owner : owners) {
                boolean unique = List.of("num", "tag").contains(attribute) && dice.chance(15);
                int most = ordered ? 4 : dice.pick(LIMITS);
                // Rows that are there before the schema cannot have the facts that Tufa stores.
                boolean storedLater =
                        world.isMapped() && List.of("size", "step", "spot").contains(attribute);
                int least = !storedLater && dice.chance(25) ? Math.min(most, dice.between(1, 2)) : 0;
                model.owns.add(new Capability(owner, attribute, least, most, unique, ordered));
            }
        }
        List<Value> codes = Stream.of("a", "b", "B", "ab", "A", "c", "d", "e")
                .<Value>map(Value::of)
                .toList();
        attribute(UNIQUE, null, codes, codes);
        model.owns.add(new Capability(ROOT, UNIQUE, 0, dice.pick(List.of(1, 1, 1, 2, Model.MANY)), true, false));
        List<Value> keys = IntStream.range(0, 100).<Value>mapToObj(Value::of).toList();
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
}
