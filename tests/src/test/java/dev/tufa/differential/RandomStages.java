package dev.tufa.differential;

import static dev.tufa.value.ValueType.Primitive.DOUBLE;
import static dev.tufa.value.ValueType.Primitive.INTEGER;
import static dev.tufa.value.ValueType.Primitive.STRING;

import dev.tufa.differential.Scope.Shape;
import dev.tufa.differential.Scope.Variable;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Draws a pipeline, a stage at a time. Whatever depends on an order follows a sort with no ties between unequal rows. */
final class RandomStages {
    private final Drawing drawing;
    private final Dice dice;
    private final List<String> stages = new ArrayList<>();
    private Scope scope;
    private boolean ordered;

    RandomStages(Drawing drawing, Scope scope) {
        this.drawing = drawing;
        this.dice = drawing.dice;
        this.scope = scope;
    }

    String text() {
        return String.join("\n", stages);
    }

    Scope scope() {
        return scope;
    }

    /** Whether the order of the rows is now fully determined. */
    boolean isOrdered() {
        return ordered;
    }

    /** A match that starts with the given patterns and goes on at random. */
    void match(List<String> start, int count) {
        List<String> patterns = new ArrayList<>(start);
        new RandomPatterns(drawing).draw(count, 2, scope, patterns);
        add("match\n" + drawing.conjunction(patterns).indent(2).stripTrailing());
        scope = scope.afterStage();
    }

    void any() {
        if (scope.all().isEmpty()) {
            match(List.of(), 1);
            return;
        }
        switch (dice.between(0, 11)) {
            case 0, 1, 2 -> match(List.of(), dice.between(1, 2));
            case 3, 4 -> select(some(scope.all()));
            case 5 -> {
                select(some(scope.all()));
                add("distinct;");
            }
            case 6 -> {
                List<Variable> optional = scope.where(Variable::optional);
                add(optional.isEmpty() ? "distinct;" : "require " + dice.pick(optional) + ";");
            }
            case 7, 8 -> reduce(some(scope.all()));
            case 9 -> emit();
            default -> top(some(scope.all()));
        }
    }

    /** Keeps what can be ordered of these variables, orders by it, and may cut the rows short or collect them. */
    void top(List<Variable> wanted) {
        List<Variable> keys = sort(wanted);
        if (keys.isEmpty()) {
            return;
        }
        List<Variable> numbers = keys.stream()
                .filter(key -> key.shape() == Shape.VALUE && key.holds(INTEGER))
                .toList();
        window();
        if (!numbers.isEmpty() && dice.chance(30)) {
            List<Variable> groups = dice.chance(50) ? List.of() : List.of(dice.pick(scope.all()));
            Variable list = drawing.variable(Drawing.Slot.INTEGER_LIST);
            add("reduce " + list + " = list(" + dice.pick(numbers) + ")" + groupBy(groups) + ";");
            scope = Scope.of(groups);
            scope.put(list);
        }
    }

    void window() {
        if (dice.chance(35)) {
            stages.add("offset " + dice.between(0, 2) + ";");
        }
        if (dice.chance(70)) {
            stages.add("limit " + dice.between(1, 4) + ";");
        }
    }

    /** An object is ordered by its type and key, of which the key is enough here since no two objects share one. */
    List<Variable> sort(List<Variable> wanted) {
        List<Variable> kept = new ArrayList<>();
        List<Variable> keys = new ArrayList<>();
        List<String> lookups = new ArrayList<>();
        for (Variable variable : wanted) {
            if (variable.shape() == Shape.OBJECT) {
                Variable key = drawing.attribute(RandomWorld.KEY);
                lookups.add(variable + " has id " + key + ";");
                kept.addAll(List.of(variable, key));
                keys.add(key);
            } else if (canSort(variable)) {
                kept.add(variable);
                keys.add(variable);
            }
        }
        if (!lookups.isEmpty()) {
            add("match " + String.join(" ", lookups));
        }
        if (!keys.isEmpty()) {
            select(kept);
            add(keys.stream()
                    .map(key -> key + dice.oneOf("", " desc"))
                    .collect(Collectors.joining(", ", "sort ", ";")));
            ordered = true;
        }
        return keys;
    }

    static boolean canSort(Variable variable) {
        ValueType type = variable.valueType();
        return variable.shape() == Shape.OBJECT
                || (type != null
                        && type.isOrdered()
                        && variable.holds(type)
                        && variable.types().size() <= 1);
    }

    /** Adds a write stage, and takes the scope after it. */
    void write(String stage, Scope after) {
        add(stage);
        scope = after;
    }

    void select(List<Variable> kept) {
        add("select " + names(kept) + ";");
        scope = Scope.of(kept);
    }

    private void reduce(List<Variable> candidates) {
        List<Variable> groups = dice.chance(30) ? List.of() : candidates;
        List<Variable> results = new ArrayList<>(groups);
        List<String> reductions = new ArrayList<>();
        for (int count = dice.between(1, 2); count > 0; count--) {
            Variable input = dice.pick(scope.all());
            String reducer = input.holds(INTEGER)
                    ? dice.oneOf("sum", "sum", "max", "min", "mean", "median", "count")
                    : input.holds(STRING) || input.holds(DOUBLE) ? dice.oneOf("max", "min") : "count";
            Variable result = switch (reducer) {
                case "sum", "count" -> drawing.value(INTEGER);
                case "mean" -> drawing.opaque().orEmpty();
                case "median" -> drawing.value(DOUBLE).orEmpty();
                default ->
                    drawing.value(Objects.requireNonNull(input.valueType())).orEmpty();
            };
            String call = reducer.equals("count") && dice.chance(50) ? reducer : reducer + "(" + input + ")";
            reductions.add(result + (result.optional() ? "? = " : " = ") + call);
            results.add(result);
        }
        add("reduce " + String.join(", ", reductions) + groupBy(groups) + ";");
        scope = Scope.of(results);
    }

    private void emit() {
        RandomTerms terms = new RandomTerms(dice);
        List<Variable> objects = scope.objects(type -> true);
        ValueType type = terms.type();
        Variable first = objects.isEmpty()
                ? drawing.value(INTEGER)
                : drawing.object(each -> objects.get(0).types().contains(each));
        List<Variable> columns = List.of(first.orEmpty(), drawing.value(type).orEmpty());
        List<String> rows = new ArrayList<>();
        for (int count = dice.between(1, 3); count > 0; count--) {
            String subject = objects.isEmpty()
                    ? terms.draw(INTEGER, scope)
                    : (rows.isEmpty() ? objects.get(0) : dice.pick(objects)).name();
            rows.add("(" + subject + ", " + (!rows.isEmpty() && dice.chance(25) ? "_" : terms.draw(type, scope)) + ")");
        }
        add("emit " + names(columns) + " from " + String.join(", ", rows) + ";");
        scope = Scope.of(columns);
    }

    private List<Variable> some(List<Variable> variables) {
        Variable first = dice.pick(variables);
        return variables.stream()
                .filter(each -> each.equals(first) || dice.chance(35))
                .toList();
    }

    private void add(String stage) {
        stages.add(stage);
        ordered = false;
    }

    private static String groupBy(List<Variable> groups) {
        return groups.isEmpty() ? "" : " groupby " + names(groups);
    }

    static String names(List<Variable> variables) {
        return variables.stream().map(Variable::name).collect(Collectors.joining(", "));
    }
}
