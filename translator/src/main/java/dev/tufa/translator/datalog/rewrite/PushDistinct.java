package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Call;
import dev.tufa.translator.datalog.cost.CostModel;
import dev.tufa.translator.datalog.cost.Prefix;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Removes the repeats of anonymous relations before a join that multiplies the rows, so that its result needs no
 * DISTINCT.
 *
 * <pre>
 * before: p(x, y, z) :- links(r, x, y), links(s, y, z).
 * after:  players(x, y) :- links(r, x, y).     players_2(y, z) :- links(s, y, z).
 *         p(x, y, z) :- players(x, y), players_2(y, z).
 * </pre>
 *
 * <p>Sound because a projection commutes with a join on the variables that it keeps. It gains nothing if the join has
 * few rows, or if other variables are projected away too.
 */
final class PushDistinct {
    /** The join must have this many times the rows that its relations are read for. */
    private static final double MIN_GROWTH = 1.5;

    private final EngineTraits engine;
    private final CostModel model;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();

    private PushDistinct(Program program, EngineTraits engine, Names names) {
        this.engine = engine;
        this.model = new CostModel(program, engine.statistics(), engine.hashJoins());
        this.names = names;
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        PushDistinct push = new PushDistinct(program, engine, names);
        program.rules().forEach(rule -> push.rules.add(push.rewrite(rule)));
        return program.withRules(push.rules);
    }

    private Rule rewrite(Rule rule) {
        Modifier modifier = rule.modifier();
        if (modifier == null
                || modifier.ignoresRepeats()
                || (modifier instanceof Modifier.Window window && window.slice().isLimited())
                || rule.body().stream().noneMatch(literal -> repeats(literal, rule))
                || Branches.dropsJoinVariable(rule.body(), rule.needed())) {
            return rule;
        }
        return model.order(rule, Call.declared(rule.predicate()))
                .map(order -> rewrite(rule, order))
                .orElse(rule);
    }

    private Rule rewrite(Rule rule, Prefix order) {
        Set<Variable> bound = new HashSet<>(rule.boundHead());
        List<Literal.Links> repeating = new ArrayList<>();
        double read = 0;
        for (Prefix.Step step : order.steps()) {
            // A relation that binds no variable of the answer becomes a semi-join instead.
            if (step.literal() instanceof Literal.Links links
                    && repeats(links, rule)
                    && links.variables().stream()
                            .anyMatch(variable ->
                                    !bound.contains(variable) && rule.needed().contains(variable))) {
                repeating.add(links);
                read += Math.min(step.rows(), engine.statistics().instances(rule.sort(links.relation())));
            }
            bound.addAll(step.literal().variables());
        }
        if (order.rows() < MIN_GROWTH * read) {
            return rule;
        }
        List<Literal> body = new ArrayList<>(rule.body());
        for (Literal.Links links : repeating) {
            List<Variable> head = links.variables().stream().skip(1).distinct().toList();
            Rule players = rule.auxiliary(
                    names.predicate("players"), Predicate.Kind.FUNCTION, head, List.of(), List.of(links));
            rules.add(players);
            body.set(body.indexOf(links), Literal.Atom.of(players.predicate(), head));
        }
        return rule.withBody(body);
    }

    private boolean repeats(Literal literal, Rule rule) {
        return literal instanceof Literal.Links links
                && Branches.isAnonymous(links, rule)
                && engine.repeatsPlayers(links, rule);
    }
}
