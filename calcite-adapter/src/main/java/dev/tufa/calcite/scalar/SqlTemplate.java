package dev.tufa.calcite.scalar;

import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** An operator that is printed from a template such as {@code FLOOR({0} / {1})}, and is otherwise opaque to Calcite. */
public class SqlTemplate extends SqlSpecialOperator {
    private static final int LOOSEST = 2;

    private final TemplateText text;

    /** @param name what the operator is called in printed algebra */
    public SqlTemplate(String name, String template, RelDataType type) {
        super(
                name,
                SqlKind.OTHER_FUNCTION,
                TemplateText.isAtomic(template) ? TemplateText.TIGHTEST : LOOSEST,
                true,
                ReturnTypes.explicit(type),
                null,
                null);
        this.text = TemplateText.parse(template);
    }

    /** The same as an aggregate. If the template is a single call, it also serves as a window function. */
    public static SqlAggFunction aggregate(String name, String template, RelDataType type) {
        return new Aggregate(name, template, type);
    }

    final TemplateText text() {
        return text;
    }

    @Override
    public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
        text.write(
                writer, (placeholder, precedence) -> call.operand(placeholder).unparse(writer, precedence, precedence));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SqlTemplate template && super.equals(other) && text.equals(template.text);
    }

    @Override
    public int hashCode() {
        return Objects.hash(getName(), text);
    }

    private static final class Aggregate extends SqlAggFunction {
        private final TemplateText text;
        private final boolean atomic;

        Aggregate(String name, String template, RelDataType type) {
            super(
                    name,
                    null,
                    SqlKind.OTHER_FUNCTION,
                    binding -> type,
                    null,
                    null,
                    SqlFunctionCategory.SYSTEM,
                    false,
                    false,
                    Optionality.FORBIDDEN);
            this.text = TemplateText.parse(template);
            this.atomic = TemplateText.isAtomic(template);
        }

        @Override
        public void unparse(SqlWriter writer, SqlCall call, int leftPrecedence, int rightPrecedence) {
            TemplateText.print(writer, atomic ? "" : "(");
            text.write(
                    writer,
                    (placeholder, precedence) -> call.operand(placeholder).unparse(writer, precedence, precedence));
            if (!atomic) {
                writer.literal(")");
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Aggregate aggregate && super.equals(other) && text.equals(aggregate.text);
        }

        @Override
        public int hashCode() {
            return Objects.hash(getName(), text);
        }
    }
}
