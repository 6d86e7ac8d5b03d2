package dev.tufa.differential;

import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Draws statements over the variables in scope. Each method appends none, or a few, and updates the scope. */
final class RandomStatements {
    private final Drawing drawing;
    private final Model model;
    private final Dice dice;
    private final RandomTerms terms;
    private final Scope scope;
    private final List<String> patterns;

    RandomStatements(Drawing drawing, Scope scope, List<String> patterns) {
        this.drawing = drawing;
        this.model = drawing.model;
        this.dice = drawing.dice;
        this.terms = new RandomTerms(dice);
        this.scope = scope;
        this.patterns = patterns;
    }

    void isa() {
        String type = dice.chance(40) ? RandomWorld.ROOT : dice.pick(model.objectTypes());
        boolean direct = dice.chance(20) && !model.type(type).isAbstract();
        Variable subject = object(each -> direct ? each.equals(type) : model.isSubtype(each, type), 70);
        if (dice.chance(10)) {
            patterns.add(subject + dice.oneOf(" isa ", " isa! ") + scope.put(drawing.opaque()) + ";");
        }
        patterns.add(subject + (direct ? " isa! " : " isa ") + type + ";");
    }

    /** Picks out an object, which is one in scope with the given chance. */
    void lookUp(int reuse) {
        patterns.add(new RandomLookUps(drawing).draw(object(drawing::isRooted, reuse), scope));
    }

    void has() {
        String attribute = dice.pick(model.values.keySet());
        if (dice.chance(6)) {
            patterns.add(scope.put(drawing.attribute(attribute)) + " isa " + attribute + ";");
            return;
        }
        List<String> concrete = model.concrete(attribute);
        Variable owner = object(type -> concrete.stream().anyMatch(each -> model.canOwn(type, each)), 92);
        ValueType type = model.values(attribute).type();
        List<Variable> joinable = scope.where(variable ->
                variable.shape() == Shape.ATTRIBUTE ? concrete.containsAll(variable.types()) : variable.holds(type));
        String keyword = concrete.size() == 1 && dice.chance(10) ? " has! " : " has ";
        String operand = switch (dice.between(0, 11)) {
            case 0 -> terms.literal(type);
            case 1, 2 -> terms.comparison(type, scope);
            case 3 -> "$_";
            case 4, 5, 6 -> joinable.isEmpty() ? "$_" : join(dice.pick(joinable));
            default -> scope.put(drawing.attribute(attribute)).name();
        };
        patterns.add(owner + keyword + attribute + " " + operand + ";");
    }

    /** Attributes of any type, and so of mixed value types. */
    void hasAnything() {
        Variable owner = object(type -> true, 95);
        String type = dice.chance(30) ? scope.put(drawing.opaque()) + " " : "";
        patterns.add(owner + " has " + type + scope.put(drawing.opaque()) + ";");
    }

    void links() {
        String type = dice.oneOf("edge", "edge", "arc", "pair", "pair", "group");
        List<String> roles =
                model.labels(role -> role.kind() == Model.Kind.ROLE && model.canRelate(type, role.label()));
        List<String> players = new ArrayList<>();
        List<String> unused = new ArrayList<>(roles);
        for (int count = dice.pick(List.of(1, 2, 2, 2, 2, 3)); count > 0 && !unused.isEmpty(); count--) {
            String role = dice.pick(unused);
            if (List.of("source", "origin", "target").contains(role) && dice.chance(90)) {
                unused.remove(role);
            }
            String player = dice.chance(8)
                    ? "$_"
                    : object(each -> plays(each, role), players.isEmpty() ? 85 : 20)
                            .name();
            if (player.equals("$_") || players.stream().noneMatch(each -> (" " + each).endsWith(" " + player))) {
                String named = dice.chance(8) ? scope.put(drawing.opaque()).name() : role;
                players.add(dice.chance(15) && named.equals(role) ? player : named + ": " + player);
            }
        }
        String tuple = "(" + String.join(", ", players) + ")";
        if (dice.chance(55)) {
            patterns.add(type + " " + tuple + ";");
        } else {
            Variable relation = object(each -> model.isSubtype(each, type), 40);
            patterns.add(relation + " isa " + type + ", links " + tuple + ";");
        }
    }

    void compare() {
        ValueType type = terms.type();
        List<Variable> variables = scope.where(variable -> variable.holds(type));
        if (!variables.isEmpty()) {
            patterns.add(dice.pick(variables) + " " + terms.comparison(type, scope) + ";");
        }
    }

    void is() {
        List<Variable> objects = scope.objects(type -> true);
        if (objects.size() > 1) {
            Variable left = dice.pick(objects);
            Variable right = dice.pick(objects);
            if (!left.equals(right) && left.types().stream().anyMatch(right.types()::contains)) {
                String same = left + " is " + right + ";";
                patterns.add(dice.chance(30) ? same : "not { " + same + " };");
            }
        }
    }

    void let() {
        ValueType type = terms.type();
        String term = terms.draw(type, scope);
        if (type.equals(RandomWorld.POINT) && dice.chance(60)) {
            Variable note = drawing.value(STRING);
            boolean optional = !scope.isNegated() && dice.chance(50);
            patterns.add("let { x: %s, note: %s%s } = %s;"
                    .formatted(scope.put(drawing.value(INTEGER)), note, optional ? "?" : "", term));
            bind(note, optional);
        } else {
            patterns.add("let " + scope.put(drawing.value(type)) + " = " + term + ";");
        }
    }

    void makeList() {
        switch (dice.between(0, 3)) {
            case 0 -> {
                Variable owner = object(type -> model.canOwn(type, "step"), 90);
                patterns.add(owner + " has step[] " + list(Shape.ATTRIBUTE_LIST, List.of("step"), STRING) + ";");
            }
            case 1 -> {
                Variable relation = object("group"::equals, 90);
                List<String> players =
                        drawing.object(type -> model.canPlay(type, "stop")).types();
                patterns.add(relation + " links (stop[]: " + list(Shape.OBJECT_LIST, players, INTEGER) + ");");
            }
            default -> {
                String first = terms.draw(INTEGER, scope);
                String term = dice.chance(50)
                        ? "[" + first + " + 0, " + terms.literal(INTEGER) + "]"
                        : "[" + terms.literal(INTEGER) + " .. min(" + first + ", 5)]";
                patterns.add("let " + scope.put(drawing.variable(Drawing.Slot.INTEGER_LIST)) + " = " + term + ";");
            }
        }
    }

    void useList() {
        List<Variable> lists = scope.where(RandomTerms::isList);
        if (lists.isEmpty()) {
            return;
        }
        Variable list = dice.pick(lists);
        ValueType type = Objects.requireNonNull(list.valueType());
        Variable element = switch (list.shape()) {
            case OBJECT_LIST -> drawing.object(list.types()::contains);
            case ATTRIBUTE_LIST -> drawing.attribute("step");
            default -> drawing.value(type);
        };
        switch (dice.between(0, 4)) {
            case 0, 1 -> patterns.add("let " + scope.put(element) + " in " + list + ";");
            case 2 ->
                patterns.add(
                        "let " + scope.put(element) + " = " + list + "[" + scope.put(drawing.value(INTEGER)) + "];");
            case 3 -> {
                boolean ofObjects = list.shape() == Shape.OBJECT_LIST;
                List<Variable> objects = scope.objects(list.types()::contains);
                if (!ofObjects || !objects.isEmpty()) {
                    patterns.add(
                            list + " contains " + (ofObjects ? dice.pick(objects) : terms.draw(type, scope)) + ";");
                }
            }
            default -> {
                String term = dice.chance(50) ? list + " + " + list : list + "[" + dice.between(0, 2) + " .. 2]";
                patterns.add("let " + list(list.shape(), list.types(), type) + " = " + term + ";");
            }
        }
    }

    void openWorld() {
        List<Variable> subjects = scope.where(variable -> variable.shape() == Shape.OBJECT && !variable.optional());
        if (!subjects.isEmpty()) {
            String statement = claim(
                    drawing, dice.pick(subjects).name(), dice.pick(subjects).name());
            patterns.add(dice.oneOf("refuted", "unknown") + " { " + statement + " };");
        }
    }

    /** A statement that {@code refuted} and {@code unknown} accept. */
    static String claim(Drawing drawing, String subject, String other) {
        Dice dice = drawing.dice;
        Model model = drawing.model;
        String attribute = dice.oneOf("num", "tag", "size", "width", "rate", "step");
        return switch (dice.between(0, 5)) {
            case 0 -> subject + " isa " + dice.pick(model.objectTypes()) + ";";
            case 1, 2 -> subject + " links (" + dice.pick(model.relates).target() + ": " + other + ");";
            default ->
                subject + " has " + attribute + " "
                        + dice.pick(model.values(attribute).domain()) + ";";
        };
    }

    void call() {
        if (!drawing.functions.isEmpty()) {
            call(dice.pick(drawing.functions));
        }
    }

    /** Gives the variables that take the results. */
    List<Variable> call(Drawing.Signature function) {
        List<String> arguments = new ArrayList<>();
        for (Drawing.Slot slot : function.parameters()) {
            arguments.add(slot == Drawing.Slot.OBJECT ? rooted().name() : terms.draw(INTEGER, scope));
        }
        List<Variable> results = function.results().stream()
                .map(slot -> slot == Drawing.Slot.OPTIONAL_INTEGER && scope.isNegated() ? Drawing.Slot.INTEGER : slot)
                .map(drawing::variable)
                .map(result -> !function.stream() && !scope.isNegated() && dice.chance(25) ? result.orEmpty() : result)
                .toList();
        boolean dropsFirst = function.stream() && results.size() > 1 && dice.chance(15);
        List<Variable> named = results.subList(dropsFirst ? 1 : 0, results.size());
        String targets = named.stream()
                .map(result -> result + (result.optional() ? "?" : ""))
                .collect(Collectors.joining(", ", dropsFirst ? "$_, " : "", ""));
        patterns.add("let %s %s %s(%s);"
                .formatted(targets, function.stream() ? "in" : "=", function.name(), String.join(", ", arguments)));
        named.forEach(result -> bind(result, result.optional()));
        return named;
    }

    /** Often calls a stream, whose repeats then show in what follows, and gives its integer if it has one. */
    Optional<Variable> callStream(int percent) {
        return drawing.streams().isEmpty() || !dice.chance(percent)
                ? Optional.empty()
                : call(dice.pick(drawing.streams())).stream()
                        .filter(result -> result.holds(INTEGER))
                        .findFirst();
    }

    /** An object that is sure to be an instance of the root type. */
    Variable rooted() {
        Scope before = scope.nested();
        Variable object = object(drawing::isRooted, 88);
        patterns.add(
                !before.has(object) && dice.chance(50)
                        ? new RandomLookUps(drawing).draw(object, before)
                        : object + " isa " + RandomWorld.ROOT + ";");
        return object;
    }

    private static String join(Variable variable) {
        return (variable.shape() == Shape.VALUE ? "== " : "") + variable;
    }

    private void bind(Variable variable, boolean optional) {
        if (optional) {
            scope.defer(variable);
        } else {
            scope.put(variable);
        }
    }

    private Variable list(Shape shape, List<String> types, ValueType valueType) {
        return scope.put(new Variable(drawing.name("$l"), shape, types, valueType, false));
    }

    private boolean plays(String type, String role) {
        return model.concrete(role).stream().anyMatch(each -> model.canPlay(type, each));
    }

    /** An object of a fitting type: one in scope with the given chance, if there is one, or else a new one. */
    private Variable object(Predicate<String> test, int reuse) {
        List<Variable> known = scope.objects(test);
        return !known.isEmpty() && dice.chance(reuse)
                ? scope.narrow(dice.pick(known), test)
                : scope.put(drawing.object(test));
    }
}
