package dev.tufa.translator.materialized;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;

/**
 * The rules that find which rows of a program a write may have changed, from the instances whose facts it changed.
 *
 * <pre>
 * rule:  reach(x, z) :- reach(x, y), links(e, y, z), not blocked(z).
 * delta: delta_reach(x, z) :- input(e), links(e, y, z), may_reach(x, y).
 *        delta_reach(x, z) :- delta_reach(x, y), links(e, y, z).
 *        delta_reach(x, z) :- delta_blocked(z), links(e, y, z), may_reach(x, y).
 * </pre>
 *
 * <p>Each replaces one literal by its changes, and the others by their {@link Relaxation}. They run before the write and
 * after it. Take a derivation that holds in only one of the two states. If its relaxed form fails in the other, a
 * changed fact is part of it, and the rules find it in the first. If not, the relaxed literals hold in both states, and
 * join with the change of the remaining literal in whichever state that is found. So no changed row is missed.
 *
 * <p>A rule may find only some positions of a row: under an aggregate, its group. So a predicate has one delta for each
 * set of positions, its <i>pattern</i>, and a row of that stands for all the rows that agree with it.
 */
final class DeltaRules {
    private final Schema schema;
    private final Relaxation relaxation;
    private final Literal.Atom input;
    private final Names names;
    private final List<Rule> rules = new ArrayList<>();
    private final Map<Predicate, Map<List<Integer>, Predicate>> deltas = new HashMap<>();
    private final Deque<Delta> pending = new ArrayDeque<>();

    private record Delta(Predicate of, List<Integer> pattern, Predicate predicate) {}

    /** Derives the rules. The last argument of {@code input} is a changed instance. */
    DeltaRules(Program program, Relaxation relaxation, Schema schema, Literal.Atom input, Names names) {
        this.schema = schema;
        this.relaxation = relaxation;
        this.input = input;
        this.names = names;
        program.rules().forEach(this::fromStoredFacts);
        for (Delta delta = pending.poll(); delta != null; delta = pending.poll()) {
            for (Rule rule : program.rules()) {
                fromCalls(rule, delta);
            }
        }
    }

    List<Rule> rules() {
        return rules;
    }

    /** The deltas of a predicate, by their patterns. */
    Map<List<Integer>, Predicate> of(Predicate predicate) {
        return deltas.getOrDefault(predicate, Map.of());
    }

    private void fromStoredFacts(Rule rule) {
        List<Literal> body = relaxation.essential(rule);
        Set<Variable> holders = new LinkedHashSet<>();
        for (Literal literal : body) {
            ReadSet.subject(literal).ifPresent(subject -> {
                SortedSet<TypeId> types = Sorts.types(rule.sort(subject));
                if (types.stream().anyMatch(type -> schema.kind(type).isObject()) && holders.add(subject)) {
                    add(rule, subject, List.of(), body, Map.of());
                }
                // An attribute exists while something owns it.
                SortedSet<TypeId> owners = ReadSet.owners(schema, types);
                if (!owners.isEmpty()) {
                    Variable owner = names.variable("owner");
                    add(
                            rule,
                            owner,
                            List.of(new Literal.Has(owner, subject)),
                            body.stream()
                                    .filter(other -> !other.equals(literal))
                                    .toList(),
                            Map.of(owner, new Predicate.Argument(new Sort.Instances(owners), false)));
                }
            });
        }
    }

    private void add(
            Rule rule,
            Variable changed,
            List<Literal> start,
            List<Literal> others,
            Map<Variable, Predicate.Argument> fresh) {
        Map<Variable, Predicate.Argument> domains = new HashMap<>(rule.domains());
        domains.putAll(fresh);
        List<Variable> arguments = new ArrayList<>(input.arguments());
        arguments.set(arguments.size() - 1, changed);
        for (int position = 0; position < arguments.size() - 1; position++) {
            domains.put(arguments.get(position), input.predicate().arguments().get(position));
        }
        List<Literal> literals = new ArrayList<>(List.of(Literal.Atom.of(input.predicate(), arguments)));
        literals.addAll(start);
        add(rule, relaxation.close(literals, others, Set.of()), domains);
    }

    private void fromCalls(Rule rule, Delta delta) {
        for (Literal.Atom call : rule.atoms()) {
            if (call.predicate().equals(delta.of())) {
                List<Literal> others = new ArrayList<>(relaxation.essential(rule));
                others.remove(call);
                Literal changes =
                        Literal.Atom.of(delta.predicate(), Relaxation.pick(call.arguments(), delta.pattern()));
                add(rule, relaxation.close(List.of(changes), others, Set.of()), rule.domains());
            }
        }
    }

    private void add(Rule rule, Relaxation.Body body, Map<Variable, Predicate.Argument> domains) {
        Set<Variable> known = new HashSet<>(body.bound());
        if (rule.modifier() != null) {
            // One answer more or less can change any row of its group.
            Set<Variable> group = new HashSet<>(rule.modifier().partition());
            if (rule.modifier() instanceof Modifier.Aggregate aggregate) {
                group.addAll(aggregate.groups());
            }
            known.retainAll(group);
        }
        List<Integer> pattern = Relaxation.headPositions(rule, known);
        rules.add(new Rule(
                delta(rule.predicate(), pattern),
                Relaxation.pick(rule.head(), pattern),
                body.literals(),
                null,
                domains));
    }

    private Predicate delta(Predicate of, List<Integer> pattern) {
        return deltas.computeIfAbsent(of, key -> new LinkedHashMap<>()).computeIfAbsent(pattern, key -> {
            Predicate predicate = Predicate.function(
                    names.predicate("delta_" + of), Relaxation.pick(of.arguments(), pattern), 0, false);
            pending.add(new Delta(of, pattern, predicate));
            return predicate;
        });
    }
}
