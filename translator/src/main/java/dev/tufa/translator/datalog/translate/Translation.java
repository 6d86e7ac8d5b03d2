package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Translates a goal, and every function that it calls directly or indirectly, to rules. */
public final class Translation {
    final Names names;
    private final Map<FunctionName, TypedFunction> functions;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<Callee, Predicate> predicates = new HashMap<>();
    private final Deque<Callee> pending = new ArrayDeque<>();

    /** A form of a function. The ranked form has one more position, which numbers the rows in the function's order. */
    record Callee(FunctionName function, boolean ranked) {}

    private Translation(Names names, Map<FunctionName, TypedFunction> functions) {
        this.names = names;
        this.functions = functions;
    }

    public static Program translate(Goal goal, Names names) {
        Translation translation = new Translation(names, goal.functions());
        Predicate answer = translation.goal(goal);
        while (!translation.pending.isEmpty()) {
            translation.define(translation.pending.remove());
        }
        return new Program(translation.rules, answer);
    }

    private Predicate goal(Goal goal) {
        List<Slot> inputs = new ArrayList<>(goal.input().slots());
        List<Variable> outputs = new ArrayList<>(goal.output().variables());
        Variable index = names.variable("row");
        if (goal.inputs() != Goal.Inputs.ONE) {
            inputs.add(0, new Slot(index, Sorts.INTEGER, false));
        }
        Predicate input = new Predicate(
                names.predicate("input"),
                Predicate.Kind.INPUT,
                inputs.stream().map(Predicate.Argument::of).toList(),
                List.of(),
                goal.inputs() == Goal.Inputs.ONE);
        Literal.Atom rows =
                Literal.Atom.of(input, inputs.stream().map(Slot::variable).toList());
        Pipeline pipeline = new Pipeline(this, "stage", inputs, goal.inputs() == Goal.Inputs.EACH);
        if (goal.inputs() == Goal.Inputs.EACH) {
            pipeline.run(goal.stages());
            pipeline.joinInput(rows);
            outputs.add(0, index);
        } else {
            pipeline.startFrom(rows);
            if (goal.inputs() == Goal.Inputs.STREAM) {
                pipeline.orderBy(List.of(new Stage.Key(index, false)));
            }
            pipeline.run(goal.stages());
        }
        return pipeline.answer(outputs);
    }

    TypedFunction function(FunctionName name) {
        return Objects.requireNonNull(functions.get(name));
    }

    /** Declares the callee's predicate on first use. Its rules are written later, which allows recursive calls. */
    Predicate predicate(Callee callee) {
        return predicates.computeIfAbsent(callee, this::declare);
    }

    private Predicate declare(Callee callee) {
        TypedFunction function = function(callee.function());
        List<Predicate.Argument> arguments = new ArrayList<>();
        function.parameters().slots().forEach(slot -> arguments.add(Predicate.Argument.of(slot)));
        function.results().slots().forEach(slot -> arguments.add(Predicate.Argument.of(slot)));
        if (callee.ranked()) {
            arguments.add(new Predicate.Argument(Sorts.INTEGER, false));
        }
        pending.add(callee);
        boolean single = function.returns() != TypedFunction.Returns.STREAM;
        String name = names.predicate(function.name().name());
        return Predicate.function(name, arguments, function.parameters().size(), single);
    }

    private void define(Callee callee) {
        TypedFunction function = function(callee.function());
        Pipeline pipeline = new Pipeline(
                this, function.name() + "_stage", function.parameters().slots(), true);
        pipeline.run(function.body());
        pipeline.pick(function.returns());
        List<Variable> returned = new ArrayList<>(function.returned());
        if (callee.ranked()) {
            returned.add(pipeline.rankDistinct(function.returned()));
        }
        pipeline.define(predicate(callee), returned);
    }

    void add(Rule rule) {
        rules.add(rule);
    }
}
