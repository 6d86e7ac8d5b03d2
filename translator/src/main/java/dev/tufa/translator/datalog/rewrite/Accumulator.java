package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import java.util.List;
import java.util.Optional;

/**
 * An associative operation by which a recursive rule combines one result of its call with the cost of a step.
 *
 * @param sample an application of the operation
 * @param restFirst whether the result of the call is the left operand
 * @param step the other operand
 */
record Accumulator(Expression sample, boolean restFirst, Expression step) {

    /** Reads an expression as the variable {@code rest} combined with something else. */
    static Optional<Accumulator> of(Expression expression, Variable rest) {
        if (!isAssociative(expression)) {
            return Optional.empty();
        }
        Expression left = expression.operands().get(0);
        Expression right = expression.operands().get(1);
        if (isVariable(left, rest) || isVariable(right, rest)) {
            return Optional.of(
                    new Accumulator(expression, isVariable(left, rest), isVariable(left, rest) ? right : left));
        }
        // (rest + a) + b is rest + (a + b).
        return of(left, rest)
                .filter(inner -> inner.restFirst && operation(left).equals(operation(expression)))
                .map(inner -> new Accumulator(expression, true, inner.apply(inner.step, right)));
    }

    boolean isLike(Accumulator other) {
        return restFirst == other.restFirst && operation(sample).equals(operation(other.sample));
    }

    /** Combines the cost of the steps so far with that of the next. */
    Expression extend(Expression earlier, Expression next) {
        return restFirst ? apply(next, earlier) : apply(earlier, next);
    }

    private Expression apply(Expression left, Expression right) {
        return sample instanceof Expression.Apply apply
                ? new Expression.Apply(apply.operation(), List.of(left, right), apply.sort())
                : new Expression.Concat(left, right, sample.sort());
    }

    private static Optional<Operation> operation(Expression expression) {
        return expression instanceof Expression.Apply apply ? Optional.of(apply.operation()) : Optional.empty();
    }

    private static boolean isVariable(Expression expression, Variable variable) {
        return expression instanceof Expression.Ref ref && ref.variable().equals(variable);
    }

    /** A sum of doubles is not associative: it is rounded at each step. */
    private static boolean isAssociative(Expression expression) {
        if (expression instanceof Expression.Apply apply && apply.operation() instanceof Operation.Call call) {
            return call.parameters().equals(List.of(call.result(), call.result()))
                    && (call.builtin() == Builtin.MIN
                            || call.builtin() == Builtin.MAX
                            || (call.builtin() == Builtin.ADD && call.result() != ValueType.Primitive.DOUBLE));
        }
        return expression instanceof Expression.Concat;
    }
}
