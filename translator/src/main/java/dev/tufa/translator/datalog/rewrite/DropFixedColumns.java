package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Keys;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Removes the positions of a relation that hold the same value in every row, such as the argument of a function that is
 * called once. A recursion then carries only what changes, and a limit for each call becomes a plain limit. A rule that
 * needs the value looks it up again.
 *
 * <pre>
 * before: f(x, y) :- has(x, k), k == ?1, a(x, y).     f(x, z) :- f(x, y), a(y, z).     p(x, y) :- f(x, y).
 * after:  f(y) :- has(x, k), k == ?1, a(x, y).        f(z) :- f(y), a(y, z).
 *         p(x, y) :- has(x, k), k == ?1, f(y).
 * </pre>
 *
 * <p>Sound because the relation is the product of that one value and its other columns. It is not where a negated or
 * optional call may pass a different value, so the position then stays. It also stays where each round of a recursion
 * would have to repeat the look-up.
 */
final class DropFixedColumns {
    private final Keys keys;
    private final Names names;
    private final Strata strata;
    private final FixedColumns columns;
    private final Map<Predicate, Map<Integer, FixedVariables.Definition>> dropped = new HashMap<>();

    private DropFixedColumns(Program program, Keys keys, Names names) {
        this.keys = keys;
        this.names = names;
        this.strata = new Strata(program);
        this.columns = new FixedColumns(program, strata, keys);
        for (Rule rule : program.rules()) {
            if (!rule.predicate().equals(program.goal())) {
                dropped.put(rule.predicate(), new TreeMap<>(columns.of(rule.predicate())));
            }
        }
        program.rules().forEach(this::retainNeededColumns);
    }

    static Program apply(Program program, Keys keys, Names names) {
        return program.mapRules(new DropFixedColumns(program, keys, names)::rewrite);
    }

    private Map<Integer, FixedVariables.Definition> dropped(Predicate predicate) {
        return dropped.getOrDefault(predicate, new TreeMap<>());
    }

    private void retainNeededColumns(Rule rule) {
        Map<Variable, FixedVariables.Definition> fixed = columns.in(rule);
        for (Literal.Atom atom : rule.atoms()) {
            dropped(atom.predicate()).entrySet().removeIf(column -> {
                Variable variable = atom.arguments().get(column.getKey());
                if (!atom.isPositive()) {
                    return !atom.predicate().bound().contains(column.getKey())
                            || !column.getValue().equals(fixed.get(variable));
                }
                return rule.predicate().kind() == Predicate.Kind.COMPUTED
                        || (strata.together(rule.predicate(), atom.predicate())
                                && rule.body().stream()
                                        .anyMatch(other -> !other.equals(atom)
                                                && other.variables().contains(variable)));
            });
        }
    }

    private Rule rewrite(Rule rule) {
        List<Variable> head = kept(rule.predicate(), rule.head());
        List<Literal> narrowed = rule.body().stream()
                .map(literal -> literal instanceof Literal.Atom atom ? narrow(atom) : literal)
                .toList();
        Map<Variable, FixedVariables.Definition> fixed = columns.in(rule);
        Modifier modifier = without(rule.modifier(), fixed.keySet());
        Rule bare = new Rule(narrow(rule.predicate()), head, narrowed, modifier, rule.domains());

        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(rule.domains());
        List<Literal> body = new ArrayList<>();
        for (int index = 0; index < narrowed.size(); index++) {
            if (rule.body().get(index) instanceof Literal.Atom atom && atom.isPositive()) {
                dropped(atom.predicate()).forEach((position, definition) -> {
                    Variable variable = atom.arguments().get(position);
                    boolean matters = bare.variables().contains(variable)
                            || !definition.equals(fixed.get(variable))
                            || !Sorts.covers(rule.sort(variable), definition.sort())
                            || isFixedOtherwise(rule, variable, definition);
                    if (matters
                            && !isDefined(
                                    new Rule(bare.predicate(), head, body, modifier, domains), variable, definition)) {
                        lookUp(variable, definition, body, domains);
                    }
                });
            }
            body.add(narrowed.get(index));
        }
        return new Rule(bare.predicate(), head, body, modifier, domains);
    }

    /** Whether another atom fixes the variable by a different definition. Both look-ups then stay, to be compared. */
    private boolean isFixedOtherwise(Rule rule, Variable variable, FixedVariables.Definition definition) {
        return rule.atoms().stream()
                .anyMatch(atom -> dropped(atom.predicate()).entrySet().stream()
                        .anyMatch(
                                column -> atom.arguments().get(column.getKey()).equals(variable)
                                        && !column.getValue().equals(definition)));
    }

    private boolean isDefined(Rule soFar, Variable variable, FixedVariables.Definition definition) {
        return new FixedVariables(soFar, keys).definition(variable).equals(Optional.of(definition));
    }

    private void lookUp(
            Variable variable,
            FixedVariables.Definition definition,
            List<Literal> body,
            Map<Variable, Predicate.Argument> domains) {
        Map<Variable, Variable> renaming = new HashMap<>(Map.of(FixedVariables.Definition.VALUE, variable));
        UnaryOperator<Variable> rename = canonical -> renaming.computeIfAbsent(canonical, key -> names.variable("_"));
        definition.literals().forEach(literal -> body.add(literal.rename(rename)));
        definition
                .domains()
                .forEach((canonical, domain) -> domains.merge(rename.apply(canonical), domain, Sorts::meet));
    }

    /**
     * Removes fixed variables from a modifier's keys, where they distinguish nothing. An aggregate keeps its partition,
     * because without one it would return a row even when there is no call.
     */
    private static @Nullable Modifier without(@Nullable Modifier modifier, Set<Variable> fixed) {
        UnaryOperator<List<Variable>> varying = variables ->
                variables.stream().filter(variable -> !fixed.contains(variable)).toList();
        if (modifier instanceof Modifier.Aggregate aggregate) {
            return new Modifier.Aggregate(
                    aggregate.partition(),
                    varying.apply(aggregate.over()),
                    aggregate.groups(),
                    aggregate.reductions(),
                    aggregate.order());
        }
        return modifier instanceof Modifier.Window window
                ? new Modifier.Window(
                        varying.apply(window.partition()),
                        varying.apply(window.over()),
                        window.order(),
                        window.ties(),
                        window.slice(),
                        window.rank())
                : modifier;
    }

    private Literal.Atom narrow(Literal.Atom atom) {
        return new Literal.Atom(narrow(atom.predicate()), kept(atom.predicate(), atom.arguments()), atom.polarity());
    }

    private Predicate narrow(Predicate predicate) {
        List<Integer> positions = kept(predicate, Predicate.positions(predicate.arity()));
        return new Predicate(
                predicate.name(),
                predicate.kind(),
                kept(predicate, predicate.arguments()),
                predicate.bound().stream()
                        .filter(positions::contains)
                        .map(positions::indexOf)
                        .toList(),
                predicate.single());
    }

    private <T> List<T> kept(Predicate predicate, List<T> items) {
        return Predicate.except(dropped(predicate).keySet(), items);
    }
}
