package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Derives how the value of an expression changes from how its variables do. */
final class Monotonicity {
    private final Map<Variable, Change> variables;
    private final Predicate<Expression> nonNegative;

    /** @param nonNegative tells whether an unchanged factor can be taken never to be negative */
    Monotonicity(Map<Variable, Change> variables, Predicate<Expression> nonNegative) {
        this.variables = variables;
        this.nonNegative = nonNegative;
    }

    Change of(Variable variable) {
        return variables.getOrDefault(variable, Change.NONE);
    }

    Change of(Expression expression) {
        if (expression instanceof Expression.Ref ref) {
            return of(ref.variable());
        }
        List<Change> operands = expression.operands().stream().map(this::of).toList();
        if (operands.stream().allMatch(Change.NONE::equals)) {
            return Change.NONE;
        } else if (expression instanceof Expression.ValueOf || expression instanceof Expression.Length) {
            return operands.get(0);
        } else if (expression instanceof Expression.Concat) {
            return operands.get(0).plus(operands.get(1));
        }
        return expression instanceof Expression.Apply apply ? of(apply, operands) : Change.ANY;
    }

    /** Whether the changes can decide if the expression is empty. */
    boolean mayVanish(Expression expression) {
        return of(expression) != Change.NONE
                && ((expression instanceof Expression.Apply apply
                                && apply.operation().mayBeEmpty())
                        || expression.operands().stream().anyMatch(this::mayVanish));
    }

    private Change of(Expression.Apply apply, List<Change> operands) {
        Operation operation = apply.operation();
        Change first = operands.get(0);
        Change last = operands.get(operands.size() - 1);
        boolean numeric = operation.result().isNumeric()
                && operation.parameters().stream().allMatch(ValueType::isNumeric);
        if (operation instanceof Operation.Cast) {
            return numeric ? first.weak() : Change.ANY;
        }
        if (!(operation instanceof Operation.Call call)) {
            return Change.ANY;
        } else if (call.builtin() == Builtin.ADD && call.result() == ValueType.Primitive.STRING) {
            return first.isStrict() ? first : first == Change.NONE ? last : first.plus(last.weak());
        } else if (call.builtin() == Builtin.ADD && call.result() == ValueType.Primitive.DURATION) {
            return first.plus(last);
        } else if (!numeric) {
            return Change.ANY;
        }
        Change exact = switch (call.builtin()) {
            case ADD -> first.plus(last);
            case SUBTRACT -> first.plus(last.reversed());
            case MIN, MAX, CEIL, FLOOR, ROUND -> first.plus(last).weak();
            case MULTIPLY ->
                last == Change.NONE
                        ? scaled(first, apply.arguments().get(1))
                        : first == Change.NONE ? scaled(last, apply.arguments().get(0)) : Change.ANY;
            case DIVIDE -> last == Change.NONE ? scaled(first, apply.arguments().get(1)) : Change.ANY;
            default -> Change.ANY;
        };
        // Rounding can make two different doubles equal.
        return call.result() == ValueType.Primitive.DOUBLE ? exact.weak() : exact;
    }

    private Change scaled(Change change, Expression factor) {
        return change.isOrdered() && nonNegative.test(factor) ? change.weak() : Change.ANY;
    }
}
