package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.FixedVariables;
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
 * The supplementary magic-set rewrite. A call that cannot be a correlated subquery (see {@link Nesting}) becomes a join
 * with a relation that holds the callee's answers for only the arguments that reach it. Those arguments are its magic
 * set, named {@code demand}; the literals before the call become a supplementary relation, named {@code before}. A body
 * that is too large for one statement (see {@link BodySize}) is split in the same way.
 *
 * <pre>
 * before: p(x, y) :- a(x, u), f(u, y).     f(+u, y) :- b(u, y).
 * after:  before(x, u) :- a(x, u).     f_demand(u) :- before(x, u).     f(u, y) :- f_demand(u), b(u, y).
 *         p(x, y) :- before(x, u), f(u, y).
 * </pre>
 *
 * <p>Sound because the magic set holds every argument that the caller can join on. Each call from outside a callee's
 * recursion gets its own copy of the callee, so one caller's demand never depends on another's answers.
 *
 * <p>If the caller is recursive, demand can form a cycle through negation or aggregation, and the result is then not
 * stratified. It is correct only in the order in which the rules are written: a call's demand, then the callee, then
 * the rule that reads it. An evaluator that always fires the first rule with new input finds the callee complete for
 * every argument that it asks about. Later passes must keep that order.
 *
 * <p>Where copies would grow exponentially or calls nest very deeply (see {@link CopyBudget}), all calls share one copy
 * of each callee, and the same order resolves the cycles that this forms.
 */
final class PushDemand {

    private final Program program;
    private final Strata strata;
    private final Nesting nesting;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();
    /** The copies of predicates without bound positions. They have no magic set, so all callers share them. */
    private final Map<Predicate, Copy> withoutDemand = new HashMap<>();

    private final Map<Predicate, Predicate> nested = new HashMap<>();
    private final Set<Predicate> named = new HashSet<>();
    private final Map<Predicate, Integer> demandRules = new HashMap<>();

    /** The one copy of each predicate, if {@link CopyBudget} is exceeded; otherwise null. */
    private final @Nullable Map<Predicate, Copy> globalCopies;

    /** A rewritten predicate, and its magic set if it has bound positions. */
    private record Copy(Predicate answers, @Nullable Predicate demand) {}

    private PushDemand(Program program, EngineTraits engine, Names names) {
        this.program = program;
        this.strata = new Strata(program);
        this.nesting = new Nesting(program, strata, engine);
        this.names = names;
        this.globalCopies = CopyBudget.isExceeded(program, strata) ? new HashMap<>() : null;
    }

    static Program apply(Program program, EngineTraits engine, Names names) {
        PushDemand rewrite = new PushDemand(program, engine, names);
        if (rewrite.globalCopies != null) {
            return rewrite.defineAll(rewrite.globalCopies);
        }
        Copy goal = rewrite.copy(program.goal());
        rewrite.define(program.goal(), goal, new HashMap<>());
        return new Program(rewrite.rules, goal.answers());
    }

    /** Writes the shared copies from the lowest stratum up, which needs no deep call stack. Unused ones are dropped. */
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
        if (!original.hasDemand()) {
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
        (copy.demand() == null ? withoutDemand : recursion).put(original, copy);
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
            BodySize length = new BodySize();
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
            boolean sameStratum = strata.together(rule.predicate(), callee);
            Map<Predicate, Copy> shared =
                    globalCopies != null ? globalCopies : sameStratum ? recursion : new HashMap<>();
            Copy known = (!callee.hasDemand() && globalCopies == null ? withoutDemand : shared).get(callee);
            Copy target = known == null ? copy(callee) : known;
            Predicate demand = target.demand();
            if (demand != null && prefix.equals(List.of(Literal.Atom.of(demand, atom.inputs())))) {
                // A left-linear call adds no demand, and its answers are already restricted to the magic set.
                prefix.clear();
            } else if (demand != null) {
                // Within a recursion, the magic rule repeats the literals, so that it stays linearly recursive.
                List<Literal> demandBody = prefix;
                supplement(index, Predicate.Kind.RELATION);
                rules.add(new Rule(demand, atom.inputs(), sameStratum ? demandBody : prefix, null, rule.domains()));
                demandRules.merge(demand, 1, Integer::sum);
            }
            if (known == null) {
                define(callee, target, shared);
            }
            if (demand != null
                    && !sameStratum
                    && globalCopies == null
                    && atom.isPositive()
                    && demandRules.getOrDefault(demand, 0) == 1) {
                dropImplied(atom);
            }
            return atom.calling(target.answers());
        }

        /** Drops the literals over only the call's arguments. They are its sole demand, so its answers satisfy them. */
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
                    .filter(variable -> liveness.isLive(variable, index) && !constants.contains(variable))
                    .distinct()
                    .toList();
            Rule before = rule.auxiliary(names.predicate(copy.answers() + "_before"), kind, live, List.of(), prefix);
            rules.add(before);
            prefix = kept;
            prefix.add(Literal.Atom.of(before.predicate(), live));
            liveness.recordSplit(Literal.Atom.of(before.predicate(), live), index);
        }

        private boolean isRelation(Literal literal) {
            return literal instanceof Literal.Atom atom
                    && atom.isPositive()
                    && atom.predicate().isFinite()
                    && !isRepeatable(atom);
        }

        /** Whether the literal is cheaper to repeat than to store: the single input row, or a copy of a value. */
        private boolean isRepeatable(Literal literal) {
            if (literal instanceof Literal.Let let) {
                return let.alternatives().stream().allMatch(Expressions::isSelection);
            }
            return FixedVariables.isInput(literal);
        }
    }
}
