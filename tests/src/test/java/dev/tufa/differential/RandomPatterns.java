package dev.tufa.differential;

import static dev.tufa.value.ValueType.Primitive.INTEGER;

import dev.tufa.differential.Scope.Variable;
import java.util.ArrayList;
import java.util.List;

/** Draws conjunctions, with blocks nested in them. */
record RandomPatterns(Drawing drawing) {
    /** Appends at least so many patterns. */
    void draw(int count, int depth, Scope scope, List<String> patterns) {
        int wanted = patterns.size() + count;
        while (patterns.size() < wanted) {
            RandomStatements statements = new RandomStatements(drawing, scope, patterns);
            boolean nests = depth > 0 && !scope.all().isEmpty();
            switch (drawing.dice.between(0, nests ? 35 : 26)) {
                case 0, 1 -> statements.isa();
                case 2, 3, 4, 5, 6 -> statements.has();
                case 7, 8, 9, 10 -> statements.links();
                case 11, 12 -> statements.compare();
                case 13 -> statements.is();
                case 14, 15 -> statements.let();
                case 16 -> statements.makeList();
                case 17, 18 -> statements.useList();
                case 19 -> statements.openWorld();
                case 20, 21, 22, 23 -> statements.call();
                case 24 -> emptiness(scope, statements, patterns);
                case 25, 26 -> statements.lookUp(40);
                case 27, 28, 29 -> patterns.add("not " + block(depth, scope.negated()) + ";");
                case 30, 31, 32 -> or(depth, scope, patterns);
                default -> attempt(depth, scope, patterns);
            }
        }
    }

    /** Statements that lead from one bound object to another object, bound or not. */
    void connect(Variable from, Variable to, Scope scope, List<String> patterns) {
        Dice dice = drawing.dice;
        switch (drawing.facts.world.isChained() && dice.chance(70) ? 0 : dice.between(0, 7)) {
            case 0, 1, 2 -> patterns.add("edge (source: " + from + ", target: " + to + ");");
            case 3 -> patterns.add("edge (target: " + from + ", source: " + to + ");");
            case 4 -> patterns.add("pair (peer: " + from + ", peer: " + to + ");");
            case 5 -> patterns.add(dice.oneOf("edge", "pair", "group") + " (" + from + ", " + to + ");");
            case 6 -> {
                Variable shared = drawing.attribute("num");
                patterns.add(from + " has num " + shared + ";");
                patterns.add(to + " has num " + shared + ";");
            }
            default -> {
                Variable key = drawing.attribute(RandomWorld.KEY);
                patterns.add(from + " has id " + key + ";");
                patterns.add(to + " has id == " + key + " + " + dice.between(1, 2) + ";");
            }
        }
        patterns.add(to + " isa " + RandomWorld.ROOT + ";");
        scope.put(to);
    }

    private void emptiness(Scope scope, RandomStatements statements, List<String> patterns) {
        List<Variable> optional = scope.where(Variable::optional);
        if (optional.isEmpty()) {
            statements.hasAnything();
        } else {
            patterns.add(drawing.dice.oneOf("%s isnt;", "isset %s;").formatted(drawing.dice.pick(optional)));
        }
    }

    private String block(int depth, Scope scope) {
        List<String> patterns = new ArrayList<>();
        draw(drawing.dice.between(1, 2), depth - 1, scope, patterns);
        return drawing.block(patterns);
    }

    private void attempt(int depth, Scope scope, List<String> patterns) {
        if (!scope.isNegated()) {
            Scope inner = scope.nested();
            patterns.add("try " + block(depth, inner) + ";");
            inner.afterStage().where(variable -> !scope.has(variable)).forEach(scope::defer);
        }
    }

    /** The branches may all bind one new object, attribute or value. */
    private void or(int depth, Scope scope, List<String> patterns) {
        Dice dice = drawing.dice;
        List<Variable> sources = scope.objects(drawing::isRooted);
        Variable shared = switch (dice.between(0, 2)) {
            case 0 -> drawing.object(drawing::isRooted);
            case 1 -> drawing.value(INTEGER);
            default ->
                new Variable(
                        drawing.name("$a"),
                        Scope.Shape.ATTRIBUTE,
                        List.of("num", "width", "depth", "id"),
                        INTEGER,
                        false);
        };
        boolean binds = !sources.isEmpty() && dice.chance(55);
        List<String> branches = new ArrayList<>();
        for (int count = dice.pick(List.of(2, 2, 3)); count > 0; count--) {
            Scope inner = scope.nested();
            List<String> branch = new ArrayList<>();
            if (binds) {
                bind(dice.pick(sources), shared, inner, branch);
            }
            draw(dice.between(binds ? 0 : 1, 2), depth - 1, inner, branch);
            branches.add(drawing.block(branch));
        }
        patterns.add(String.join(" or ", branches) + ";");
        if (binds) {
            scope.put(shared);
        }
    }

    private void bind(Variable source, Variable shared, Scope scope, List<String> branch) {
        switch (shared.shape()) {
            case OBJECT -> connect(source, shared, scope, branch);
            case VALUE ->
                branch.add("let " + shared + " = " + new RandomTerms(drawing.dice).draw(INTEGER, scope) + ";");
            default -> branch.add(source + " has " + drawing.dice.oneOf("num", "size", "id") + " " + shared + ";");
        }
    }
}
