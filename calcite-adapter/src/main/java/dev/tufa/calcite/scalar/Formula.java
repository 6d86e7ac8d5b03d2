package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * Builds a SQL template with named intermediate results, like {@code let} bindings, so that each is written and
 * computed once. The operands are the first placeholders, and each step takes the next number. The result is null if
 * any step, or any operand that is used twice, is null.
 */
final class Formula {
    private final Vocabulary sql;
    private final List<String> types;
    private final int operandCount;
    private final List<TemplateText> steps = new ArrayList<>();

    /** @param operandTypes as a {@code CAST} names them */
    Formula(Vocabulary sql, List<String> operandTypes) {
        this.sql = sql;
        this.types = new ArrayList<>(operandTypes);
        this.operandCount = operandTypes.size();
    }

    Vocabulary sql() {
        return sql;
    }

    /** Adds a step, and gives the placeholder that stands for its result. */
    String let(String type, String expression) {
        steps.add(TemplateText.parse("CAST(" + expression + " AS " + type + ")"));
        types.add(type);
        return "{" + (types.size() - 1) + "}";
    }

    String let(ValueType type, String expression) {
        return let(sql.type(type), expression);
    }

    SqlTemplate operator(String name, String body, RelDataType type) {
        return new FormulaOperator(
                name,
                body,
                type,
                new FormulaOperator.Bindings(sql, operandCount, List.copyOf(types), List.copyOf(steps)));
    }
}
