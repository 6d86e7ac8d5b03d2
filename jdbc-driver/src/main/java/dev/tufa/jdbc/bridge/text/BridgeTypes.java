package dev.tufa.jdbc.bridge.text;

import static java.util.Objects.requireNonNull;

import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** The type system that the bridge gives Calcite, and the mapping between Calcite's types and JDBC's. */
public final class BridgeTypes {
    /** The digits of a decimal whose size the query does not state. */
    private static final int MOST_DIGITS = 1_000;

    /** Wide enough that no inferred type rounds a stored value; a mean of integers is a double. */
    public static final RelDataTypeSystem SYSTEM = new RelDataTypeSystemImpl() {
        @Override
        public int getMaxPrecision(SqlTypeName type) {
            return switch (type) {
                case DECIMAL -> MOST_DIGITS;
                case TIME, TIMESTAMP, TIMESTAMP_TZ, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> 9;
                case VARCHAR, CHAR -> JdbcType.VARCHAR.precision();
                default -> super.getMaxPrecision(type);
            };
        }

        @Override
        public int getMaxScale(SqlTypeName type) {
            return type == SqlTypeName.DECIMAL ? MOST_DIGITS / 2 : super.getMaxScale(type);
        }

        @Override
        public boolean shouldConvertRaggedUnionTypesToVarying() {
            return true;
        }

        @Override
        public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
            return SqlTypeUtil.isIntType(argument) ? like(argument, SqlTypeName.BIGINT, factory) : argument;
        }

        @Override
        public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
            return SqlTypeUtil.isDecimal(argument)
                    ? factory.createTypeWithNullability(relational(JdbcType.DECIMAL, factory), argument.isNullable())
                    : like(argument, SqlTypeName.DOUBLE, factory);
        }

        @Override
        public RelDataType deriveCovarType(RelDataTypeFactory factory, RelDataType first, RelDataType second) {
            return like(first, SqlTypeName.DOUBLE, factory);
        }
    };

    private BridgeTypes() {}

    private static RelDataType like(RelDataType argument, SqlTypeName name, RelDataTypeFactory factory) {
        return factory.createTypeWithNullability(factory.createSqlType(name), argument.isNullable());
    }

    /** Calcite's type for a column of the bridge. */
    public static RelDataType relational(JdbcType type, RelDataTypeFactory factory) {
        return switch (type.kind()) {
            case BOOLEAN, BIGINT, DOUBLE, DATE ->
                factory.createSqlType(SqlTypeName.valueOf(type.kind().name()));
            case DECIMAL -> factory.createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale());
            case TIMESTAMP -> factory.createSqlType(SqlTypeName.TIMESTAMP, type.scale());
            case TIMESTAMP_WITH_TIMEZONE -> factory.createSqlType(SqlTypeName.TIMESTAMP_TZ, type.scale());
            case ARRAY -> factory.createArrayType(relational(requireNonNull(type.element()), factory), -1);
            default -> factory.createSqlType(SqlTypeName.VARCHAR);
        };
    }

    /** The row type of some columns. */
    public static RelDataType row(List<ResultColumn> columns, RelDataTypeFactory factory) {
        RelDataTypeFactory.Builder row = factory.builder();
        for (ResultColumn column : columns) {
            row.add(column.name(), relational(column.type(), factory)).nullable(column.nullable());
        }
        return row.build();
    }

    /** The JDBC type of an expression. A type without a JDBC counterpart is read as text. */
    public static JdbcType jdbc(RelDataType type) {
        return switch (type.getSqlTypeName()) {
            case BOOLEAN -> JdbcType.BOOLEAN;
            case TINYINT, SMALLINT, INTEGER -> JdbcType.INTEGER;
            case BIGINT -> JdbcType.BIGINT;
            case FLOAT, REAL, DOUBLE -> JdbcType.DOUBLE;
            case DECIMAL -> JdbcType.DECIMAL.sized(type.getPrecision(), type.getScale());
            case DATE -> JdbcType.DATE;
            case TIME -> JdbcType.TIME;
            case TIMESTAMP -> JdbcType.TIMESTAMP;
            case TIMESTAMP_TZ, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> JdbcType.TIMESTAMP_WITH_TIME_ZONE;
            case ARRAY -> jdbc(requireNonNull(type.getComponentType())).array();
            default -> JdbcType.VARCHAR;
        };
    }

    /** Whether a decimal type stands for "any number", as a bare {@code DECIMAL} does. */
    static boolean isUnbounded(JdbcType decimal) {
        return decimal.precision() >= MOST_DIGITS;
    }
}
