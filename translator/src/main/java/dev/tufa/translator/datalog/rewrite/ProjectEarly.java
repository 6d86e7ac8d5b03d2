package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.datalog.cost.CostModel;
import dev.tufa.translator.datalog.cost.Prefix;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Removes repeats in the middle of a long path whose inner variables are not in the answer. The work then follows the
 * number of nodes that are reached, and not the number of paths.
 *
 * <pre>
 * before: p(z) :- a(w), e(w, x), e(x, y), e(y, z).
 * after:  reached(y) :- a(w), e(w, x), e(x, y).     p(z) :- reached(y), e(y, z).
 * </pre>
 *
 * <p>Sound because a projection commutes with a join on the variables that it keeps. A rule that a limit can stop early
 * is left alone, and so is a recursive one, whose rounds remove repeats anyway.
 */
final class ProjectEarly {
    /** A join with at least this fan-out multiplies the rows. */
    private static final double MIN_FAN_OUT = 1.5;

    private final CostModel model;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();

    private ProjectEarly(Program program, EngineTraits engine, Names names) {
        this.model = new CostModel(program, engine.statistics(), engine.hashJoins());
        this.names = names;
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        ProjectEarly project = new ProjectEarly(program, engine, names);
        Strata strata = new Strata(program);
        for (Rule rule : program.rules()) {
            boolean stopsEarly = rule.modifier() instanceof Modifier.Window window
                    && window.slice().isLimited()
                    && window.order().isEmpty();
            boolean onlyTests = rule.predicate().hasDemand()
                    && rule.predicate().bound().size() == rule.predicate().arity();
            boolean skipped = stopsEarly || onlyTests || rule.body().size() < 2 || strata.isRecursive(rule.predicate());
            List<Variable> given = rule.supplied();
            project.rules.add(
                    skipped
                            ? rule
                            : project.model
                                    .measure(rule, given)
                                    .map(order -> project.rewrite(rule, given, order))
                                    .orElse(rule));
        }
        return program.withRules(project.rules);
    }

    private Rule rewrite(Rule rule, List<Variable> given, Prefix order) {
        List<Literal> prefix = new ArrayList<>();
        int expansions = 0;
        double rows = 1;
        for (int index = 0; index < order.steps().size(); index++) {
            Prefix.Step step = order.steps().get(index);
            // The tests that follow a join are part of it.
            int last = index;
            while (last + 1 < order.steps().size()
                    && order.steps().get(last + 1).literal() instanceof Literal.Test) {
                last++;
            }
            if (order.steps().get(last).rows() >= MIN_FAN_OUT * rows && !(step.literal() instanceof Literal.Test)) {
                Set<Variable> later = Branches.variables(
                        rule.body().subList(index, rule.body().size()));
                later.addAll(rule.needed());
                List<Variable> live = Branches.variables(prefix).stream()
                        .filter(variable -> later.contains(variable) && !given.contains(variable))
                        .toList();
                double values = live.stream()
                        .map(variable -> order.domains().getOrDefault(variable, 1.0))
                        .reduce(1.0, (product, one) -> product * one);
                if (expansions > 0
                        && (rows >= 2 * values || (expansions > 1 && Branches.dropsJoinVariable(prefix, later)))) {
                    prefix = new ArrayList<>(List.of(cut(rule, given, live, prefix)));
                    expansions = 0;
                }
                expansions++;
            }
            prefix.add(step.literal());
            rows = step.rows();
        }
        return rule.withBody(prefix);
    }

    private Literal cut(Rule rule, List<Variable> given, List<Variable> live, List<Literal> prefix) {
        List<Variable> arguments =
                Branches.variables(prefix).stream().filter(given::contains).toList();
        List<Variable> head = Stream.concat(arguments.stream(), live.stream()).toList();
        Rule reached = rule.auxiliary(
                names.predicate(rule.predicate() + "_reached"),
                Predicate.Kind.FUNCTION,
                head,
                Predicate.positions(arguments.size()),
                prefix);
        rules.add(reached);
        return Literal.Atom.of(reached.predicate(), head);
    }
}
