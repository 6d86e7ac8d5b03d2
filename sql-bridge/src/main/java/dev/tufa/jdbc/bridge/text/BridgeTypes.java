package dev.tufa.jdbc.bridge.text;

import dev.tufa.jdbc.result.JdbcType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/** The type system in which Calcite prints the conversions of stored values. */
final class BridgeTypes {
    private static final int MOST_DIGITS = 1_000;

    /** Wide enough that no type rounds a stored value. */
    static final RelDataTypeSystem SYSTEM = new RelDataTypeSystemImpl() {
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
    };

    private BridgeTypes() {}
}
