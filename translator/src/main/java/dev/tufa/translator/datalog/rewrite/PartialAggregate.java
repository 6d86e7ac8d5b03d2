package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The step of {@link PushAggregates} that moves one branch into an aggregate of its own. A count or a sum is taken as
 * the sum of a product, of which the factors inside the branch move with it.
 */
final class PartialAggregate {
    private final Rule rule;
    private final Modifier.Aggregate aggregate;
    private final Variable pivot;
    private final List<Literal> branch;
    private final Set<Variable> own;
    private final Names names;
    private final Map<Variable, Predicate.Argument> domains;
    private final List<Stage.Reduction> partial = new ArrayList<>();
    private final List<Stage.Reduction> combined = new ArrayList<>();
    private final Predicate predicate;
    private final List<Variable> head;

    PartialAggregate(Rule rule, Variable pivot, List<Literal> branch, Names names) {
        this.rule = rule;
        this.aggregate = (Modifier.Aggregate) Objects.requireNonNull(rule.modifier());
        this.pivot = pivot;
        this.branch = branch;
        this.names = names;
        this.own = Branches.variables(branch);
        this.domains = new LinkedHashMap<>(rule.domains());
        own.remove(pivot);
        aggregate.reductions().forEach(reduction -> combined.add(split(reduction)));
        head = Stream.concat(Stream.of(pivot), partial.stream().map(Stage.Reduction::result))
                .toList();
        predicate = Predicate.function(
                names.predicate(rule.predicate() + "_partial"),
                head.stream()
                        .map(variable -> Objects.requireNonNull(domains.get(variable)))
                        .toList(),
                asLeftJoin(branch).isPresent() ? 1 : 0,
                false);
    }

    static boolean canSplit(Stage.Reduction reduction, Rule rule) {
        Expression argument = reduction.argument();
        return switch (reduction.reducer()) {
            case COUNT ->
                argument == null
                        || (argument instanceof Expression.Ref ref
                                && !rule.domain(ref.variable()).optional());
            case SUM ->
                isOf(rule.sort(reduction.result()), ValueType.Primitive.INTEGER)
                        || isOf(rule.sort(reduction.result()), ValueType.Primitive.DECIMAL);
            case MIN, MAX -> true;
            default -> false;
        };
    }

    private static boolean isOf(Sort sort, ValueType type) {
        return sort.equals(new Sort.Values(type));
    }

    /** Whether each factor of the reduction lies wholly inside a branch with these variables, or wholly outside. */
    static boolean separates(Stage.Reduction reduction, Set<Variable> own) {
        return factors(reduction).stream()
                .allMatch(
                        factor -> own.containsAll(factor.variables()) || Collections.disjoint(own, factor.variables()));
    }

    /** The {@code try} block that is all of a branch, if there is one. */
    static Optional<Literal.Atom> asLeftJoin(List<Literal> branch) {
        return branch.size() == 1
                        && branch.get(0) instanceof Literal.Atom atom
                        && atom.polarity() == Literal.Polarity.OPTIONAL
                ? Optional.of(atom)
                : Optional.empty();
    }

    private static List<Expression> factors(Stage.Reduction reduction) {
        Expression argument = reduction.argument();
        if (argument == null || reduction.reducer() == Reducer.COUNT) {
            return List.of();
        }
        return reduction.reducer() == Reducer.SUM ? factors(argument) : List.of(argument);
    }

    private static List<Expression> factors(Expression product) {
        return product instanceof Expression.Apply apply
                        && apply.operation() instanceof Operation.Call call
                        && call.builtin() == Builtin.MULTIPLY
                ? apply.arguments().stream()
                        .flatMap(operand -> factors(operand).stream())
                        .toList()
                : List.of(product);
    }

    private Stage.Reduction split(Stage.Reduction reduction) {
        Map<Boolean, List<Expression>> sides = factors(reduction).stream()
                .collect(Collectors.partitioningBy(factor -> !Collections.disjoint(own, factor.variables())));
        List<Expression> inside = sides.getOrDefault(true, List.of());
        List<Expression> outside = new ArrayList<>(sides.getOrDefault(false, List.of()));
        boolean adds = reduction.reducer() == Reducer.COUNT || reduction.reducer() == Reducer.SUM;
        if (!inside.isEmpty()) {
            outside.add(reduce(reduction.reducer(), product(inside)));
        } else if (adds) {
            outside.add(reduce(Reducer.COUNT, null));
        }
        return new Stage.Reduction(reduction.result(), adds ? Reducer.SUM : reduction.reducer(), product(outside));
    }

    private Expression reduce(Reducer reducer, @Nullable Expression argument) {
        Sort sort = argument == null ? Sort.Values.INTEGER : argument.sort();
        Variable result = partial.stream()
                .filter(known -> known.reducer() == reducer && Objects.equals(known.argument(), argument))
                .map(Stage.Reduction::result)
                .findFirst()
                .orElseGet(() -> names.variable(reducer.label()));
        if (domains.putIfAbsent(result, new Predicate.Argument(sort, reducer.mayBeEmpty())) == null) {
            partial.add(new Stage.Reduction(result, reducer, argument));
        }
        return new Expression.Ref(result, sort);
    }

    private static Expression product(List<Expression> factors) {
        return factors.stream()
                .reduce((left, right) -> {
                    Sort sort = left.sort().equals(Sort.Values.INTEGER) ? right.sort() : left.sort();
                    ValueType type = ((Sort.Values) sort).valueType();
                    return new Expression.Apply(
                            new Operation.Call(Builtin.MULTIPLY, List.of(type, type), type),
                            List.of(widened(left, type), widened(right, type)),
                            sort);
                })
                .orElseThrow();
    }

    private static Expression widened(Expression number, ValueType type) {
        return isOf(number.sort(), type)
                ? number
                : new Expression.Apply(
                        new Operation.Cast(ValueType.Primitive.INTEGER, type), List.of(number), new Sort.Values(type));
    }

    /** The branch's own aggregate. That of a {@code try} block counts the block's answers. */
    Rule inner(Program program) {
        List<Variable> over = aggregate.over().stream()
                .filter(variable -> own.contains(variable) || variable.equals(pivot))
                .toList();
        Modifier modifier = new Modifier.Aggregate(List.of(), over, List.of(pivot), partial, List.of());
        Optional<Literal.Atom> optional = asLeftJoin(branch);
        if (optional.isEmpty()) {
            return new Rule(predicate, head, branch, modifier, domains);
        }
        Literal.Atom call =
                Literal.Atom.of(optional.get().predicate(), optional.get().arguments());
        Rule counted = new Rule(predicate, head, List.of(call), modifier, domains);
        return SimplifyRules.apply(Substitution.apply(List.of(counted), call, program.rules(call.predicate()), names)
                .get(0));
    }

    /** The rule with a call in place of the branch. A {@code try} block that finds nothing still has one row. */
    Rule outer() {
        List<Literal> body = new ArrayList<>(rule.body());
        body.removeAll(branch);
        if (asLeftJoin(branch).isPresent() && head.size() > 1) {
            Variable found = names.like(head.get(1));
            domains.put(found, new Predicate.Argument(Sort.Values.INTEGER, true));
            body.add(new Literal.Atom(predicate, List.of(pivot, found), Literal.Polarity.OPTIONAL));
            body.add(new Literal.Let(
                    head.get(1),
                    List.of(new Expression.Ref(found, Sort.Values.INTEGER), new Expression.Constant(Value.of(1L))),
                    false));
        } else if (asLeftJoin(branch).isEmpty()) {
            body.add(Literal.Atom.of(predicate, head));
        }
        List<Variable> over = Stream.concat(
                        aggregate.over().stream().filter(variable -> !own.contains(variable)),
                        head.stream().skip(1))
                .toList();
        Modifier modifier =
                new Modifier.Aggregate(aggregate.partition(), over, aggregate.groups(), combined, List.of());
        return new Rule(rule.predicate(), rule.head(), body, modifier, domains);
    }
}
