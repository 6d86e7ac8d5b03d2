package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.FixedVariables;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Names;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reduces "this expression is never negative" to the same of literals and stored attributes. Those are known only when
 * the query runs, so each becomes a relation that has a row if it is negative anywhere.
 */
final class Signs {
    private static final Set<Builtin> NEVER_NEGATIVE = Set.of(Builtin.ABS, Builtin.LEN);
    private static final Set<Builtin> SIGN_KEEPING = Set.of(
            Builtin.ADD,
            Builtin.MULTIPLY,
            Builtin.DIVIDE,
            Builtin.POWER,
            Builtin.MIN,
            Builtin.MAX,
            Builtin.CEIL,
            Builtin.FLOOR,
            Builtin.ROUND);

    /** A number in a rule, and the literals that give it all the values that it can have there. */
    record Source(Rule rule, Expression number, List<Literal> literals) {

        /** The rule that finds one negative value. */
        Rule negative(Names names) {
            Variable value = names.variable("value");
            Value zero = Operations.widen(Value.of(0L), ((Sort.Values) number.sort()).valueType());
            List<Literal> body = new ArrayList<>(literals);
            body.add(new Literal.Test(
                    new Condition.Compares(Comparator.LESS), List.of(number, new Expression.Constant(zero))));
            body.add(Literal.Let.of(value, number, false));
            Predicate.Argument domain = new Predicate.Argument(number.sort(), false);
            Map<Variable, Predicate.Argument> domains = new LinkedHashMap<>(rule.domains());
            domains.put(value, domain);
            return new Rule(
                    new Predicate(
                            names.predicate("negative"), Predicate.Kind.STORED, List.of(domain), List.of(), false),
                    List.of(value),
                    body,
                    new Modifier.Window(
                            List.of(), List.of(value), List.of(), Modifier.Ties.ANY, Modifier.Slice.ALL.take(1), null),
                    domains);
        }
    }

    /** Sources that agree in these have the same values, whichever rule they come from. */
    private record SourceKey(Expression number, List<Sort> sorts) {}

    private final Map<SourceKey, Source> assumed = new LinkedHashMap<>();

    /** What the expressions that were accepted rest on. */
    Collection<Source> sources() {
        return assumed.values();
    }

    /** Whether the expression is never negative, provided that none of the {@link #sources} is. */
    boolean assumeNonNegative(Rule rule, Expression expression) {
        List<Source> sources = new ArrayList<>();
        boolean traced = trace(rule, expression, sources, new HashSet<>());
        if (traced) {
            for (Source source : sources) {
                List<Sort> sorts = source.literals().stream()
                        .flatMap(literal -> literal.variables().stream())
                        .map(rule::sort)
                        .toList();
                assumed.putIfAbsent(new SourceKey(source.number(), sorts), source);
            }
        }
        return traced;
    }

    /** The expression that gives a variable its value, if a {@code let} is the first to bind it. */
    static Optional<Expression> definition(Rule rule, Variable variable) {
        return rule.body().stream()
                .filter(literal -> literal.variables().contains(variable))
                .findFirst()
                .flatMap(literal -> literal instanceof Literal.Let let
                                && let.alternatives().size() == 1
                                && !let.inputs().contains(variable)
                        ? Optional.of(let.alternatives().get(0))
                        : Optional.empty());
    }

    private static boolean trace(Rule rule, Expression expression, List<Source> sources, Set<Variable> traced) {
        if (!(expression.sort() instanceof Sort.Values values)) {
            return false;
        } else if (values.valueType() == ValueType.Primitive.DURATION || expression instanceof Expression.Length) {
            return true;
        } else if (!values.valueType().isNumeric()) {
            return false;
        } else if (expression instanceof Expression.Constant constant) {
            return Comparator.order(constant.value(), Value.of(0L)) >= 0;
        } else if (expression instanceof Expression.Parameter) {
            return sources.add(new Source(rule, expression, List.of()));
        } else if (expression instanceof Expression.Apply apply) {
            Builtin builtin = apply.operation() instanceof Operation.Call call ? call.builtin() : null;
            boolean keepsSign =
                    builtin == null ? apply.operation() instanceof Operation.Cast : SIGN_KEEPING.contains(builtin);
            return (builtin != null && NEVER_NEGATIVE.contains(builtin))
                    || (keepsSign
                            && apply.arguments().stream().allMatch(operand -> trace(rule, operand, sources, traced)));
        }
        Variable variable = Expressions.asVariable(expression).orElse(null);
        if (variable == null || !traced.add(variable)) {
            return variable != null;
        }
        for (Literal literal : rule.body()) {
            if ((literal instanceof Literal.Has has && has.attribute().equals(variable))
                    || (FixedVariables.isInput(literal) && literal.variables().contains(variable))) {
                return sources.add(new Source(rule, expression, List.of(literal)));
            }
        }
        return definition(rule, variable)
                .filter(value -> trace(rule, value, sources, traced))
                .isPresent();
    }
}
