package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Builtin;
import dev.tufa.value.operation.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Measures a rule's body literal by literal, and says where it must be split to keep each SQL block manageable.
 * Backends plan many joins badly, and parse nested expressions recursively. SQL also repeats a variable's expression at
 * each use, so a chain of assignments can double in size at each step.
 */
final class BodySize {
    static final int MAX_DEPTH = 200;

    private static final int MAX_WEIGHT = 1000;
    private static final int JOIN_WEIGHT = 25;
    private static final int SUBQUERY_WEIGHT = 10;

    /** Low, because most left joins become a nullable column of a table that is read anyway. */
    private static final int LEFT_JOIN_WEIGHT = 5;

    private static final int TEST_WEIGHT = 2;
    private static final int MAX_OPERATIONS = 400;
    private static final int MAX_REPEATED_OPERATIONS = 5000;

    /** The depth of SQL that is assumed for an operation which is not a plain SQL operator. */
    private static final int EMULATED_DEPTH = 5;

    private static final Set<Builtin> OPERATORS = Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY);

    private final Map<Variable, Size> sizes = new HashMap<>();
    private int weight;
    private int repeated;

    /** The size of an expression once its variables are replaced by their own expressions. */
    private record Size(int operations, int depth) {
        static final Size NONE = new Size(0, 0);

        Size plus(Size other) {
            return new Size(operations + other.operations, Math.max(depth, other.depth));
        }
    }

    static boolean needsSplitting(Rule rule) {
        BodySize measure = new BodySize();
        return rule.body().stream().anyMatch(measure::overflowsWith);
    }

    /** The depth that the outermost operation of an expression adds to that of its operands. */
    static int levels(Expression expression) {
        if (expression.operands().isEmpty() || expression instanceof Expression.ValueOf) {
            return 0;
        }
        boolean operator = expression instanceof Expression.Apply apply
                && apply.operation() instanceof Operation.Call call
                && OPERATORS.contains(call.builtin())
                && (call.result() == ValueType.Primitive.INTEGER || call.result() == ValueType.Primitive.DOUBLE);
        return operator ? 1 : EMULATED_DEPTH;
    }

    /** Adds a literal, and says whether the body must be split before it. If so, measuring restarts from it. */
    boolean overflowsWith(Literal literal) {
        int inherited = literal.inputs().stream()
                .mapToInt(input -> sizes.getOrDefault(input, Size.NONE).operations())
                .sum();
        repeated += inherited;
        Size size = size(literal.expressions());
        boolean overflows = weight >= MAX_WEIGHT
                || inherited > MAX_OPERATIONS
                || repeated > MAX_REPEATED_OPERATIONS
                || (inherited > 0 && size.depth() > MAX_DEPTH);
        if (overflows) {
            weight = 0;
            repeated = 0;
            sizes.clear();
            size = size(literal.expressions());
        }
        if (literal instanceof Literal.Let let) {
            sizes.put(let.variable(), size);
        }
        weight += weight(literal);
        return overflows;
    }

    private static int weight(Literal literal) {
        if (literal instanceof Literal.Atom atom) {
            if (atom.polarity() == Literal.Polarity.OPTIONAL) {
                return LEFT_JOIN_WEIGHT;
            }
            boolean binds = atom.isPositive()
                    && atom.predicate().bound().size() < atom.predicate().arity();
            return binds ? JOIN_WEIGHT : SUBQUERY_WEIGHT;
        } else if (literal instanceof Literal.Test) {
            return TEST_WEIGHT;
        }
        boolean joins = literal instanceof Literal.Links
                || literal instanceof Literal.Has
                || literal instanceof Literal.Materialized
                || literal instanceof Literal.Isa
                || literal instanceof Literal.Element;
        return joins ? JOIN_WEIGHT : 0;
    }

    private Size size(List<Expression> expressions) {
        Size total = Size.NONE;
        for (Expression expression : expressions) {
            if (expression instanceof Expression.Ref ref) {
                total = total.plus(sizes.getOrDefault(ref.variable(), Size.NONE));
            } else {
                Size operands = size(expression.operands());
                total = total.plus(new Size(operands.operations() + 1, operands.depth() + levels(expression)));
            }
        }
        return total;
    }
}
