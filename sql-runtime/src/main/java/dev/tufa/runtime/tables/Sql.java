package dev.tufa.runtime.tables;

import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.schema.TypeId;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Builds the SQL that the writer sends, where all backends spell it alike. */
public final class Sql {
    private Sql() {}

    public static String name(Column column) {
        return Identifiers.quote(column.name());
    }

    public static String names(List<Column> columns) {
        return join(columns, ", ", Sql::name);
    }

    public static String join(List<Column> columns, String separator, Function<Column, String> piece) {
        StringJoiner text = new StringJoiner(separator);
        for (Column column : columns) {
            text.add(piece.apply(column));
        }
        return text.toString();
    }

    /** A condition with one parameter for each column. */
    static String matching(List<Column> columns) {
        return join(columns, " AND ", column -> name(column) + " = " + parameter(column));
    }

    /** The start of an {@code INSERT}, up to where its rows come from. */
    public static String insertInto(StoredTable table, List<Column> columns) {
        return "INSERT INTO " + table.sql() + " (" + names(columns) + ") ";
    }

    /** A user's column type, such as an enumeration, may not take a value without a cast. */
    private static String parameter(Column column) {
        return column.type() instanceof ColumnType.Mapped mapped ? "CAST(? AS " + mapped.typeName() + ")" : "?";
    }

    public static String values(List<Column> columns) {
        return "VALUES (" + join(columns, ", ", Sql::parameter) + ")";
    }

    /** A fragment's table as an item of {@code FROM}, under the alias {@code fact}. */
    public static String from(Fragment fragment) {
        return fragment.table().source().fromItem() + " AS fact";
    }

    /** A {@code FROM} item and a {@code WHERE} clause that give a fragment's facts about some holder types. */
    public static String factsOf(Fragment fragment, Collection<TypeId> types) {
        String facts =
                from(fragment) + " WHERE " + name(fragment.member().columns().get(0)) + " IS NOT NULL";
        return fragment.holder().shape() instanceof IdentityShape.Native && !types.containsAll(fragment.holderTypes())
                ? facts + " AND " + hasType(fragment.holder().columns().get(0), types)
                : facts;
    }

    /** A condition that a native id is of one of the types, as few ranges as possible. */
    public static String hasType(Column id, Collection<TypeId> types) {
        StringJoiner ranges = new StringJoiner(" OR ", "(", ")");
        IntSummaryStatistics span = types.stream().mapToInt(TypeId::value).summaryStatistics();
        List<TypeId> possible = IntStream.rangeClosed(span.getMin(), span.getMax())
                .mapToObj(TypeId::new)
                .toList();
        NativeIds.ranges(possible, Set.copyOf(types))
                .forEach(range -> ranges.add(name(id) + " BETWEEN " + range.first() + " AND " + range.last()));
        return ranges.toString();
    }

    /** The {@code CREATE TABLE} list of columns and primary key. */
    public static String definition(StoredTable table, Function<ColumnType, String> typeNames) {
        String columns = join(
                table.columns(),
                ", ",
                column -> name(column) + " " + typeNames.apply(column.type()) + (column.nullable() ? "" : " NOT NULL"));
        return "(" + columns + (table.primaryKey().isEmpty() ? "" : ", PRIMARY KEY (" + names(table.primaryKey()) + ")")
                + ")";
    }

    /** The name of something in the SQL schema of the session, as SQL text. */
    public static String qualified(SqlSession session, String name) {
        return Identifiers.qualified(session.schemaName(), name);
    }

    public static boolean hasState(TufaException failure, String... states) {
        return failure.getCause() instanceof SQLException cause
                && Arrays.asList(states).contains(cause.getSQLState());
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
