package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.result.JdbcType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Calcite's validator, corrected where it infers another type than the one that the backends compute. */
final class BridgeValidator extends SqlValidatorImpl {
    BridgeValidator(
            SqlOperatorTable operators, SqlValidatorCatalogReader reader, RelDataTypeFactory factory, Config config) {
        super(operators, reader, factory, config);
    }

    @Override
    public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
        if (!(node instanceof SqlCall call) || getValidatedNodeTypeIfKnown(node) != null) {
            return super.deriveType(scope, node);
        }
        if (call.isA(SqlKind.BINARY_ARITHMETIC) && call.operandCount() == 2) {
            typeOperand(call, 0, scope);
            typeOperand(call, 1, scope);
        }
        RelDataType type = super.deriveType(scope, call);
        if (call.getKind() == SqlKind.WITHIN_GROUP
                && call.operand(0).getKind() == SqlKind.PERCENTILE_CONT
                && SqlTypeUtil.isNumeric(type)) {
            // Calcite gives the percentile the type of its inputs, but it is interpolated between two of them.
            return retype(call, type, typeFactory.createSqlType(SqlTypeName.DOUBLE));
        } else if (SqlTypeUtil.isDate(type)
                && call.isA(SqlKind.BINARY_ARITHMETIC)
                && call.getOperandList().stream().anyMatch(operand -> hasTimeOfDay(deriveType(scope, operand)))) {
            return retype(call, type, BridgeTypes.relational(JdbcType.TIMESTAMP, typeFactory));
        }
        return type;
    }

    /** Types the parameter of {@code age + ?} by the other operand. In a comparison, Calcite does that too late. */
    private void typeOperand(SqlCall call, int index, SqlValidatorScope scope) {
        SqlNode operand = call.operand(index);
        if (operand instanceof SqlDynamicParam && !isTyped(operand)) {
            RelDataType type = deriveType(scope, call.operand(1 - index));
            if (SqlTypeUtil.isNumeric(type)) {
                super.inferUnknownTypes(type, scope, operand);
            } else if (SqlTypeUtil.isInterval(type) && call.getKind() == SqlKind.TIMES) {
                super.inferUnknownTypes(typeFactory.createSqlType(SqlTypeName.BIGINT), scope, operand);
            }
        }
    }

    private boolean isTyped(SqlNode node) {
        RelDataType known = getValidatedNodeTypeIfKnown(node);
        return known != null && !known.equals(getUnknownType());
    }

    private static boolean hasTimeOfDay(RelDataType type) {
        return SqlTypeName.DAY_INTERVAL_TYPES.contains(type.getSqlTypeName())
                && type.getSqlTypeName() != SqlTypeName.INTERVAL_DAY;
    }

    private RelDataType retype(SqlCall call, RelDataType derived, RelDataType actual) {
        RelDataType type = typeFactory.createTypeWithNullability(actual, derived.isNullable());
        setValidatedNodeType(call, type);
        return type;
    }

    /** A parameter whose context implies no type is text, as in {@code SELECT ?}. */
    @Override
    protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
        boolean untyped = node instanceof SqlDynamicParam && inferred.equals(getUnknownType());
        if (!untyped) {
            if (node.getKind() == SqlKind.MOD) {
                deriveType(scope, node);
            }
            super.inferUnknownTypes(inferred, scope, node);
        } else if (!isTyped(node)) {
            super.inferUnknownTypes(typeFactory.createSqlType(SqlTypeName.VARCHAR), scope, node);
        }
    }
}
