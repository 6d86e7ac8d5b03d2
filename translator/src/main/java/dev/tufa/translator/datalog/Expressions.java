package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import dev.tufa.value.operation.Reducer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Inspects and transforms expression trees. */
public final class Expressions {
    private static final Set<Builtin> TOTAL = Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY);

    private Expressions() {}

    static List<Variable> variables(List<Expression> expressions) {
        Set<Variable> variables = new LinkedHashSet<>();
        for (Expression expression : expressions) {
            variables.addAll(expression.variables());
        }
        return List.copyOf(variables);
    }

    static List<Expression> rename(List<Expression> expressions, UnaryOperator<Variable> renaming) {
        return expressions.stream().map(one -> rename(one, renaming)).toList();
    }

    static Expression rename(Expression expression, UnaryOperator<Variable> renaming) {
        if (expression instanceof Expression.Ref ref) {
            return new Expression.Ref(renaming.apply(ref.variable()), ref.sort());
        }
        return mapOperands(expression, operand -> rename(operand, renaming));
    }

    /** Whether the expression is a value written in the query, which is sent as a constant or as a parameter. */
    public static boolean isLiteral(Expression expression) {
        return expression instanceof Expression.Parameter || expression instanceof Expression.Constant;
    }

    /** Whether the expression only reads an existing value or a part of one, and so builds no new value. */
    public static boolean isSelection(Expression expression) {
        boolean computes = expression instanceof Expression.Apply
                || expression instanceof Expression.ListOf
                || expression instanceof Expression.Concat
                || expression instanceof Expression.Range;
        return !computes && expression.operands().stream().allMatch(Expressions::isSelection);
    }

    /** The same expression over other operands. */
    public static Expression mapOperands(Expression expression, UnaryOperator<Expression> mapping) {
        List<Expression> operands = expression.operands().stream().map(mapping).toList();
        if (expression instanceof Expression.ValueOf) {
            return new Expression.ValueOf(operands.get(0), expression.sort());
        } else if (expression instanceof Expression.Apply apply) {
            return new Expression.Apply(apply.operation(), operands, expression.sort());
        } else if (expression instanceof Expression.ListOf) {
            return new Expression.ListOf(operands, expression.sort());
        } else if (expression instanceof Expression.Index) {
            return new Expression.Index(operands.get(0), operands.get(1), expression.sort());
        } else if (expression instanceof Expression.Slice) {
            return new Expression.Slice(operands.get(0), operands.get(1), operands.get(2));
        } else if (expression instanceof Expression.Concat) {
            return new Expression.Concat(operands.get(0), operands.get(1), expression.sort());
        } else if (expression instanceof Expression.Length) {
            return new Expression.Length(operands.get(0));
        } else if (expression instanceof Expression.Range) {
            return new Expression.Range(operands.get(0), operands.get(1));
        } else if (expression instanceof Expression.IidOf) {
            return new Expression.IidOf(operands.get(0));
        }
        return expression;
    }

    /** The variable whose value the expression is, if it computes nothing. */
    public static Optional<Variable> asVariable(Expression expression) {
        if (expression instanceof Expression.ValueOf value) {
            return asVariable(value.attribute());
        }
        return expression instanceof Expression.Ref ref ? Optional.of(ref.variable()) : Optional.empty();
    }

    /** Whether the expression raises an error for some values of its variables. */
    public static boolean mayFail(Expression expression) {
        boolean partial = expression instanceof Expression.Index
                || (expression instanceof Expression.Apply apply && !isTotal(apply.operation()));
        return (partial && !expression.variables().isEmpty())
                || expression.operands().stream().anyMatch(Expressions::mayFail);
    }

    /**
     * Whether an operation is taken never to fail. Overflow is ignored, since guarding every sum would hide too many
     * comparisons from the database's indexes and joins.
     */
    public static boolean isTotal(Operation operation) {
        return !operation.mayFail()
                || (operation instanceof Operation.Call call
                        && TOTAL.contains(call.builtin())
                        && !scalesDuration(call));
    }

    /** Such a product fails for any negative factor. */
    private static boolean scalesDuration(Operation.Call call) {
        return call.builtin() == Builtin.MULTIPLY && call.isOnTimes();
    }

    /** What a reducer gives when there is nothing to reduce. */
    public static Expression ofNoRows(Reducer reducer, Sort sort) {
        if (sort instanceof Sort.Values values) {
            return reducer.mayBeEmpty()
                    ? new Expression.Empty(sort)
                    : new Expression.Constant(
                            reducer.reduce(values.valueType(), List.of()).orElseThrow());
        }
        return new Expression.ListOf(List.of(), sort);
    }
}
