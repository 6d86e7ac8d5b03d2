package dev.tufa.calcite.sql;

import dev.tufa.error.stop.Checkpoint;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.rel2sql.SqlImplementor;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.pretty.SqlPrettyWriter;
import org.jspecify.annotations.Nullable;

/**
 * Prints one row expression with Calcite's unparser. The caller supplies the SQL of columns, parameters and subqueries.
 */
final class ExpressionWriter extends SqlImplementor.SimpleContext {
    private static final int LONGEST_CHAIN = 64;

    private final SqlDialect dialect;
    private final Map<CorrelationId, List<String>> correlations;
    private final IntFunction<String> parameters;
    private final Function<RelNode, String> subqueries;

    ExpressionWriter(
            SqlDialect dialect,
            List<String> fields,
            Map<CorrelationId, List<String>> correlations,
            IntFunction<String> parameters,
            Function<RelNode, String> subqueries) {
        super(dialect, index -> new Verbatim(fields.get(index)));
        this.dialect = dialect;
        this.correlations = correlations;
        this.parameters = parameters;
        this.subqueries = subqueries;
    }

    String write(RexNode expression) {
        Checkpoint.poll();
        return write(toSql(null, expression));
    }

    String write(AggregateCall call) {
        return write(call.getAggregation()
                .createCall(
                        SqlParserPos.ZERO,
                        call.getArgList().stream().map(this::field).toList()));
    }

    private String write(SqlNode node) {
        SqlPrettyWriter writer = new SqlPrettyWriter(
                SqlPrettyWriter.config().withDialect(dialect).withAlwaysUseParentheses(false));
        node.unparse(writer, 0, 0);
        return writer.toString();
    }

    @Override
    public SqlNode toSql(@Nullable RexProgram program, RexNode expression) {
        if (expression instanceof RexDynamicParam parameter) {
            return new Verbatim(parameters.apply(parameter.getIndex()));
        } else if (expression instanceof RexSubQuery subquery) {
            return new Verbatim((subquery.isA(SqlKind.EXISTS) ? "EXISTS " : "") + subqueries.apply(subquery.rel));
        } else if (expression instanceof RexFieldAccess access
                && access.getReferenceExpr() instanceof RexCorrelVariable variable) {
            return new Verbatim(Objects.requireNonNull(correlations.get(variable.id))
                    .get(access.getField().getIndex()));
        } else if (expression instanceof RexCall call
                && (call.isA(SqlKind.AND) || call.isA(SqlKind.OR))
                && call.getOperands().size() > LONGEST_CHAIN) {
            // Calcite prints a chain by recursing on its length, so a long one is written as two halves.
            List<RexNode> operands = call.getOperands();
            int middle = operands.size() / 2;
            return call.getOperator()
                    .createCall(
                            SqlParserPos.ZERO,
                            toSql(program, call.clone(call.getType(), operands.subList(0, middle))),
                            toSql(program, call.clone(call.getType(), operands.subList(middle, operands.size()))));
        }
        return super.toSql(program, expression);
    }

    private static final class Verbatim extends SqlIdentifier {
        private final String text;

        Verbatim(String text) {
            super(text, SqlParserPos.ZERO);
            this.text = text;
        }

        @Override
        public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
            writer.literal(text);
        }
    }
}
