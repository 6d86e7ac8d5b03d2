package dev.tufa.translator.datalog.cost;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses, for each call of a program, the order of the callee's bodies and the adornments of the calls in them. */
public final class CostModel {
    /** A longer body is ordered by its shape alone, since the search takes cubic time. */
    public static final int MAX_LITERALS = 48;

    /** Calls that nest deeper get a guess, to spare the stack. */
    private static final int MAX_DEPTH = 24;

    /** The most rules that one model searches. A generated query can have thousands. */
    private static final int MAX_SEARCHES = 300;

    private static final Estimate GUESS = new Estimate(1, LiteralCosts.PROBE, Map.of());
    private static final double INPUT_ROWS = 100;
    private static final double NEGATION_SELECTIVITY = 0.7;

    /** How many times the rows of its first round a recursion is taken to derive. */
    private static final double RECURSION_GROWTH = 20;

    /** The work of a further statement, and of each of its rows, where an engine cannot hash a derived relation. */
    private static final double STATEMENT = 200;

    private static final double HELD_ROW = 8;

    private final Program program;
    private final Statistics statistics;
    private final boolean hashJoins;
    private final Adornments adornments;
    private final Map<Call, Optional<Plan>> plans = new HashMap<>();
    private final Set<Call> underway = new HashSet<>();
    private int searches;

    /** The order of each rule of a call, and the estimate for one call. */
    public record Plan(List<Prefix> orders, Estimate estimate) {}

    public CostModel(Program program, Statistics statistics, boolean hashJoins) {
        this.program = program;
        this.statistics = statistics;
        this.hashJoins = hashJoins;
        this.adornments = new Adornments(program);
    }

    public Adornments adornments() {
        return adornments;
    }

    /** The plan, unless the adornment leaves a variable unbound or the program is too large to search. */
    public Optional<Plan> plan(Call call) {
        Optional<Plan> known = plans.get(call);
        if (known == null) {
            underway.add(call);
            known = search(call);
            underway.remove(call);
            plans.put(call, known);
        }
        return known;
    }

    private Optional<Plan> search(Call call) {
        List<Rule> rules = program.rules(call.predicate());
        searches += rules.size();
        List<Prefix> orders = new ArrayList<>();
        Estimate sum = new Estimate(0, 0, Map.of());
        for (Rule rule : rules) {
            Optional<Prefix> order = searches > MAX_SEARCHES
                    ? Optional.empty()
                    : order(rule, call).filter(prefix -> prefix.bound().containsAll(rule.needed()));
            if (order.isEmpty()) {
                return Optional.empty();
            }
            orders.add(order.get());
            Estimate own = modified(rule, call, order.get());
            sum = new Estimate(sum.rows() + own.rows(), sum.work() + own.work(), sum.shared()).sharing(own.shared());
        }
        double growth = adornments.strata().isRecursive(call.predicate()) ? RECURSION_GROWTH : 1;
        return Optional.of(new Plan(orders, new Estimate(sum.rows() * growth, sum.work() * growth, sum.shared())));
    }

    /** The best order of a rule's body for an adornment of its head. */
    public Optional<Prefix> order(Rule rule, Call call) {
        return order(rule, call, call.boundOf(rule.head()));
    }

    /** The same, where some variables have one value each from the start. */
    public Optional<Prefix> order(Rule rule, Call call, Collection<Variable> bound) {
        if (rule.body().size() > MAX_LITERALS) {
            return Optional.empty();
        }
        LiteralCosts costs = new LiteralCosts(rule, statistics, hashJoins);
        return new JoinSearch(rule, costs, (prefix, atom) -> extend(prefix, atom, rule, call, costs))
                .from(start(costs, bound));
    }

    /** The estimate of a rule that has been adorned and ordered, as it stands. */
    public Optional<Prefix> measure(Rule rule, Collection<Variable> bound) {
        if (rule.body().size() > MAX_LITERALS) {
            return Optional.empty();
        }
        LiteralCosts costs = new LiteralCosts(rule, statistics, hashJoins);
        Prefix prefix = start(costs, bound);
        for (Literal literal : rule.body()) {
            prefix = literal instanceof Literal.Atom atom
                    ? join(
                            prefix,
                            atom,
                            Call.declared(atom.predicate()),
                            estimate(Call.declared(atom.predicate())).orElse(GUESS),
                            costs)
                    : costs.extend(prefix, literal);
        }
        return Optional.of(prefix);
    }

    private static Prefix start(LiteralCosts costs, Collection<Variable> bound) {
        Prefix empty = new Prefix(List.of(), Estimate.ONE_ROW, Map.of(), Set.of());
        return new Prefix(List.of(), Estimate.ONE_ROW, costs.domains(bound, empty), Set.of());
    }

    private static Estimate modified(Rule rule, Call call, Prefix body) {
        Modifier modifier = rule.modifier();
        if (modifier == null) {
            return body.estimate();
        }
        Set<Variable> keys = new HashSet<>(modifier.partition());
        double each = 1;
        if (modifier instanceof Modifier.Aggregate aggregate) {
            keys.addAll(aggregate.groups());
        } else if (modifier instanceof Modifier.Window window) {
            each = (double) window.slice().limit();
        }
        call.boundOf(rule.head()).forEach(keys::remove);
        double most = keys.stream().map(body::domain).reduce(each, (product, domain) -> product * domain);
        double rows = keys.isEmpty() && Adornments.isComplete(modifier) ? 1 : Math.min(most, body.rows());
        return new Estimate(
                rows, body.estimate().work() + body.rows(), body.estimate().shared());
    }

    /** Extends a prefix by an atom, with its cheapest adornment. */
    private Optional<Prefix> extend(Prefix prefix, Literal.Atom atom, Rule rule, Call caller, LiteralCosts costs) {
        List<Prefix> options = new ArrayList<>();
        if (adornments.canRun(atom, prefix.bound())) {
            Call plain = Adornments.plain(atom, prefix.bound());
            options.add(join(prefix, atom, plain, estimate(plain).orElse(GUESS), costs));
        }
        for (Call other : adornments.others(atom, prefix.bound(), rule, caller)) {
            // Without hash joins, an aggregate for every argument is best had by a probe for each.
            if (hashJoins
                    || !other.dropsDemand()
                    || !Adornments.isComplete(
                            program.rules(other.predicate()).get(0).modifier())) {
                estimate(other).ifPresent(estimate -> options.add(join(prefix, atom, other, estimate, costs)));
            }
        }
        return options.stream()
                .min(Comparator.comparingDouble(option -> option.estimate().total()));
    }

    private Optional<Estimate> estimate(Call call) {
        if (call.predicate().kind() == Predicate.Kind.INPUT) {
            return Optional.of(new Estimate(call.predicate().single() ? 1 : INPUT_ROWS, 0, Map.of()));
        } else if (underway.contains(call)) {
            return Optional.of(Estimate.ONE_ROW);
        }
        return underway.size() >= MAX_DEPTH && !plans.containsKey(call)
                ? Optional.empty()
                : plan(call).map(Plan::estimate);
    }

    private Prefix join(Prefix prefix, Literal.Atom atom, Call call, Estimate callee, LiteralCosts costs) {
        List<Variable> supplied = call.boundOf(atom.arguments());
        double fanOut = callee.rows();
        for (Variable variable : Set.copyOf(atom.arguments())) {
            fanOut *= supplied.contains(variable) ? 1 : prefix.matching(variable, 1);
        }
        double work = prefix.rows() * (LiteralCosts.PROBE + callee.work());
        Estimate before = prefix.estimate().sharing(callee.shared());
        if (call.bound().isEmpty() && call.predicate().kind() != Predicate.Kind.INPUT) {
            boolean held = !hashJoins && prefix.rows() > 1;
            double once = callee.work() + (held ? STATEMENT + HELD_ROW * callee.rows() : callee.rows());
            before = before.sharing(Map.of(call, once));
            work = prefix.rows() * (1 + fanOut);
        }
        double kept = switch (atom.polarity()) {
            case POSITIVE -> fanOut;
            case OPTIONAL -> Math.max(1, fanOut);
            case NEGATED -> NEGATION_SELECTIVITY;
        };
        return prefix.then(atom, call, before.then(kept, work), costs.domains(atom.arguments(), prefix), Set.of());
    }
}
