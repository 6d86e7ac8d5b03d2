package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What PostgreSQL would know of a mapped column beyond what the bridge reports, where its answers depend on that. */
public record MappedFacts(Schema schema, Layout layout) {
    private static final Set<SqlType> NARROW = EnumSet.of(SqlType.TINYINT, SqlType.SMALLINT, SqlType.INTEGER);

    /** The sum of a narrow integer column is an integer, and that of a {@code BIGINT} is not. */
    DataType typeOf(BridgeTable table, BridgeColumn column) {
        DataType type = DataType.of(column.type());
        if (type != Scalar.BIGINT) {
            return type;
        }
        List<ColumnType> stored = column.content() instanceof BridgeColumn.KeyColumn key
                ? List.of(key.column().type())
                : fragments(table, column).stream()
                        .map(fragment -> fragment.member().columns().get(0).type())
                        .toList();
        boolean narrow = stored.stream()
                .allMatch(each -> each instanceof ColumnType.Mapped mapped && NARROW.contains(mapped.sqlType()));
        return narrow && !stored.isEmpty() ? Scalar.INTEGER : type;
    }

    /** Whether a column identifies a row, so that grouping by it groups by all the others. */
    boolean isKey(BridgeTable table, BridgeColumn column) {
        if ((column.unique() && !column.nullable()) || table.primaryKey().equals(List.of(column.name()))) {
            return true;
        }
        List<Fragment> fragments =
                table.origin() instanceof BridgeTable.Instances ? fragments(table, column) : List.of();
        return fragments.size() == 1
                && fragments
                        .get(0)
                        .member()
                        .columns()
                        .equals(fragments.get(0).holder().columns());
    }

    private List<Fragment> fragments(BridgeTable table, BridgeColumn column) {
        if (!(column.content() instanceof BridgeColumn.Member member) || table.isView()) {
            return List.of();
        }
        TypeId owner = table.origin() instanceof BridgeTable.Members members
                ? members.type()
                : ((BridgeTable.Instances) table.origin()).type();
        return schema.subtypes(owner).stream()
                .filter(holder -> !schema.isAbstract(holder))
                .flatMap(holder -> schema.owns().concreteTargets(holder).stream()
                        .filter(target -> schema.isSubtype(target, member.type()) && !schema.isAbstract(target))
                        .flatMap(target -> layout.fragments(holder, target).stream()))
                .distinct()
                .toList();
    }
}
