package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of {@link PushDemand} that avoids the COUNT bug. Grouping by a function's arguments loses the calls that
 * have no answers, whose count is 0, so the groups are left-joined to the magic set.
 *
 * <pre>
 * before: f(x, n) :- demand(x), a(x, y) | n = count per x.
 * after:  found(x, m) :- demand(x), a(x, y) | m = count per x.
 *         f(x, n) :- demand(x), try found(x, m), n = m else 0.
 * </pre>
 *
 * <p>An aggregate with {@code groupby} is left alone, because it has no row for a call without answers.
 */
final class CompleteAggregates {
    private CompleteAggregates() {}

    static List<Rule> apply(Rule rule, Predicate demand, Names names) {
        if (!(rule.modifier() instanceof Modifier.Aggregate aggregate)
                || !aggregate.groups().isEmpty()) {
            return List.of(rule);
        }
        Predicate predicate = rule.predicate();
        Predicate found = predicate.copy(names.predicate(predicate + "_found"), Predicate.Kind.RELATION);
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        for (int position = 0; position < predicate.arity(); position++) {
            domains.put(rule.head().get(position), predicate.arguments().get(position));
        }
        Map<Variable, Variable> partial = new HashMap<>();
        List<Literal> defaults = new ArrayList<>();
        for (Stage.Reduction reduction : aggregate.reductions()) {
            Sort sort = rule.sort(reduction.result());
            Variable variable = names.like(reduction.result());
            partial.put(reduction.result(), variable);
            domains.put(variable, new Predicate.Argument(sort, true));
            List<Expression> alternatives =
                    List.of(new Expression.Ref(variable, sort), valueForNoRows(reduction.reducer(), sort));
            defaults.add(new Literal.Let(reduction.result(), alternatives, true));
        }
        Literal leftJoin = new Literal.Atom(found, rule.head(), Literal.Polarity.OPTIONAL)
                .rename(variable -> partial.getOrDefault(variable, variable));
        List<Literal> body = new ArrayList<>(List.of(Literal.Atom.of(demand, rule.boundHead()), leftJoin));
        body.addAll(defaults);
        return List.of(rule.defining(found), new Rule(predicate, rule.head(), body, null, domains));
    }

    private static Expression valueForNoRows(Reducer reducer, Sort sort) {
        if (sort instanceof Sort.Values values) {
            return reducer.mayBeEmpty()
                    ? new Expression.Empty(sort)
                    : new Expression.Constant(
                            reducer.reduce(values.valueType(), List.of()).orElseThrow());
        }
        return new Expression.ListOf(List.of(), sort);
    }
}
