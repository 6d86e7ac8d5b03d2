package dev.tufa.differential;

import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.differential.Drawing.Signature;
import dev.tufa.differential.Drawing.Slot;
import dev.tufa.differential.Scope.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Draws functions. Each may call those drawn before it anywhere, and its own group only where recursion is allowed. */
record RandomFunctions(Drawing drawing) {
    /** The text of one function, or of a few that call each other. */
    String draw() {
        return drawing.dice.chance(drawing.facts.world.isChained() ? 70 : 45) ? recursiveGroup() : plain();
    }

    private String plain() {
        Dice dice = drawing.dice;
        List<Slot> slots = dice.pick(List.of(
                List.of(),
                List.of(Slot.OBJECT),
                List.of(Slot.OBJECT),
                List.of(Slot.INTEGER),
                List.of(Slot.OBJECT, Slot.INTEGER),
                List.of(Slot.OBJECT, Slot.OBJECT)));
        List<Variable> parameters = slots.stream().map(drawing::variable).toList();
        Scope scope = Scope.of(parameters);
        Variable object = drawing.variable(Slot.OBJECT);
        List<String> start = new ArrayList<>();
        if (slots.contains(Slot.OBJECT)) {
            new RandomPatterns(drawing).connect(parameters.get(0), object, scope, start);
        } else {
            start.add(scope.put(object) + " isa " + RandomWorld.ROOT + ";");
        }
        if (dice.chance(15)) {
            new RandomStatements(drawing, scope, start).lookUp(90);
        }
        Variable number = new RandomStatements(drawing, scope, start)
                .callStream(60)
                .orElseGet(() -> {
                    Variable attribute = drawing.attribute("num");
                    Variable value = scope.put(drawing.value(INTEGER));
                    start.add(object + " has " + dice.oneOf("num", "size", "id") + " " + attribute + ";");
                    start.add("let " + value + " = " + attribute + ";");
                    return value;
                });
        if (slots.size() > 1 || slots.contains(Slot.INTEGER)) {
            Variable last = parameters.get(slots.size() - 1);
            start.add(
                    last.holds(INTEGER)
                            ? number + dice.oneOf(" <= ", " > ", " != ") + last + ";"
                            : "not { " + object + " is " + last + "; };");
        }
        RandomStages stages = new RandomStages(drawing, scope);
        stages.match(start, dice.between(0, 2));
        if (dice.chance(20)) {
            stages.match(List.of(), 1);
        }
        return finish(slots, parameters, stages, object, number);
    }

    private String finish(
            List<Slot> slots, List<Variable> parameters, RandomStages stages, Variable object, Variable number) {
        Dice dice = drawing.dice;
        List<Slot> results = List.of(Slot.OBJECT, Slot.INTEGER);
        String ending = "return { " + object + ", " + number + " };";
        boolean stream = true;
        switch (dice.between(0, 10)) {
            case 0, 1 -> {
                stages.sort(dice.chance(50) ? List.of(number, object) : List.of(object, number));
                stages.window();
            }
            case 2 -> {
                stages.sort(List.of(number, object));
                boolean ofObject = dice.chance(50);
                results = List.of(ofObject ? Slot.OBJECT : Slot.INTEGER);
                ending = "return " + dice.oneOf("first ", "last ") + (ofObject ? object : number) + ";";
                stream = false;
            }
            case 3, 4 -> {
                String reducer = dice.oneOf("count", "sum", "max", "min", "check");
                Slot result = reducer.startsWith("m") ? Slot.OPTIONAL_INTEGER : Slot.INTEGER;
                results = List.of(reducer.equals("check") ? Slot.BOOLEAN : result);
                ending = "return " + reducer + (reducer.equals("check") ? ";" : "(" + number + ");");
                stream = false;
            }
            case 5 -> {
                Variable total = drawing.value(INTEGER);
                ending = "reduce %s = %s(%s) groupby %s;\nreturn { %s, %s };"
                        .formatted(total, dice.oneOf("count", "sum"), number, object, object, total);
            }
            case 6, 7, 8, 9 -> {
                // With one result, most streams have repeats.
                boolean ofObject = dice.chance(25);
                results = List.of(ofObject ? Slot.OBJECT : Slot.INTEGER);
                ending = "return { " + (ofObject ? object : number) + " };";
                if (dice.chance(15)) {
                    stages.select(List.of(ofObject ? object : number));
                    ending = "distinct;\n" + ending;
                }
            }
            default -> {}
        }
        Signature signature = new Signature(drawing.name("f"), slots, results, stream);
        drawing.functions.add(signature);
        return definition(signature, parameters, stages.text() + "\n" + ending);
    }

    /** Reachability of some kind, from an argument or between all pairs, perhaps with a bounded count or a path. */
    private String recursiveGroup() {
        Dice dice = drawing.dice;
        boolean bound = dice.chance(drawing.facts.world.isChained() ? 95 : 70);
        List<Slot> results = new ArrayList<>(bound ? List.of(Slot.OBJECT) : List.of(Slot.OBJECT, Slot.OBJECT));
        if (dice.chance(30)) {
            results.add(dice.pick(List.of(Slot.INTEGER, Slot.INTEGER, Slot.INTEGER_LIST)));
        }
        List<Signature> group = IntStream.range(
                        0,
                        drawing.facts.world.isChained() && dice.chance(70) ? 1 : dice.pick(List.of(1, 1, 1, 2, 2, 3)))
                .mapToObj(index ->
                        new Signature(drawing.name("f"), bound ? List.of(Slot.OBJECT) : List.of(), results, true))
                .toList();
        List<String> texts = new ArrayList<>();
        for (int index = 0; index < group.size(); index++) {
            texts.add(new RandomRecursion(drawing, group, index).definition());
        }
        drawing.functions.addAll(group);
        return String.join("\n", texts);
    }

    static String definition(Signature signature, List<Variable> parameters, String body) {
        String declared = IntStream.range(0, parameters.size())
                .mapToObj(index -> parameters.get(index) + ": "
                        + typeName(signature.parameters().get(index)))
                .collect(Collectors.joining(", "));
        String results =
                signature.results().stream().map(RandomFunctions::typeName).collect(Collectors.joining(", "));
        return "with fun %s(%s) -> %s:\n%s"
                .formatted(
                        signature.name(),
                        declared,
                        signature.stream() ? "{ " + results + " }" : results,
                        body.indent(2).stripTrailing());
    }

    static String typeName(Slot slot) {
        return switch (slot) {
            case OBJECT -> RandomWorld.ROOT;
            case INTEGER -> "integer";
            case OPTIONAL_INTEGER -> "integer?";
            case INTEGER_LIST -> "integer[]";
            case BOOLEAN -> "boolean";
        };
    }
}
