package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Schedule;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.datalog.cost.Call;
import dev.tufa.translator.datalog.cost.CostModel;
import dev.tufa.translator.datalog.cost.Prefix;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The adornment step of the magic-set method. It orders every body, and copies a predicate for each set of positions
 * that its callers bind. {@link CostModel} chooses both: a function may be called from its results, or computed once for
 * all arguments. A body that it does not search is ordered by {@link Schedule}.
 *
 * <pre>
 * before: p(x) :- a(x), f(x, y), has(y, k), k == ?1.     f(+x, y) :- b(x, z), c(z, y).
 * after:  p(x) :- has(y, k), k == ?1, f(x, y), a(x).     f(x, +y) :- c(z, y), b(x, z).
 * </pre>
 *
 * <p>Sound because conjunction commutes. {@link Adornments} says which positions may be bound or left free.
 */
final class AdornPredicates {
    private final Program program;
    private final Names names;
    private final CostModel model;
    private final Map<Call, Predicate> copies = new HashMap<>();
    private final Set<Predicate> named = new HashSet<>();
    private final Deque<Call> pending = new ArrayDeque<>();

    private AdornPredicates(Program program, EngineTraits engine, Names names) {
        this.program = program;
        this.names = names;
        this.model = new CostModel(program, engine.statistics(), engine.hashJoins());
    }

    static Program apply(Program program, EngineTraits engine, Names names, boolean byCost) {
        AdornPredicates pass = new AdornPredicates(program, engine, names);
        Predicate goal = pass.copy(new Call(program.goal(), List.of()));
        List<Rule> rules = new ArrayList<>();
        while (!pass.pending.isEmpty()) {
            Call call = pass.pending.remove();
            Optional<CostModel.Plan> plan = byCost ? pass.model.plan(call) : Optional.empty();
            List<Rule> definition = program.rules(call.predicate());
            for (int index = 0; index < definition.size(); index++) {
                Rule rule = definition.get(index);
                List<Prefix.Step> steps =
                        plan.isPresent() ? plan.get().orders().get(index).steps() : pass.schedule(rule, call);
                rules.add(pass.adorn(rule, steps).defining(pass.copy(call)));
            }
        }
        return new Program(rules, goal);
    }

    /** A copy without demand is a finite relation, whose bound positions are only the columns to join on. */
    private Predicate copy(Call call) {
        return copies.computeIfAbsent(call, key -> {
            pending.add(call);
            Predicate original = call.predicate();
            String name = named.add(original) ? original.name() : names.predicate(original.name());
            return call.dropsDemand()
                    ? original.copy(name, Predicate.Kind.RELATION)
                    : new Predicate(
                            name,
                            original.kind(),
                            original.arguments(),
                            call.bound(),
                            original.single() && call.bound().containsAll(original.bound()));
        });
    }

    private List<Prefix.Step> schedule(Rule rule, Call call) {
        Set<Variable> bound = new HashSet<>(call.boundOf(rule.head()));
        List<Prefix.Step> steps = new ArrayList<>();
        for (Literal literal : new Schedule(rule.body(), bound, model.adornments()::canRun).literals()) {
            steps.add(new Prefix.Step(
                    literal, literal instanceof Literal.Atom atom ? Adornments.plain(atom, bound) : null, 0));
            bound.addAll(literal.variables());
        }
        return steps;
    }

    private Rule adorn(Rule rule, List<Prefix.Step> steps) {
        List<Literal> body = new ArrayList<>();
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(rule.domains());
        for (Prefix.Step step : steps) {
            Call call = step.call();
            if (call == null) {
                body.add(step.literal());
                continue;
            }
            Literal.Atom atom = ((Literal.Atom) step.literal()).calling(copy(call));
            List<Rule> callee = program.rules(call.predicate());
            if (call.dropsDemand() && Adornments.isComplete(callee.get(0).modifier())) {
                body.addAll(CompleteAggregates.leftJoin(atom, callee.get(0), names, domains));
            } else {
                body.add(atom);
            }
        }
        return new Rule(rule.predicate(), rule.head(), body, rule.modifier(), domains);
    }
}
