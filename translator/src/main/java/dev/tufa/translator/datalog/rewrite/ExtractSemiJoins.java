package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.CostModel;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns the part of an ordered body that only tests existence into a semi-join, which stops at the first match and
 * repeats no row.
 *
 * <pre>
 * before: p(x) :- a(x), links(r, x, y), b(y).
 * after:  p(x) :- a(x), exists(x).     exists(+x) :- links(r, x, y), b(y).
 * </pre>
 *
 * <p>Sound because nothing outside the part reads the variables that it binds. A part that may fail stays, since
 * stopping early would hide its error.
 */
final class ExtractSemiJoins {
    private static final double MIN_FAN_OUT = 1.2;

    /** From this fan-out, a probe for each instance beats reading all their links. */
    private static final double PROBE_FAN_OUT = 10;

    private final EngineTraits engine;
    private final CostModel model;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();

    private ExtractSemiJoins(Program program, EngineTraits engine, Names names) {
        this.engine = engine;
        this.model = new CostModel(program, engine.statistics(), engine.hashJoins());
        this.names = names;
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        ExtractSemiJoins extract = new ExtractSemiJoins(program, engine, names);
        for (Rule rule : program.rules()) {
            extract.rules.add(
                    rule.body().size() > CostModel.MAX_LITERALS ? rule : extract.rewrite(extract.fromPlayers(rule)));
        }
        return program.withRules(extract.rules);
    }

    /** Starts from the instances, if all that a rule wants of a large relation is which of them play in it. */
    private Rule fromPlayers(Rule rule) {
        if (!engine.stopsAtFirstMatch()
                || rule.predicate().hasDemand()
                || rule.body().isEmpty()
                || !(rule.body().get(0) instanceof Literal.Links links)) {
            return rule;
        }
        Set<Variable> used =
                Branches.variables(rule.body().subList(1, rule.body().size()));
        used.addAll(rule.needed());
        used.retainAll(links.variables());
        for (Constraint.Player player : links.players()) {
            Sort sort = rule.sort(player.player());
            Statistics.Edges edges = engine.statistics().links(rule.sort(links.relation()), player.roles(), sort);
            if (used.equals(Set.of(player.player()))
                    && edges.member().indexed()
                    && edges.rows() >= PROBE_FAN_OUT * engine.statistics().instances(sort)) {
                return rule.withBody(Stream.concat(Stream.of(new Literal.Isa(player.player())), rule.body().stream())
                        .toList());
            }
        }
        return rule;
    }

    private Rule rewrite(Rule rule) {
        Set<Variable> bound = new HashSet<>(rule.supplied());
        List<Literal> body = new ArrayList<>();
        List<Literal> rest = new ArrayList<>(rule.body());
        while (!rest.isEmpty()) {
            List<Literal> part = Branches.first(bound, rest);
            List<Variable> shared =
                    Branches.variables(part).stream().filter(bound::contains).toList();
            if (part.size() < rule.body().size()
                    && isExistential(rule, part, shared)
                    && multiplies(rule, part, shared)) {
                Rule exists = rule.auxiliary(
                        names.predicate("exists"),
                        Predicate.Kind.FUNCTION,
                        shared,
                        Predicate.positions(shared.size()),
                        part);
                rules.add(exists);
                body.add(Literal.Atom.of(exists.predicate(), shared));
                rest.removeAll(part);
            } else {
                bound.addAll(rest.get(0).variables());
                body.add(rest.remove(0));
            }
        }
        return rule.withBody(body);
    }

    private boolean isExistential(Rule rule, List<Literal> part, List<Variable> shared) {
        return (part.get(0) instanceof Literal.Links || part.get(0) instanceof Literal.Has)
                && Branches.variables(part).stream()
                        .allMatch(variable -> shared.contains(variable)
                                ? !rule.domain(variable).optional()
                                : !rule.needed().contains(variable))
                && part.stream()
                        .noneMatch(literal -> literal instanceof Literal.Atom
                                || literal instanceof Literal.StoredList
                                || !model.adornments().isTotal(literal));
    }

    /** Whether the join would repeat rows. A look-up by key that precedes everything else does not. */
    private boolean multiplies(Rule rule, List<Literal> part, List<Variable> shared) {
        return part.stream()
                        .anyMatch(literal -> literal instanceof Literal.Links links
                                && !shared.isEmpty()
                                && !shared.contains(links.relation())
                                && engine.repeatsPlayers(links, rule))
                || model.measure(rule.withBody(part), shared).orElseThrow().rows() >= MIN_FAN_OUT;
    }
}
