package dev.tufa.differential;

import dev.tufa.api.Concept.Instance;
import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the parts of the query generator share while they draw one query. No name is given out twice. */
final class Drawing {
    /** What a function takes or gives: an instance of {@link RandomWorld#ROOT}, or one of the others. */
    enum Slot {
        OBJECT,
        INTEGER,
        OPTIONAL_INTEGER,
        INTEGER_LIST,
        BOOLEAN
    }

    record Signature(String name, List<Slot> parameters, List<Slot> results, boolean stream) {}

    final Facts facts;
    final Model model;
    final Dice dice;

    /** The functions that can be called from anywhere, since they are complete. */
    final List<Signature> functions = new ArrayList<>();

    private final @Nullable Random shuffler;
    private int names;

    /** With a shuffler, the same dice give the same query but for the order of each conjunction. */
    Drawing(Facts facts, Dice dice, @Nullable Random shuffler) {
        this.facts = facts;
        this.model = facts.model;
        this.dice = dice;
        this.shuffler = shuffler;
    }

    String name(String prefix) {
        return prefix + names++;
    }

    Variable object(Predicate<String> test) {
        List<String> types = model.objectTypes().stream()
                .filter(type -> !model.type(type).isAbstract() && test.test(type))
                .toList();
        return new Variable(name("$x"), Shape.OBJECT, types, null, false);
    }

    /** The functions that give a stream. */
    List<Signature> streams() {
        return functions.stream().filter(Signature::stream).toList();
    }

    boolean isRooted(String type) {
        return model.isSubtype(type, RandomWorld.ROOT);
    }

    /** Most often an early one, from which a chain is long. */
    Instance rootedInstance() {
        List<Instance> rooted =
                facts.instances.stream().filter(each -> isRooted(each.type())).toList();
        return dice.pick(dice.chance(60) ? rooted.subList(0, Math.min(5, rooted.size())) : rooted);
    }

    Variable attribute(String type) {
        return new Variable(
                name("$a"),
                Shape.ATTRIBUTE,
                model.concrete(type),
                model.values(type).type(),
                false);
    }

    Variable value(ValueType type) {
        return new Variable(name("$v"), Shape.VALUE, List.of(), type, false);
    }

    Variable opaque() {
        return new Variable(name("$t"), Shape.OPAQUE, List.of(), null, false);
    }

    Variable variable(Slot slot) {
        return switch (slot) {
            case OBJECT -> object(this::isRooted);
            case INTEGER -> value(ValueType.Primitive.INTEGER);
            case OPTIONAL_INTEGER -> value(ValueType.Primitive.INTEGER).orEmpty();
            case INTEGER_LIST ->
                new Variable(name("$l"), Shape.VALUE_LIST, List.of(), ValueType.Primitive.INTEGER, false);
            case BOOLEAN -> value(ValueType.Primitive.BOOLEAN);
        };
    }

    String conjunction(List<String> patterns) {
        List<String> ordered = new ArrayList<>(patterns);
        if (shuffler != null) {
            Collections.shuffle(ordered, shuffler);
        }
        return String.join("\n", ordered);
    }

    String block(List<String> patterns) {
        return "{\n" + conjunction(patterns).indent(2) + "}";
    }
}
