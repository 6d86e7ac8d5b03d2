package dev.tufa.differential;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Draws the objects and values that a write stage uses, and adds the patterns that bind them to the match before it.
 * Every type that a written variable can have must allow the write, so an object's type is stated unless it is known.
 */
final class RandomSources {
    private final Drawing drawing;
    private final Model model;
    private final Dice dice;
    private final Scope scope;
    private final List<String> patterns;
    private final Map<String, List<String>> knownTypes;
    private final boolean forPut;

    /**
     * @param knownTypes for some variables, types beyond which the checker surely infers none
     * @param forPut whether to do without expressions and empty cells
     */
    RandomSources(
            Drawing drawing, Scope scope, List<String> patterns, Map<String, List<String>> knownTypes, boolean forPut) {
        this.drawing = drawing;
        this.model = drawing.model;
        this.dice = drawing.dice;
        this.scope = scope;
        this.patterns = patterns;
        this.knownTypes = knownTypes;
        this.forPut = forPut;
    }

    /** An object whose every type passes the test: one in scope with the given chance, or else a new one. */
    Variable object(Predicate<String> test, int reuse) {
        List<Variable> known = usable().objects(test);
        if (known.isEmpty() || !dice.chance(reuse)) {
            return newObject(test, scope, patterns);
        }
        Variable object = dice.pick(known);
        List<String> types = knownTypes.get(object.name());
        return types != null && types.stream().allMatch(test) ? object : stateType(object, test, scope, patterns);
    }

    /** As {@link #object}, but it may be bound by a {@code try}, so that no later pattern may use it. */
    Variable player(String role, int reuse) {
        Predicate<String> test = type -> model.canPlay(type, role);
        return mayBeEmpty(10) ? attempt((inner, block) -> newObject(test, inner, block)) : object(test, reuse);
    }

    /** An attribute of a type or its subtypes, most often of the given owner. */
    Variable attribute(String type, @Nullable Variable likelyOwner, int ownChance) {
        Variable owner = likelyOwner != null && dice.chance(ownChance)
                ? likelyOwner
                : object(each -> model.has(model.owns, each, type), 60);
        BiFunction<Scope, List<String>, Variable> bind = (inner, block) -> {
            Variable attribute = inner.put(drawing.attribute(type));
            block.add(owner + " has " + type + " " + attribute + ";");
            return attribute;
        };
        return mayBeEmpty(15) ? attempt(bind) : bind.apply(scope, patterns);
    }

    /** What follows {@code has}, for an owner that is in scope or is being made. */
    String ownership(String type, @Nullable Variable owner) {
        Model.Values values = model.values(type);
        if (model.isOrdered(type) && !forPut && dice.chance(60)) {
            return list(type, owner);
        }
        if (type.equals(RandomWorld.KEY) && owner == null) {
            return type + " " + newKey();
        }
        int choice = dice.between(0, 9);
        if (choice <= 2) {
            return type + " " + dice.pick(values.domain());
        }
        if (choice <= 5) {
            boolean widens = values.type() == ValueType.Primitive.DOUBLE && !forPut && dice.chance(30);
            return type + " " + value(widens ? ValueType.Primitive.INTEGER : values.type());
        }
        Variable attribute = attribute(type, owner, choice <= 7 ? 80 : 0);
        if (choice <= 7 && values.type().isNumeric()) {
            String term = dice.oneOf("%s + 1", "%s - 1", "4 - %s").formatted(attribute);
            return type + " " + computed(term, values.type(), attribute.optional());
        }
        return (dice.chance(50) ? "" : type + " == ") + attribute;
    }

    /** A list of attributes, after its type. */
    String list(String type, @Nullable Variable owner) {
        if (dice.chance(35)) {
            Variable source = owner != null && dice.chance(30) ? owner : object(each -> model.canOwn(each, type), 50);
            return type + "[] " + storedList(source, type);
        }
        List<String> items = new ArrayList<>();
        for (int count = dice.between(1, 3); count > 0; count--) {
            items.add("lower(" + new RandomTerms(dice).draw(ValueType.Primitive.STRING, scope) + ")");
        }
        return type + "[] " + items;
    }

    /** The list that a holder has of an attribute type or a role. */
    Variable storedList(Variable holder, String target) {
        boolean owned = model.values.containsKey(target);
        Variable list = scope.put(new Variable(
                drawing.name("$l"),
                owned ? Shape.ATTRIBUTE_LIST : Shape.OBJECT_LIST,
                owned
                        ? List.of(target)
                        : drawing.object(type -> model.canPlay(type, target)).types(),
                owned ? ValueType.Primitive.STRING : ValueType.Primitive.INTEGER,
                false));
        patterns.add((owned ? "%s has %s[] %s;" : "%s links (%s[]: %s);").formatted(holder, target, list));
        return list;
    }

    /** A value of a type, as it stands after an attribute type. */
    String value(ValueType type) {
        return computed(new RandomTerms(dice).draw(type, usable()), type, false);
    }

    /** A key that has a fair chance of being free, and of differing from row to row. */
    private String newKey() {
        int offset = 100 * dice.between(1, 90);
        List<Variable> objects = usable().objects(type -> true);
        List<Variable> numbers = usable().where(variable -> variable.holds(ValueType.Primitive.INTEGER));
        if (objects.isEmpty() && numbers.isEmpty()) {
            return Integer.toString(offset);
        }
        Variable source = objects.isEmpty() ? dice.pick(numbers) : attribute(RandomWorld.KEY, dice.pick(objects), 100);
        return computed(source + " + " + offset, ValueType.Primitive.INTEGER, source.optional());
    }

    /** The term itself, or a variable that the match assigns it to. */
    private String computed(String term, ValueType type, boolean inPlace) {
        if (inPlace || (!forPut && dice.chance(50))) {
            return "== " + term;
        }
        Variable value = scope.put(drawing.value(type));
        patterns.add("let " + value + " = " + term + ";");
        return "== " + value;
    }

    /** Most often it is looked up or joined to another, since products are large. */
    private Variable newObject(Predicate<String> test, Scope inner, List<String> block) {
        List<Variable> others = usable().objects(drawing::isRooted);
        Variable object = stateType(drawing.object(test), test, inner, block);
        if (object.types().stream().allMatch(drawing::isRooted)) {
            if (!others.isEmpty() && dice.chance(60)) {
                new RandomPatterns(drawing).connect(dice.pick(others), object, inner, block);
            } else if (dice.chance(others.isEmpty() ? 25 : 75)) {
                block.add(new RandomLookUps(drawing).draw(object, usable()));
            }
        } else if (dice.chance(40)) {
            block.add(object + " has id " + dice.oneOf("< ", "> ") + dice.between(5, 30) + ";");
        }
        return object;
    }

    private Variable stateType(Variable object, Predicate<String> test, Scope inner, List<String> block) {
        List<String> fitting = object.types().stream().filter(test).toList();
        String direct = dice.pick(fitting);
        Optional<String> widest = model.supertypes(direct).stream()
                .filter(type -> model.concrete(type).stream().allMatch(test))
                .findFirst()
                .filter(type -> dice.chance(85));
        block.add(object + widest.map(type -> " isa " + type).orElse(" isa! " + direct) + ";");
        List<String> types = widest.map(model::concrete).orElse(List.of(direct));
        knownTypes.put(object.name(), types);
        return inner.narrow(object, types::contains);
    }

    private Variable attempt(BiFunction<Scope, List<String>, Variable> bind) {
        List<String> block = new ArrayList<>();
        Scope inner = scope.nested();
        Variable bound = bind.apply(inner, block);
        patterns.add("try " + drawing.block(block) + ";");
        scope.defer(bound);
        return bound.orEmpty();
    }

    private boolean mayBeEmpty(int percent) {
        return !forPut && !scope.all().isEmpty() && dice.chance(percent);
    }

    private Scope usable() {
        return Scope.of(scope.where(variable -> !forPut || !variable.optional()));
    }
}
