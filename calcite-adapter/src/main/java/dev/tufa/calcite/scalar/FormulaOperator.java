package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWriter;
import org.jspecify.annotations.Nullable;

/**
 * The Calcite operator for a finished {@link Formula}. A large operand that is used twice is bound to a name like a
 * step, so that the SQL of nested operations grows linearly rather than exponentially. This is decided while printing,
 * since only then has a projection been merged into the operands, and is their size known.
 */
final class FormulaOperator extends SqlTemplate {
    private static final int MAX_REPEATED_WEIGHT = 24;

    private final Bindings bindings;

    /** @param types of the operands and then of the steps */
    record Bindings(Vocabulary sql, int operandCount, List<String> types, List<TemplateText> steps) {}

    /**
     * The size of an expression.
     *
     * @param weight roughly, the number of nodes printed
     * @param height how deeply bindings nest in it. This is part of their names, so that nested formulas do not clash
     */
    private record Measure(long weight, int height) {}

    private record Layout(List<Integer> bound, Measure measure) {}

    FormulaOperator(String name, String body, RelDataType type, Bindings bindings) {
        super(name, body, type);
        this.bindings = bindings;
    }

    @Override
    public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
        Layout layout = mayBind() ? layout(call) : null;
        if (layout == null || layout.bound().isEmpty()) {
            super.unparse(writer, call, leftPrecedence, rightPrecedence);
            return;
        }
        TemplateText.Filler reference = (placeholder, precedence) -> {
            if (layout.bound().contains(placeholder)) {
                String variable = variable(layout, placeholder);
                writer.literal(
                        bindings.sql().reference(variable, bindings.types().get(placeholder)));
            } else {
                call.operand(placeholder).unparse(writer, precedence, precedence);
            }
        };
        List<String> variables = layout.bound().stream()
                .map(placeholder -> variable(layout, placeholder))
                .toList();
        TemplateText.parse(bindings.sql().binding(variables)).write(writer, (position, precedence) -> {
            if (position == variables.size()) {
                text().write(writer, reference);
                return;
            }
            int placeholder = layout.bound().get(position);
            if (placeholder < bindings.operandCount()) {
                call.operand(placeholder).unparse(writer, 0, 0);
            } else {
                bindings.steps().get(placeholder - bindings.operandCount()).write(writer, reference);
            }
        });
    }

    private boolean mayBind() {
        return !bindings.steps().isEmpty()
                || IntStream.range(0, bindings.operandCount()).anyMatch(placeholder -> uses(placeholder) > 1);
    }

    private static String variable(Layout layout, int placeholder) {
        return "tufa_" + layout.measure().height() + "_" + placeholder;
    }

    private Layout layout(SqlCall call) {
        List<Integer> bound = new ArrayList<>();
        long weight = 1;
        int height = 0;
        for (int placeholder = 0; placeholder < bindings.operandCount(); placeholder++) {
            Measure operand = measure(call.operand(placeholder));
            int uses = uses(placeholder);
            boolean binds = uses > 1 && operand.weight() > MAX_REPEATED_WEIGHT;
            if (binds) {
                bound.add(placeholder);
            }
            weight += operand.weight() * (binds ? 1 : uses);
            height = Math.max(height, operand.height());
        }
        for (int placeholder = bindings.operandCount();
                placeholder < bindings.types().size();
                placeholder++) {
            bound.add(placeholder);
            weight += MAX_REPEATED_WEIGHT;
        }
        return new Layout(bound, new Measure(weight, bound.isEmpty() ? height : height + 1));
    }

    private int uses(int placeholder) {
        return text().uses(placeholder)
                + bindings.steps().stream()
                        .mapToInt(step -> step.uses(placeholder))
                        .sum();
    }

    private static Measure measure(@Nullable SqlNode node) {
        List<? extends @Nullable SqlNode> children = List.of();
        if (node instanceof SqlCall call) {
            if (call.getOperator() instanceof FormulaOperator formula) {
                return formula.layout(call).measure();
            }
            children = call.getOperandList();
        } else if (node instanceof SqlNodeList list) {
            children = list;
        }
        long weight = 1;
        int height = 0;
        for (SqlNode child : children) {
            Measure part = measure(child);
            weight += part.weight();
            height = Math.max(height, part.height());
        }
        return new Measure(weight, height);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FormulaOperator formula && super.equals(other) && bindings.equals(formula.bindings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(super.hashCode(), bindings.steps());
    }
}
