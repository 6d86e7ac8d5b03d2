package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The table for attributes and players that do not fit their holder's columns, such as a second value of a
 * single-valued attribute. Its rows break a cardinality, so they are never committed, and only the transaction that
 * wrote them reads it.
 */
public record Overflow(StoredTable table) {
    public static final Column HOLDER = new Column("holder", ColumnType.ID, false);
    public static final Column TARGET = new Column("target", Columns.INTEGER, false);

    static Overflow design(Names names, String sqlSchema) {
        List<Column> columns = new ArrayList<>(List.of(HOLDER, TARGET, member(ColumnType.ID)));
        for (ValueType type : ValueType.Primitive.values()) {
            columns.add(member(new ColumnType.Native(type)));
        }
        columns.add(member(new ColumnType.Native(new ValueType.Struct("struct", List.of()))));
        String key = "overflow";
        String name = names.systemTable(key);
        Index index = new Index(names.index(key, name, List.of(HOLDER), false), List.of(HOLDER), false);
        return new Overflow(new StoredTable(key, sqlSchema, name, columns, List.of(), List.of(index)));
    }

    /** The column that takes the surplus of a column of this type. */
    public static Column member(ColumnType type) {
        String name = "player";
        if (type instanceof ColumnType.Native value) {
            name = value.valueType() instanceof ValueType.Struct
                    ? "struct"
                    : value.valueType().label();
        }
        return new Column(name.replace('-', '_'), type, true);
    }

    /** The rows of one attribute type or role: the holder, then the member. */
    Table rowsOf(TypeId target, ColumnType type) {
        Column member = member(type);
        String sql = "SELECT \"holder\", " + Identifiers.quote(member.name()) + " FROM " + table.sql()
                + " WHERE \"target\" = " + target.value();
        List<Column> columns = List.of(HOLDER, member);
        return new Table(new Table.Query(sql), columns, List.of(columns), Set.of(HOLDER));
    }
}
