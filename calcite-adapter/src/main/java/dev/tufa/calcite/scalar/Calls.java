package dev.tufa.calcite.scalar;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.type.SqlTypeName;

/** Builds Calcite calls from SQL templates and {@link Formula formulas}, and gives them Calcite types. */
record Calls(Vocabulary sql, RexBuilder builder) {
    /** An approximate and nullable Calcite type. That is enough, since Calcite only prints the algebra. */
    RelDataType type(ColumnType type) {
        ValueType valueType = ValueCodec.valueType(type);
        SqlTypeName name = switch (valueType instanceof Primitive primitive ? primitive : Primitive.STRING) {
            case BOOLEAN -> SqlTypeName.BOOLEAN;
            case INTEGER, DATE -> SqlTypeName.BIGINT;
            case DOUBLE -> SqlTypeName.DOUBLE;
            case DECIMAL, DATETIME, DURATION -> SqlTypeName.DECIMAL;
            case DATETIME_TZ, STRING -> SqlTypeName.VARCHAR;
        };
        return type(name);
    }

    RelDataType type(ValueType type) {
        return type(new ColumnType.Native(type));
    }

    RelDataType type(SqlTypeName name) {
        RelDataTypeFactory types = builder.getTypeFactory();
        return types.createTypeWithNullability(types.createSqlType(name), true);
    }

    RelDataType arrayType(RelDataType element) {
        RelDataTypeFactory types = builder.getTypeFactory();
        return types.createTypeWithNullability(types.createArrayType(element, -1), true);
    }

    RexNode template(String name, String template, RelDataType type, List<RexNode> operands) {
        return builder.makeCall(type, new SqlTemplate(name, template, type), operands);
    }

    /** @param operandTypes as a {@code CAST} names them */
    RexNode formula(
            String name,
            RelDataType type,
            List<RexNode> operands,
            List<String> operandTypes,
            Function<Formula, String> body) {
        Formula formula = new Formula(sql, operandTypes);
        String text = body.apply(formula);
        return builder.makeCall(type, formula.operator(name, text, type), operands);
    }

    /** A formula of one value. */
    RexNode unary(String name, RelDataType type, RexNode operand, ValueType source, Function<Formula, String> body) {
        return formula(name, type, List.of(operand), List.of(sql.type(source)), body);
    }

    /** Text computed from other types has the database's collation, which this replaces by that of native text. */
    RexNode collated(RexNode value, ColumnType type) {
        String template = sql.collated("{0}", type);
        return template.equals("{0}") ? value : template("collate", template, value.getType(), List.of(value));
    }

    /** Unwraps a call of the named template to its first operand, and returns any other expression unchanged. */
    static RexNode without(String name, RexNode expression) {
        return expression instanceof RexCall call
                        && call.getOperator() instanceof SqlTemplate
                        && call.getOperator().getName().equals(name)
                ? call.getOperands().get(0)
                : expression;
    }

    /** Whether an expression is the same for every row. */
    static boolean isInvariant(RexNode expression) {
        return expression instanceof RexCall call
                ? call.getOperator() instanceof SqlTemplate
                        && call.getOperands().stream().allMatch(Calls::isInvariant)
                : RexUtil.isConstant(expression);
    }
}
