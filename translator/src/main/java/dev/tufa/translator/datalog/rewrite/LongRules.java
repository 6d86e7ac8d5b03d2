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
 * Says where a body has grown past what one SQL block should hold. A backend plans many joins badly and parses nested
 * expressions on the stack. SQL also repeats a variable's expression wherever it is used, so a chain of assignments can
 * double in size at each link.
 */
final class LongRules {
    static final int MOST_DEPTH = 200;

    private static final int MOST_LOAD = 1000;
    private static final int JOIN_LOAD = 25;
    private static final int SUBQUERY_LOAD = 10;

    /** Most left joins turn out to be a column of a row that is read anyway. */
    private static final int LEFT_JOIN_LOAD = 5;

    private static final int TEST_LOAD = 2;
    private static final int MOST_OPERATIONS = 400;
    private static final int MOST_REPEATED_OPERATIONS = 5000;

    /** The levels of SQL that an operation takes, unless the backend has an operator for it. */
    private static final int EMULATED_DEPTH = 5;

    private static final Set<Builtin> OPERATORS = Set.of(Builtin.ADD, Builtin.SUBTRACT, Builtin.MULTIPLY);

    private final Map<Variable, Extent> extents = new HashMap<>();
    private int load;
    private int repeated;

    /** An expression as SQL writes it, with the expressions of its variables in their place. */
    private record Extent(int operations, int depth) {
        static final Extent NONE = new Extent(0, 0);

        Extent beside(Extent other) {
            return new Extent(operations + other.operations, Math.max(depth, other.depth));
        }
    }

    static boolean needsSplitting(Rule rule) {
        LongRules measure = new LongRules();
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

    /** Counts one more literal, and says whether the block should end before it. The count then starts anew. */
    boolean overflowsWith(Literal literal) {
        int inherited = literal.inputs().stream()
                .mapToInt(input -> extents.getOrDefault(input, Extent.NONE).operations())
                .sum();
        repeated += inherited;
        Extent extent = extent(expressions(literal));
        boolean overflows = load >= MOST_LOAD
                || inherited > MOST_OPERATIONS
                || repeated > MOST_REPEATED_OPERATIONS
                || (inherited > 0 && extent.depth() > MOST_DEPTH);
        if (overflows) {
            load = 0;
            repeated = 0;
            extents.clear();
            extent = extent(expressions(literal));
        }
        if (literal instanceof Literal.Let let) {
            extents.put(let.variable(), extent);
        }
        load += load(literal);
        return overflows;
    }

    private static int load(Literal literal) {
        if (literal instanceof Literal.Atom atom) {
            if (atom.polarity() == Literal.Polarity.OPTIONAL) {
                return LEFT_JOIN_LOAD;
            }
            boolean binds = atom.isPositive()
                    && atom.predicate().bound().size() < atom.predicate().arity();
            return binds ? JOIN_LOAD : SUBQUERY_LOAD;
        } else if (literal instanceof Literal.Test) {
            return TEST_LOAD;
        }
        boolean joins = literal instanceof Literal.Links
                || literal instanceof Literal.Has
                || literal instanceof Literal.Isa
                || literal instanceof Literal.Element;
        return joins ? JOIN_LOAD : 0;
    }

    private static List<Expression> expressions(Literal literal) {
        if (literal instanceof Literal.Let let) {
            return let.alternatives();
        } else if (literal instanceof Literal.Test test) {
            return test.operands();
        }
        return literal instanceof Literal.Element element ? List.of(element.list()) : List.of();
    }

    private Extent extent(List<Expression> expressions) {
        Extent total = Extent.NONE;
        for (Expression expression : expressions) {
            if (expression instanceof Expression.Ref ref) {
                total = total.beside(extents.getOrDefault(ref.variable(), Extent.NONE));
            } else {
                Extent operands = extent(expression.operands());
                total = total.beside(new Extent(operands.operations() + 1, operands.depth() + levels(expression)));
            }
        }
        return total;
    }
}
