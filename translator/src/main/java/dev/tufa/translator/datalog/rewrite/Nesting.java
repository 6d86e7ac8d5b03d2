package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Joins;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Strata;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which calls can stay correlated subqueries of their caller. {@link PushDemand} gives the others magic sets.
 */
final class Nesting {
    /** A subquery's SQL is repeated at each call, so without this limit nested calls could grow exponentially. */
    private static final int MAX_REPEATED_LITERALS = 200;

    /** Subqueries are printed and parsed recursively, so their depth is limited. */
    private static final int MAX_DEPTH = 12;

    /** H2 plans a derived table anew for each plan of the query around it, so its time grows exponentially in depth. */
    private static final int MAX_PROBE_DEPTH = 2;

    /** Its planning time also grows with the cube of the number of derived tables in one rule. */
    private static final int MAX_PROBES = 12;

    private final Program program;
    private final EngineTraits engine;
    private final Adornments adornments;
    private final boolean lateral;

    /** For each predicate that an engine without LATERAL can probe, how many derived tables deep it is. */
    private final Map<Predicate, Integer> probed = new HashMap<>();

    /** The predicates that a rule with more than {@link #MAX_PROBES} atoms calls. None of them is probed. */
    private final Set<Predicate> crowded = new HashSet<>();

    private final Map<Predicate, Integer> calls = new HashMap<>();
    private final Set<Predicate> correlatable = new HashSet<>();
    private final Map<Predicate, Integer> sizes = new HashMap<>();
    private final Map<Predicate, Integer> depths = new HashMap<>();

    /** The correlatable predicates that read no table, and so become conditions of their caller. */
    private final Set<Predicate> conditions = new HashSet<>();

    Nesting(Program program, Strata strata, EngineTraits engine) {
        this.engine = engine;
        this.program = program;
        this.adornments = new Adornments(program);
        this.lateral = engine.lateral();
        program.rules().forEach(rule -> rule.atoms().forEach(atom -> calls.merge(atom.predicate(), 1, Integer::sum)));
        program.rules().stream()
                .filter(rule -> rule.atoms().size() > MAX_PROBES)
                .forEach(rule -> rule.atoms().forEach(atom -> crowded.add(atom.predicate())));
        for (Strata.Stratum stratum : strata.ordered()) {
            if (!stratum.recursive()) {
                stratum.predicates().forEach(this::examine);
            }
        }
    }

    private void examine(Predicate predicate) {
        int size = 0;
        int depth = 0;
        int probeDepth = 0;
        boolean fits = predicate.kind() != Predicate.Kind.EXTERNAL && !predicate.isFinite();
        boolean probes = !lateral && !crowded.contains(predicate) && canProbe(predicate);
        // With all positions bound, the rules become an OR of conditions; otherwise a UNION, of limited width.
        fits &= program.rules(predicate).size() <= SplitLargeStatements.MAX_BRANCHES
                || predicate.bound().size() == predicate.arity();
        for (Rule rule : program.rules(predicate)) {
            fits &= (lateral || probes || rule.modifier() == null) && !BodySize.needsSplitting(rule);
            fits &= !rule.isRandom() && (engine.correlatesDeeply() || isShallow(rule));
            size += rule.body().size();
            for (Literal.Atom atom : rule.atoms()) {
                fits &= isNested(atom) || !atom.predicate().hasDemand();
                probeDepth = Math.max(probeDepth, probed.getOrDefault(atom.predicate(), 0));
                size += sizes.getOrDefault(atom.predicate(), 0);
                depth = Math.max(depth, depths.getOrDefault(atom.predicate(), 0));
            }
        }
        fits &= size <= MAX_REPEATED_LITERALS || calls.getOrDefault(predicate, 0) <= 1;
        if (fits && depth < MAX_DEPTH) {
            correlatable.add(predicate);
            if (program.rules(predicate).stream()
                    .flatMap(rule -> rule.body().stream())
                    .allMatch(this::isCondition)) {
                conditions.add(predicate);
            }
            if (probes) {
                probed.put(predicate, probeDepth + 1);
            }
            sizes.put(predicate, size);
            depths.put(predicate, depth + 1);
        }
    }

    /**
     * Whether the predicate can be an uncorrelated derived table, into which the engine pushes the arguments. Its first
     * literal must find them by index, and no limit may stand in the way. It must not fail for other arguments.
     */
    private boolean canProbe(Predicate predicate) {
        List<Rule> rules = program.rules(predicate);
        if (rules.size() != 1 || rules.get(0).body().isEmpty() || rules.get(0).modifier() instanceof Modifier.Window) {
            return false;
        }
        Rule rule = rules.get(0);
        List<Variable> arguments = rule.boundHead();
        return arguments.size() == 1
                && predicate.arity() > 1
                && predicate.arguments().stream().noneMatch(argument -> argument.sort() instanceof Sort.ListOf)
                && rule.body().stream().allMatch(adornments::isTotal)
                && Set.copyOf(rule.head()).size() == predicate.arity()
                && !rule.domain(arguments.get(0)).optional()
                && engine.probesDerivedTables(rule.sort(arguments.get(0)))
                && isIndexed(rule, arguments.get(0))
                && rule.atoms().stream()
                        .allMatch(atom -> isNested(atom) && probed.getOrDefault(atom.predicate(), 0) < MAX_PROBE_DEPTH);
    }

    private boolean isIndexed(Rule rule, Variable argument) {
        Statistics statistics = engine.statistics();
        if (rule.body().get(0) instanceof Literal.Has has) {
            return has.owner().equals(argument)
                    && statistics
                            .ownerships(rule.sort(argument), rule.sort(has.attribute()))
                            .holder()
                            .indexed();
        }
        return rule.body().get(0) instanceof Literal.Links links
                && links.players().stream()
                        .anyMatch(player -> player.player().equals(argument)
                                && statistics
                                        .links(rule.sort(links.relation()), player.roles(), rule.sort(argument))
                                        .member()
                                        .indexed());
    }

    /** Whether the rule is one plain join, or else only a combination of conditions and such joins. */
    private boolean isShallow(Rule rule) {
        return rule.body().stream().allMatch(literal -> isCondition(literal) || isJoin(literal))
                || rule.body().stream()
                        .allMatch(literal -> isCondition(literal)
                                || (literal instanceof Literal.Atom atom
                                        && atom.polarity() != Literal.Polarity.OPTIONAL
                                        && isNested(atom)));
    }

    private boolean isCondition(Literal literal) {
        return literal instanceof Literal.Atom atom
                ? conditions.contains(atom.predicate()) && isNested(atom)
                : literal instanceof Literal.Test
                        || literal instanceof Literal.Let
                        || literal instanceof Literal.Is
                        || literal instanceof Literal.TypeOf;
    }

    private boolean isJoin(Literal literal) {
        return literal instanceof Literal.Atom atom
                ? atom.isPositive() && !isNested(atom)
                : !(literal instanceof Literal.Element || literal instanceof Literal.StoredList);
    }

    boolean isNested(Literal.Atom atom) {
        Predicate callee = atom.predicate();
        if (!correlatable.contains(callee)) {
            return false;
        }
        boolean filter =
                atom.polarity() == Literal.Polarity.NEGATED || callee.bound().size() == callee.arity();
        if (filter || (lateral && !callee.bound().isEmpty()) || probed.containsKey(callee)) {
            return true;
        }
        return atom.polarity() == Literal.Polarity.OPTIONAL && Joins.isPlain(program.rules(callee));
    }
}
