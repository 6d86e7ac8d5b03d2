package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The supplementary magic-set rewrite. A call that cannot be a correlated subquery becomes a join with a relation that
 * holds the callee's answers for just the arguments that reach it.
 *
 * <pre>
 * p(x, y) :- a(x, u), f(u, y).     f(u, y) :- b(u, y).
 * before(x, u) :- a(x, u).     f_demand(u) :- before(x, u).     f(u, y) :- f_demand(u), b(u, y).
 * p(x, y) :- before(x, u), f(u, y).
 * </pre>
 *
 * Each call from outside a callee's recursion gets a copy of it, so one caller's demand never depends on another's
 * answers. Demand can still close a cycle through negation or aggregation, when the caller is recursive. The order of the
 * rules resolves that: a call's demand comes first, then the callee, then the rule that reads it. An evaluator that always
 * fires the first rule with unread input therefore finds the callee complete for every argument that it asks about.
 *
 * <p>Calls that fan out level by level would need exponentially many copies. Past a budget, all calls therefore share one
 * copy of each callee. The cycles that this closes are resolved by the same order. Shared copies are written from
 * the lowest stratum up, which takes no stack, so a very long chain of calls is treated likewise.
 */
final class PushDemand {

    private final Program program;
    private final Strata strata;
    private final Nesting nesting;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();
    /** The predicates that take no demand, and so serve every caller. */
    private final Map<Predicate, Copy> closed = new HashMap<>();

    private final Map<Predicate, Predicate> nested = new HashMap<>();
    private final Set<Predicate> named = new HashSet<>();
    private final Map<Predicate, Integer> demandRules = new HashMap<>();

    /** The copies that all calls share, if they do. */
    private final @Nullable Map<Predicate, Copy> common;

    private record Copy(Predicate answers, @Nullable Predicate demand) {}

    private PushDemand(Program program, boolean lateral, Names names) {
        this.program = program;
        this.strata = new Strata(program);
        this.nesting = new Nesting(program, strata, lateral);
        this.names = names;
        this.common = FanOut.isExcessive(program, strata) ? new HashMap<>() : null;
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        PushDemand rewrite = new PushDemand(program, engine.lateral(), names);
        if (rewrite.common != null) {
            return rewrite.defineAll(rewrite.common);
        }
        Copy goal = rewrite.copy(program.goal());
        rewrite.define(program.goal(), goal, new HashMap<>());
        return new Program(rewrite.rules, goal.answers());
    }

    /** The copies that no call reads are dropped with the other unreachable rules. */
    private Program defineAll(Map<Predicate, Copy> copies) {
        for (Strata.Stratum stratum : strata.ordered()) {
            stratum.predicates().forEach(predicate -> copies.put(predicate, copy(predicate)));
            stratum.predicates()
                    .forEach(predicate -> define(predicate, Objects.requireNonNull(copies.get(predicate)), copies));
        }
        return new Program(
                rules, Objects.requireNonNull(copies.get(program.goal())).answers());
    }

    private Copy copy(Predicate original) {
        boolean external = original.kind() == Predicate.Kind.EXTERNAL;
        Predicate answers = original.copy(name(original), external ? Predicate.Kind.COMPUTED : Predicate.Kind.RELATION);
        if (original.bound().isEmpty()) {
            return new Copy(answers, null);
        }
        List<Predicate.Argument> arguments = original.boundOf(original.arguments());
        return new Copy(
                answers,
                new Predicate(
                        names.predicate(answers + "_demand"), Predicate.Kind.RELATION, arguments, List.of(), false));
    }

    private String name(Predicate original) {
        return named.add(original) ? original.name() : names.predicate(original.name());
    }

    /** Writes a copy's rules. {@code recursion} holds the copies that calls within the callee's recursion share. */
    private void define(Predicate original, Copy copy, Map<Predicate, Copy> recursion) {
        (copy.demand() == null ? closed : recursion).put(original, copy);
        for (Rule rule : program.rules(original)) {
            new RuleRewrite(rule, copy, recursion).run();
        }
    }

    private Predicate nest(Predicate original) {
        Predicate copy = nested.get(original);
        if (copy == null) {
            copy = original.copy(name(original), Predicate.Kind.NESTED);
            nested.put(original, copy);
            for (Rule rule : program.rules(original)) {
                new RuleRewrite(rule, new Copy(copy, null), new HashMap<>()).run();
            }
        }
        return copy;
    }

    private final class RuleRewrite {
        private final Rule rule;
        private final Copy copy;
        private final Map<Predicate, Copy> recursion;
        private final Liveness liveness;
        private List<Literal> prefix = new ArrayList<>();

        RuleRewrite(Rule rule, Copy copy, Map<Predicate, Copy> recursion) {
            this.rule = rule;
            this.copy = copy;
            this.recursion = recursion;
            this.liveness = new Liveness(rule);
        }

        void run() {
            if (copy.demand() != null) {
                prefix.add(Literal.Atom.of(copy.demand(), rule.boundHead()));
            }
            LongRules length = new LongRules();
            for (int index = 0; index < rule.body().size(); index++) {
                Literal literal = rule.body().get(index);
                if (length.overflowsWith(literal)) {
                    supplement(index, Predicate.Kind.STORED);
                }
                Literal rewritten = literal instanceof Literal.Atom atom ? call(atom, index) : literal;
                prefix.add(rewritten);
            }
            Rule rewritten = rule.withBody(liveness.rejoined(prefix)).defining(copy.answers());
            rules.addAll(
                    copy.demand() == null
                            ? List.of(rewritten)
                            : CompleteAggregates.apply(rewritten, copy.demand(), names));
        }

        private Literal.Atom call(Literal.Atom atom, int index) {
            Predicate callee = atom.predicate();
            if (callee.kind() == Predicate.Kind.INPUT) {
                return atom;
            } else if (nesting.isNested(atom)) {
                return atom.calling(nest(callee));
            }
            boolean within = strata.together(rule.predicate(), callee);
            Map<Predicate, Copy> shared = common != null ? common : within ? recursion : new HashMap<>();
            Copy known = (callee.bound().isEmpty() && common == null ? closed : shared).get(callee);
            Copy target = known == null ? copy(callee) : known;
            Predicate demand = target.demand();
            if (demand != null && prefix.equals(List.of(Literal.Atom.of(demand, atom.inputs())))) {
                // A left-linear call asks what was asked already, and all its answers are to such questions.
                prefix.clear();
            } else if (demand != null) {
                // Within a recursion, demand is drawn from the literals themselves so that it stays a linear recursion.
                List<Literal> asking = prefix;
                supplement(index, Predicate.Kind.RELATION);
                rules.add(new Rule(demand, atom.inputs(), within ? asking : prefix, null, rule.domains()));
                demandRules.merge(demand, 1, Integer::sum);
            }
            if (known == null) {
                define(callee, target, shared);
            }
            if (demand != null
                    && !within
                    && common == null
                    && atom.isPositive()
                    && demandRules.getOrDefault(demand, 0) == 1) {
                dropImplied(atom);
            }
            return atom.calling(target.answers());
        }

        /** A callee that answers only this call implies a supplement that holds nothing but the call's arguments. */
        private void dropImplied(Literal.Atom call) {
            prefix.removeIf(literal -> !isRepeatable(literal) && call.inputs().containsAll(literal.variables()));
        }

        /** Replaces the literals so far by a relation of the variables that are still needed at {@code index}. */
        private void supplement(int index, Predicate.Kind kind) {
            List<Literal> kept = new ArrayList<>();
            Set<Variable> constants = new HashSet<>();
            for (Literal literal : prefix) {
                if (isRepeatable(literal)
                        && constants.containsAll(literal.inputs())
                        && kind == Predicate.Kind.RELATION) {
                    kept.add(literal);
                    constants.addAll(literal.variables());
                }
            }
            int others = prefix.size() - kept.size();
            if (others == 0 || (others == 1 && prefix.stream().anyMatch(this::isRelation))) {
                return;
            }
            List<Variable> live = prefix.stream()
                    .flatMap(literal -> literal.variables().stream())
                    .filter(variable -> liveness.crosses(variable, index) && !constants.contains(variable))
                    .distinct()
                    .toList();
            Rule before = rule.auxiliary(names.predicate(copy.answers() + "_before"), kind, live, List.of(), prefix);
            rules.add(before);
            prefix = kept;
            prefix.add(Literal.Atom.of(before.predicate(), live));
            liveness.cut(Literal.Atom.of(before.predicate(), live), index);
        }

        private boolean isRelation(Literal literal) {
            return literal instanceof Literal.Atom atom
                    && atom.isPositive()
                    && atom.predicate().isFinite()
                    && !isRepeatable(atom);
        }

        /** The one input row and plain copies of constants cost nothing to say again. */
        private boolean isRepeatable(Literal literal) {
            if (literal instanceof Literal.Let let) {
                return let.alternatives().stream().allMatch(Expressions::isSelection);
            }
            return literal instanceof Literal.Atom atom
                    && atom.predicate().kind() == Predicate.Kind.INPUT
                    && atom.predicate().single();
        }
    }
}
