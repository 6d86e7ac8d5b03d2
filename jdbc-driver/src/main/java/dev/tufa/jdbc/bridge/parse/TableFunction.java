package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlTableFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;

/** A stored function, or {@code typeql(text, given...)}, as Calcite sees it. */
public final class TableFunction extends SqlFunction implements SqlTableFunction {
    private final Function<SqlCall, Signature> signatures;

    /** The operands of a call, and the columns of its rows. */
    public record Signature(List<ResultColumn> parameters, List<ResultColumn> columns) {}

    private TableFunction(String name, Function<SqlCall, Signature> signatures) {
        super(
                new SqlIdentifier(name, SqlParserPos.ZERO),
                ReturnTypes.CURSOR,
                (binding, result, operands) -> inferOperands(signatures.apply(binding.getCall()), binding, operands),
                OperandTypes.VARIADIC,
                null,
                SqlFunctionCategory.USER_DEFINED_TABLE_FUNCTION);
        this.signatures = signatures;
    }

    static TableFunction stored(BridgeFunction function) {
        Signature signature = new Signature(
                function.parameters(),
                function.columns().stream().map(BridgeColumn::asResult).toList());
        return new TableFunction(function.name(), call -> signature);
    }

    static TableFunction typeql(Function<String, Signature> queries) {
        return new TableFunction(BridgeCatalog.TYPEQL_FUNCTION, call -> {
            Signature query = queries.apply(queryText(call));
            List<ResultColumn> parameters =
                    new ArrayList<>(List.of(new ResultColumn("query", JdbcType.VARCHAR, false)));
            parameters.addAll(query.parameters());
            return new Signature(parameters, query.columns());
        });
    }

    /** The TypeQL that a call of {@code typeql} holds. */
    public static String queryText(SqlCall call) {
        if (call.operandCount() == 0 || !(call.operand(0) instanceof SqlCharStringLiteral literal)) {
            throw new TufaException(
                            ErrorCode.INVALID_SQL_QUERY, "The function 'typeql' needs its query as a string literal.")
                    .withHint("Pass values as further arguments, which fill the query's given variables.");
        }
        return literal.getValueAs(String.class);
    }

    private static void inferOperands(Signature signature, SqlCallBinding binding, RelDataType[] operands) {
        for (int index = 0;
                index < Math.min(operands.length, signature.parameters().size());
                index++) {
            operands[index] =
                    BridgeTypes.relational(signature.parameters().get(index).type(), binding.getTypeFactory());
        }
    }

    /** Checks only the number of operands. Each is later converted to its parameter's type, as a bound value is. */
    @Override
    public boolean checkOperandTypes(SqlCallBinding binding, boolean throwOnFailure) {
        int expected = signatures.apply(binding.getCall()).parameters().size();
        if (binding.getOperandCount() != expected) {
            throw new TufaException(
                    ErrorCode.INVALID_SQL_QUERY,
                    "The function '" + getName() + "' takes " + expected + (expected == 1 ? " argument" : " arguments")
                            + " here, not " + binding.getOperandCount() + ".");
        }
        return true;
    }

    @Override
    public SqlReturnTypeInference getRowTypeInference() {
        return binding -> BridgeTypes.row(
                signatures.apply(((SqlCallBinding) binding).getCall()).columns(), binding.getTypeFactory());
    }
}
