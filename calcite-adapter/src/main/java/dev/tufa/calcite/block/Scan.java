package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Leaf;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.PlainSql;
import dev.tufa.mapping.layout.Selection;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** One occurrence of a table in a {@code FROM} clause. It reads only the columns that have been asked of it. */
public final class Scan {
    public final Table table;
    final Source source;
    private final Context context;
    private final Map<Column, RexInputRef> fields = new LinkedHashMap<>();
    private final Map<Column, String> conditions = new LinkedHashMap<>();

    /**
     * A mapping's filter and computed columns, if they are simple enough to be written in the enclosing {@code SELECT}.
     * That avoids a subquery, which H2 would run again for each probe.
     */
    private final @Nullable Selection inline;

    Scan(Context context, Table table) {
        this.context = context;
        this.table = table;
        this.source = new Source(Source.Placement.FREE, scope -> leaf());
        Selection selection = table.source() instanceof Table.Query query ? query.selection() : null;
        this.inline = selection != null && selection.isPlain() ? selection : null;
    }

    /** Whether it reads a table, rather than a subquery. */
    boolean isPlain() {
        return inline != null || table.source() instanceof Table.Named;
    }

    /** The mapping's inlined filter, which the block must add to its conditions. */
    List<RexNode> filter() {
        return inline == null
                ? List.of()
                : inline.filter().stream()
                        .map(sql -> inline(sql, context.rex.truth))
                        .toList();
    }

    /** The column as the table stores it. */
    public RexNode raw(Column column) {
        RelDataType type = context.scalars.type(column.type());
        String computed = inline == null ? null : inline.computed().get(column);
        return computed != null
                ? inline(computed, type)
                : fields.computeIfAbsent(column, key -> {
                    RexInputRef field = source.addField(context, type);
                    context.textIndexes.note(field, table, column);
                    return field;
                });
    }

    private RexNode inline(String sql, RelDataType type) {
        PlainSql plain = PlainSql.parse(sql, Objects.requireNonNull(inline).baseColumns())
                .orElseThrow();
        return context.scalars.template(
                "mapped",
                plain.template(),
                type,
                plain.columns().stream().map(this::raw).toList());
    }

    /** Whether the expression is a column of this scan that comes first in some index. */
    boolean isIndexed(RexNode field) {
        return fields.entrySet().stream()
                .anyMatch(entry ->
                        entry.getValue().equals(field) && table.indexed().contains(entry.getKey()));
    }

    /** Whether the expression is a column of this scan that no two rows share. */
    boolean isKey(RexNode field) {
        return fields.entrySet().stream()
                .anyMatch(entry -> entry.getValue().equals(field) && table.isKey(List.of(entry.getKey())));
    }

    boolean readsOnly(List<Column> columns) {
        return columns.containsAll(fields.keySet());
    }

    /** See {@link Table#scattersBy}. */
    public boolean scattersBy(RexNode field) {
        return fields.entrySet().stream()
                .anyMatch(entry -> entry.getValue().equals(field) && table.scattersBy(entry.getKey(), fields.keySet()));
    }

    /**
     * The condition that the row is of one of some mapped types, written with their {@code @where} conditions. Unlike a
     * test of the type tag, it lets the database use its indexes and statistics.
     */
    public RexNode isOneOf(Tag.InColumn tag, Set<TypeId> types) {
        String sql = tag.cases().condition(types, context.dialect.vocabulary()::isNotTrue);
        if (inline != null) {
            return inline(sql, context.rex.truth);
        }
        Column column = conditions.entrySet().stream()
                .filter(known -> known.getValue().equals(sql))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> new Column(
                        tag.column().name() + "_is_" + conditions.size(),
                        new ColumnType.Native(ValueType.Primitive.BOOLEAN),
                        true));
        conditions.put(column, sql);
        return raw(column);
    }

    /** The column as a value in the native encoding. */
    RexNode value(Column column, ValueType type) {
        return column.type() instanceof ColumnType.Mapped mapped
                ? context.scalars.read(raw(column), mapped, type, "'" + column.name() + "' of table '" + name() + "'")
                : raw(column);
    }

    public List<RexNode> values(Place place) {
        List<ValueType> types = Shape.columns(place.shape());
        return IntStream.range(0, types.size())
                .mapToObj(index -> value(place.columns().get(index), types.get(index)))
                .toList();
    }

    /** The table's keys whose columns have all been read and cannot be null. A unique constraint allows many nulls. */
    List<List<RexNode>> keys(Set<RexNode> conditions) {
        return table.keys().stream()
                .filter(key ->
                        key.stream().allMatch(column -> fields.containsKey(column) && isFilled(column, conditions)))
                .map(key -> key.stream().map(this::raw).toList())
                .toList();
    }

    private boolean isFilled(Column column, Set<RexNode> conditions) {
        return !column.nullable()
                || table.filled().contains(column)
                || conditions.contains(context.rex.isNotNull(raw(column)));
    }

    private String name() {
        return table.named().map(Table.Named::name).orElse("query");
    }

    private RelNode leaf() {
        Table.Source from = inline != null ? inline.base() : table.sourceFor(fields.keySet(), conditions);
        RelDataType type = context.rowType(
                fields.values().stream().map(RexNode::getType).toList(),
                fields.keySet().stream().map(Column::name).toList());
        return new Leaf(context.cluster, Leaf.Kind.TABLE, name(), from.fromItem(), List.of(), type);
    }
}
