package dev.tufa.mapping.layout;

import dev.tufa.value.ValueType;
import dev.tufa.value.ValueType.Primitive;

/** What a column holds, and so how its content becomes a value. */
public sealed interface ColumnType {
    /** The type of native instance ids. */
    ColumnType ID = new Id();

    /** A {@code BIGINT} made by {@link NativeIds}. */
    record Id() implements ColumnType {}

    /** Tufa's own encoding of a value type. List positions and type tags are native integers. */
    record Native(ValueType valueType) implements ColumnType {}

    /**
     * A column of a user's table.
     *
     * @param typeName the backend's own spelling of the type, ready for a {@code CAST}
     * @param precision the declared digits or length, or 0 when there is no bound
     * @param scale the declared fractional digits, of a number or of seconds
     * @param exactEquality whether the backend's {@code =} is equality of the values; it is not under
     *     a case-insensitive type or collation
     * @param nativeOrder whether it is text that the backend orders as it does Tufa's own
     */
    record Mapped(
            SqlType sqlType, String typeName, int precision, int scale, boolean exactEquality, boolean nativeOrder)
            implements ColumnType {
        public Mapped(SqlType sqlType, String typeName, int precision, int scale, boolean exactEquality) {
            this(sqlType, typeName, precision, scale, exactEquality, false);
        }

        /** Whether it can hold Tufa's own encoding of a value type that SQL's types do not hold whole. */
        public boolean encodes(ValueType type) {
            if (type == Primitive.DATETIME || type == Primitive.DURATION) {
                return sqlType == SqlType.NUMERIC && scale == 0;
            }
            return (type == Primitive.DATETIME_TZ || type instanceof ValueType.Struct)
                    && sqlType == SqlType.VARCHAR
                    && exactEquality;
        }

        /** The value type that holds the column's content with no conversion. */
        public ValueType valueType() {
            return switch (sqlType) {
                case BOOLEAN -> Primitive.BOOLEAN;
                case TINYINT, SMALLINT, INTEGER, BIGINT -> Primitive.INTEGER;
                case REAL, DOUBLE -> Primitive.DOUBLE;
                case NUMERIC -> Primitive.DECIMAL;
                case CHAR, VARCHAR, CLOB, UUID, ENUM, JSON, TIME, ADDRESS -> Primitive.STRING;
                case DATE -> Primitive.DATE;
                case TIMESTAMP -> Primitive.DATETIME;
                case TIMESTAMP_WITH_TIME_ZONE -> Primitive.DATETIME_TZ;
                case INTERVAL -> Primitive.DURATION;
            };
        }
    }
}
