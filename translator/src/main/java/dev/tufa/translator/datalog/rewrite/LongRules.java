package dev.tufa.translator.datalog.rewrite;

import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Variable;
import java.util.HashMap;
import java.util.Map;

/**
 * Says where a body has grown past what one SQL block should hold. A backend plans many joins badly, and SQL repeats a
 * variable's expression wherever it is used, so a chain of assignments can double in size at each link.
 */
final class LongRules {
    private static final int MOST_JOINS = 40;
    private static final int MOST_OPERATIONS = 400;

    private final Map<Variable, Integer> sizes = new HashMap<>();
    private int joins;

    static boolean needsSplitting(Rule rule) {
        LongRules measure = new LongRules();
        return rule.body().stream().anyMatch(measure::overflowsWith);
    }

    /** Counts one more literal, and says whether the block should end before it. The count then starts anew. */
    boolean overflowsWith(Literal literal) {
        boolean overflows = joins >= MOST_JOINS
                || literal.inputs().stream().mapToInt(this::size).sum() > MOST_OPERATIONS;
        if (overflows) {
            joins = 0;
            sizes.clear();
        }
        if (literal instanceof Literal.Let let) {
            sizes.put(
                    let.variable(),
                    let.alternatives().stream().mapToInt(this::size).sum());
        } else if (literal instanceof Literal.Links
                || literal instanceof Literal.Has
                || literal instanceof Literal.Isa) {
            joins++;
        }
        return overflows;
    }

    private int size(Variable variable) {
        return sizes.getOrDefault(variable, 0);
    }

    private int size(Expression expression) {
        return expression instanceof Expression.Ref ref
                ? size(ref.variable())
                : 1 + expression.operands().stream().mapToInt(this::size).sum();
    }
}
