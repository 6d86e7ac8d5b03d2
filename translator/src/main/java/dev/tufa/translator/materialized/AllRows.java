package dev.tufa.translator.materialized;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.translate.Translation;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A function's rules, under a goal that calls it for all arguments: every instance of a parameter's type, and every value
 * that the function equates a parameter with.
 */
final class AllRows {
    private final List<Slot> positions;
    private final Literal.Atom call;
    private final int parameters;
    private final Program program;
    private final Relaxation relaxation;

    AllRows(
            FunctionName name,
            Map<FunctionName, TypedFunction> functions,
            Set<FunctionName> materialized,
            Names names) {
        TypedFunction function = Objects.requireNonNull(functions.get(name));
        Program rules = Translation.translate(name, functions, materialized, names);
        parameters = function.parameters().size();
        positions = function.positions();
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        positions.forEach(slot -> domains.put(slot.variable(), Predicate.Argument.of(slot)));
        call = Literal.Atom.of(rules.goal(), List.copyOf(domains.keySet()));
        Predicate all = Predicate.function(names.predicate("all"), List.copyOf(domains.values()), 0, false);
        Rule goal = new Rule(all, call.arguments(), instancesAndCall(), null, domains);
        program = new Program(
                Stream.concat(Stream.of(goal), rules.rules().stream()).toList(), all);
        relaxation = new Relaxation(program, names);
    }

    /** The arguments and then the results. */
    List<Slot> positions() {
        return positions;
    }

    Program program() {
        return program;
    }

    Relaxation relaxation() {
        return relaxation;
    }

    /** Whether only finitely many values of a parameter give any row. */
    boolean isBounded(int parameter) {
        return positions.get(parameter).sort() instanceof Sort.Instances
                || relaxation.positions(call.predicate()).contains(parameter);
    }

    /** A body that gives all the rows, once the positions of a pattern are bound. */
    List<Literal> literals(List<Integer> pattern) {
        List<Literal> literals = instancesAndCall();
        // The relaxed function supplies values, and spares trying every combination of instances.
        if (IntStream.range(0, parameters)
                .anyMatch(position -> !pattern.contains(position)
                        && (parameters > 1 || positions.get(position).sort() instanceof Sort.Values))) {
            relaxation.relax(call).ifPresent(relaxed -> literals.add(0, relaxed));
        }
        return literals;
    }

    private List<Literal> instancesAndCall() {
        List<Literal> literals = new ArrayList<>();
        for (int position = 0; position < parameters; position++) {
            Variable parameter = positions.get(position).variable();
            if (positions.get(position).sort() instanceof Sort.Instances) {
                literals.add(new Literal.Isa(parameter));
            }
        }
        literals.add(call);
        return literals;
    }
}
