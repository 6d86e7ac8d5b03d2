package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.cost.Adornments;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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
        if (!Adornments.isComplete(rule.modifier())) {
            return List.of(rule);
        }
        Predicate predicate = rule.predicate();
        Predicate found = predicate.copy(names.predicate(predicate + "_found"), Predicate.Kind.RELATION);
        Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>();
        for (int position = 0; position < predicate.arity(); position++) {
            domains.put(rule.head().get(position), predicate.arguments().get(position));
        }
        List<Literal> body = new ArrayList<>(List.of(Literal.Atom.of(demand, rule.boundHead())));
        body.addAll(leftJoin(Literal.Atom.of(found, rule.head()), rule, names, domains));
        return List.of(rule.defining(found), new Rule(predicate, rule.head(), body, null, domains));
    }

    /**
     * Replaces a call of an aggregate by a left join with its groups, and the values for a call without answers.
     *
     * @param domains those of the calling rule, to which the new variables are added
     */
    static List<Literal> leftJoin(
            Literal.Atom call, Rule callee, Names names, Map<Variable, Predicate.Argument> domains) {
        List<Variable> arguments = new ArrayList<>(call.arguments());
        List<Literal> literals = new ArrayList<>();
        for (Stage.Reduction reduction :
                ((Modifier.Aggregate) Objects.requireNonNull(callee.modifier())).reductions()) {
            Sort sort = callee.sort(reduction.result());
            int position = callee.head().indexOf(reduction.result());
            Variable partial = names.like(reduction.result());
            domains.put(partial, new Predicate.Argument(sort, true));
            List<Expression> alternatives =
                    List.of(new Expression.Ref(partial, sort), Expressions.ofNoRows(reduction.reducer(), sort));
            literals.add(new Literal.Let(arguments.set(position, partial), alternatives, true));
        }
        literals.add(0, new Literal.Atom(call.predicate(), arguments, Literal.Polarity.OPTIONAL));
        return literals;
    }
}
