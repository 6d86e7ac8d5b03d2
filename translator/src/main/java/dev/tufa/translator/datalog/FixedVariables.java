package dev.tufa.translator.datalog;

import dev.tufa.error.stop.Checkpoint;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the variables of a rule that are constant during one run of the query, although their values may be unknown at
 * compile time. They are the columns of a single input row, values written in the query, and the instances that a
 * unique key or an iid selects by those.
 */
public final class FixedVariables {
    private static final int MAX_LITERALS = 6;

    private final Rule rule;
    private final Map<Variable, List<Literal>> definitions = new LinkedHashMap<>();
    private final Set<Literal> defining = new HashSet<>();

    /**
     * The literals that compute a fixed value into {@link #VALUE}. Their variables are numbered canonically, so equal
     * definitions give the same value even in different rules.
     */
    public record Definition(List<Literal> literals, Map<Variable, Predicate.Argument> domains) {
        public static final Variable VALUE = new Variable(0, "", false);

        public Sort sort() {
            return Objects.requireNonNull(domains.get(VALUE)).sort();
        }
    }

    public FixedVariables(Rule rule, Keys keys) {
        this.rule = rule;
        Map<Variable, List<Literal.Has>> ownerships = new HashMap<>();
        for (Literal literal : rule.body()) {
            if (isInput(literal)) {
                defining.add(literal);
                literal.variables().forEach(variable -> define(variable, List.of(literal)));
            } else if (literal instanceof Literal.Let let && let.alternatives().size() == 1) {
                literalsFixing(let.alternatives().get(0))
                        .ifPresent(earlier -> define(let.variable(), append(earlier, let)));
            } else if (literal instanceof Literal.Iid iid && !iid.hex().equals(Constraint.Iid.ANY)) {
                define(iid.instance(), List.of(iid));
            } else if (literal instanceof Literal.Has has) {
                ownerships
                        .computeIfAbsent(has.attribute(), key -> new ArrayList<>())
                        .add(has);
            } else if (literal instanceof Literal.Test test
                    && test.condition().equals(new Condition.Compares(Comparator.EQUAL))) {
                lookUp(test, test.operands().get(0), test.operands().get(1), ownerships, keys);
                lookUp(test, test.operands().get(1), test.operands().get(0), ownerships, keys);
            }
        }
    }

    /** Whether the literal reads the input, and the input is a single row. */
    public static boolean isInput(Literal literal) {
        return literal instanceof Literal.Atom atom
                && atom.predicate().kind() == Predicate.Kind.INPUT
                && atom.predicate().single();
    }

    public Set<Variable> variables() {
        return definitions.keySet();
    }

    /** Whether the literal is one of those that fix variables. Together they have at most one answer. */
    public boolean isDefining(Literal literal) {
        return defining.contains(literal);
    }

    public Optional<Definition> definition(Variable variable) {
        Checkpoint.poll();
        return Optional.ofNullable(definitions.get(variable)).map(literals -> canonical(variable, literals));
    }

    private Definition canonical(Variable value, List<Literal> literals) {
        Map<Variable, Variable> renaming = new LinkedHashMap<>(Map.of(value, Definition.VALUE));
        List<Literal> renamed = literals.stream()
                .map(literal -> literal.rename(variable ->
                        renaming.computeIfAbsent(variable, key -> new Variable(renaming.size(), "", false))))
                .toList();
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        renaming.forEach((original, variable) -> domains.put(variable, rule.domain(original)));
        return new Definition(renamed, domains);
    }

    private void lookUp(
            Literal test,
            Expression searched,
            Expression wanted,
            Map<Variable, List<Literal.Has>> ownerships,
            Keys keys) {
        Expression attribute = searched instanceof Expression.ValueOf value ? value.attribute() : searched;
        Optional<List<Literal>> earlier = literalsFixing(wanted);
        if (!(attribute instanceof Expression.Ref ref) || earlier.isEmpty() || !isExact(wanted.sort())) {
            return;
        }
        for (Literal.Has has : ownerships.getOrDefault(ref.variable(), List.of())) {
            if (keys.identifies(rule.sort(has.owner()), rule.sort(has.attribute()))) {
                List<Literal> literals = append(append(earlier.get(), has), test);
                has.variables().forEach(variable -> define(variable, literals));
            }
        }
    }

    /**
     * Whether equality with such a value matches only one stored value. Several integers can equal one double, and
     * times in several zones can equal one instant.
     */
    private static boolean isExact(Sort sort) {
        return sort.equals(Sort.Values.INTEGER) || sort.equals(new Sort.Values(ValueType.Primitive.STRING));
    }

    /** The literals that compute the expression's value, if that is fixed. */
    private Optional<List<Literal>> literalsFixing(Expression expression) {
        if (expression instanceof Expression.Ref ref) {
            return Optional.ofNullable(definitions.get(ref.variable()));
        }
        return Expressions.isLiteral(expression) ? Optional.of(List.of()) : Optional.empty();
    }

    private void define(Variable variable, List<Literal> literals) {
        if (literals.size() <= MAX_LITERALS
                && !rule.domain(variable).optional()
                && definitions.putIfAbsent(variable, literals) == null) {
            defining.addAll(literals);
        }
    }

    private static List<Literal> append(List<Literal> literals, Literal last) {
        return Stream.concat(literals.stream(), Stream.of(last)).toList();
    }
}
