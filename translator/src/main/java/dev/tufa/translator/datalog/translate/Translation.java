package dev.tufa.translator.datalog.translate;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates a goal, and every function that it calls directly or indirectly, to rules. */
public final class Translation {
    /** Bounds the recursion of the translator, which must translate a callee at once to learn its row key. */
    private static final int MAX_DEPTH = 16;

    final Names names;
    private final Map<FunctionName, TypedFunction> functions;
    private final Set<FunctionName> materialized;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<Callee, Predicate> predicates = new HashMap<>();
    private final Deque<Callee> pending = new ArrayDeque<>();

    /** Made on first use, because most reads observe no repeats. */
    private @Nullable Repeats repeats;

    /** How many functions are being translated inside their callers. */
    private int depth;

    /**
     * A form of a function, whose predicate has the parameters, the results, and perhaps more positions.
     *
     * @param ranked whether one more position numbers the rows in the function's order
     * @param repeats whether repeated rows are kept. The rank tells them apart, or else the body's other variables do.
     */
    private record Callee(FunctionName function, boolean ranked, boolean repeats) {}

    private Translation(Names names, Map<FunctionName, TypedFunction> functions, Set<FunctionName> materialized) {
        this.materialized = materialized;
        this.names = names;
        this.functions = functions;
    }

    /** Translates a goal. Calls of the {@code materialized} functions read their tables where a set of rows will do. */
    public static Program translate(Goal goal, Set<FunctionName> materialized, Names names) {
        Translation translation = new Translation(names, goal.functions(), materialized);
        List<Slot> inputs = new ArrayList<>(goal.input().slots());
        Variable index = names.variable("row");
        if (goal.inputs() != Goal.Inputs.ONE) {
            inputs.add(0, new Slot(index, Sort.Values.INTEGER, false));
        }
        Predicate input = new Predicate(
                names.predicate("input"),
                Predicate.Kind.INPUT,
                inputs.stream().map(Predicate.Argument::of).toList(),
                List.of(),
                goal.inputs() == Goal.Inputs.ONE);
        Literal.Atom rows =
                Literal.Atom.of(input, inputs.stream().map(Slot::variable).toList());
        return goal.derivation() == null
                ? translation.program(translation.goal(goal, inputs, index, rows))
                : goal.derivation().derive(rows, materialized, names);
    }

    /** The rules of one function as a set of rows. Its predicate stands as the program's goal. */
    public static Program translate(
            FunctionName function,
            Map<FunctionName, TypedFunction> functions,
            Set<FunctionName> materialized,
            Names names) {
        Translation translation = new Translation(names, functions, materialized);
        return translation.program(translation.predicate(function, false, false));
    }

    private Program program(Predicate goal) {
        while (!pending.isEmpty()) {
            define(pending.remove());
        }
        return new Program(rules, goal);
    }

    private Predicate goal(Goal goal, List<Slot> inputs, Variable index, Literal.Atom rows) {
        List<Variable> outputs = new ArrayList<>(goal.output().variables());
        Pipeline pipeline = new Pipeline(this, "stage", inputs, goal.inputs() == Goal.Inputs.EACH);
        if (goal.inputs() == Goal.Inputs.EACH) {
            pipeline.run(goal.stages(), true);
            pipeline.joinInput(rows);
            outputs.add(0, index);
        } else {
            pipeline.startFrom(rows);
            if (goal.inputs() == Goal.Inputs.STREAM) {
                pipeline.orderBy(List.of(new Stage.Key(index, false)));
            }
            pipeline.run(goal.stages(), true);
        }
        return pipeline.answer(outputs);
    }

    TypedFunction function(FunctionName name) {
        return Objects.requireNonNull(functions.get(name));
    }

    /** The predicate of a form of the function. Its rules are usually written later, which allows recursive calls. */
    Predicate predicate(FunctionName function, boolean ranked, boolean keepsRepeats) {
        boolean bag = keepsRepeats && !isRecursive(function);
        Callee callee = new Callee(function, ranked || (bag && depth >= MAX_DEPTH), bag);
        if (!predicates.containsKey(callee)) {
            if (callee.repeats() && !callee.ranked()) {
                depth++;
                define(callee);
                depth--;
            } else {
                declare(
                        callee,
                        callee.ranked() ? List.of(new Predicate.Argument(Sort.Values.INTEGER, false)) : List.of());
                pending.add(callee);
            }
        }
        return Objects.requireNonNull(predicates.get(callee));
    }

    private boolean isRecursive(FunctionName function) {
        if (repeats == null) {
            repeats = new Repeats(functions);
        }
        return repeats.isRecursive(function);
    }

    private void declare(Callee callee, List<Predicate.Argument> extra) {
        TypedFunction function = function(callee.function());
        List<Predicate.Argument> arguments = new ArrayList<>();
        function.parameters().slots().forEach(slot -> arguments.add(Predicate.Argument.of(slot)));
        function.results().slots().forEach(slot -> arguments.add(Predicate.Argument.of(slot)));
        arguments.addAll(extra);
        boolean single = function.returns() != TypedFunction.Returns.STREAM;
        String name = names.predicate(function.name().name());
        predicates.put(
                callee,
                Predicate.function(name, arguments, function.parameters().size(), single));
    }

    private void define(Callee callee) {
        TypedFunction function = function(callee.function());
        Pipeline pipeline = new Pipeline(
                this, function.name() + "_stage", function.parameters().slots(), true);
        boolean hasTable = materialized.contains(callee.function());
        Optional<FinalAggregate> aggregate = hasTable ? FinalAggregate.of(function) : Optional.empty();
        aggregate.ifPresent(found -> pipeline.startFrom(found.stage(), aggregatesTable(found.nonEmpty())));
        pipeline.run(
                aggregate.map(FinalAggregate::laterStages).orElse(function.body()),
                callee.repeats() || function.returns() == TypedFunction.Returns.RANDOM);
        pipeline.pick(function.returns());
        List<Variable> extra = List.of();
        if (callee.ranked()) {
            extra = List.of(callee.repeats() ? pipeline.rank() : pipeline.rankDistinct(function.returned()));
        } else if (callee.repeats()) {
            extra = pipeline.restOfKey(function.returned());
            declare(callee, pipeline.domainsOf(extra));
        }
        Predicate predicate = Objects.requireNonNull(predicates.get(callee));
        // A table holds neither an order nor repeats.
        if (hasTable && aggregate.isEmpty() && extra.isEmpty()) {
            readTable(function, predicate);
        } else {
            pipeline.define(
                    predicate,
                    Stream.concat(function.returned().stream(), extra.stream()).toList());
        }
    }

    private Predicate aggregatesTable(TypedFunction stored) {
        Predicate predicate = Predicate.function(
                names.predicate(stored.name() + "_table"),
                stored.positions().stream().map(Predicate.Argument::of).toList(),
                stored.parameters().size(),
                true);
        readTable(stored, predicate);
        return predicate;
    }

    private void readTable(TypedFunction function, Predicate predicate) {
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        function.positions().forEach(slot -> domains.put(slot.variable(), Predicate.Argument.of(slot)));
        List<Variable> head = List.copyOf(domains.keySet());
        add(new Rule(predicate, head, List.of(new Literal.Materialized(function.name(), head)), null, domains));
    }

    void add(Rule rule) {
        rules.add(rule);
    }
}
