package dev.tufa.calcite.lower;

import dev.tufa.calcite.block.Environment;
import dev.tufa.translator.datalog.Condition;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexNode;

/**
 * Looks ahead in a rule for an equality {@code $x == expression}, so that the join which binds {@code $x} can use it as
 * a look-up key.
 */
final class Equalities {
    private static final Set<ValueType> EXACT =
            Set.of(ValueType.Primitive.INTEGER, ValueType.Primitive.STRING, ValueType.Primitive.DATE);

    private Equalities() {}

    /**
     * The value that the variable must equal, if it can be computed from what is already bound and cannot raise an
     * error.
     */
    static Optional<RexNode> valueOf(Variable variable, ValueType type, Environment environment) {
        for (Literal literal : environment.rule.body()) {
            if (literal instanceof Literal.Test test
                    && test.condition().equals(new Condition.Compares(Comparator.EQUAL))
                    && EXACT.contains(type)) {
                for (int side = 0; side < 2; side++) {
                    Expression own = test.operands().get(side);
                    Expression other = test.operands().get(1 - side);
                    if (isPlain(own) && own.variables().equals(Set.of(variable)) && isAtHand(other, environment)) {
                        Map<ValueType, RexNode> values =
                                ExpressionLowering.values(new ExpressionLowering(environment).lower(other));
                        return Optional.ofNullable(values.size() == 1 ? values.get(type) : null);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isPlain(Expression expression) {
        return expression instanceof Expression.Ref
                || (expression instanceof Expression.ValueOf value && isPlain(value.attribute()));
    }

    /**
     * Whether the expression can safely be computed now. A variable from {@code let} cannot be used: its expression may
     * fail on rows that later conditions drop.
     */
    private static boolean isAtHand(Expression expression, Environment environment) {
        if (expression instanceof Expression.Ref ref) {
            return environment.find(ref.variable()) != null
                    && environment.rule.body().stream()
                            .noneMatch(literal -> literal instanceof Literal.Let let
                                    && let.variable().equals(ref.variable()));
        }
        boolean total = expression instanceof Expression.ValueOf
                || expression instanceof Expression.Parameter
                || expression instanceof Expression.Constant
                || (expression instanceof Expression.Apply apply && Expressions.isTotal(apply.operation()));
        return total && expression.operands().stream().allMatch(operand -> isAtHand(operand, environment));
    }
}
