package dev.tufa.mapping.existing;

import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.value.ValueType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Which SQL columns can stand for which values and identities. */
public final class ColumnFit {
    private static final Set<SqlType> INTEGERS =
            EnumSet.of(SqlType.TINYINT, SqlType.SMALLINT, SqlType.INTEGER, SqlType.BIGINT);
    private static final Set<SqlType> TEXTS = EnumSet.of(SqlType.CHAR, SqlType.VARCHAR);
    private static final Set<SqlType> NOT_KEYS = EnumSet.of(
            SqlType.CLOB, SqlType.JSON, SqlType.INTERVAL, SqlType.REAL, SqlType.DOUBLE, SqlType.TIME, SqlType.ADDRESS);

    private ColumnFit() {}

    /** Whether an attribute of this value type can be read from the column. */
    static boolean holds(ColumnType.Mapped column, ValueType valueType) {
        boolean whole = column.sqlType() == SqlType.NUMERIC && column.scale() <= 0;
        return column.valueType().widensTo(valueType) || (whole && valueType == ValueType.Primitive.INTEGER);
    }

    /** Whether the column can be part of an instance's identity. */
    public static boolean identifies(SqlColumn column) {
        return column.type() != null && !NOT_KEYS.contains(column.type().sqlType());
    }

    /** Whether equal content of a column and of a key is one identity. */
    public static boolean canName(SqlColumn column, SqlColumn key) {
        return column.type() != null
                && key.type() != null
                && identifies(column)
                && key.type().exactEquality()
                && agree(column.type(), key.type());
    }

    /** Whether every backend can group by the column. */
    static boolean compares(SqlColumn column) {
        return identifies(column) || (column.type() != null && column.type().valueType() == ValueType.Primitive.DOUBLE);
    }

    static boolean agree(List<Column> first, List<Column> second) {
        return first.size() == second.size()
                && IntStream.range(0, first.size())
                        .allMatch(index ->
                                agree((ColumnType.Mapped) first.get(index).type(), (ColumnType.Mapped)
                                        second.get(index).type()));
    }

    /** Whether both backends compare the columns without a cast, and equal content reads as the same identity. */
    private static boolean agree(ColumnType.Mapped first, ColumnType.Mapped second) {
        Set<SqlType> both = EnumSet.of(first.sqlType(), second.sqlType());
        if (INTEGERS.containsAll(both) || TEXTS.containsAll(both)) {
            return true;
        }
        return both.size() == 1
                && (first.sqlType() != SqlType.ENUM || first.typeName().equals(second.typeName()));
    }
}
