package dev.tufa.runtime.mapped;

import dev.tufa.calcite.scalar.MappedColumns;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.existing.RowLink;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.SqlType;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks up what the mapped tables hold about some instances, for the writer. */
public record MappedFacts(Schema schema, Layout layout, RowStatements statements) {
    /** The types whose own equality is that of their values, so that a comparison can use the column's index. */
    private static final Set<SqlType> COMPARED_AS_THEY_ARE = EnumSet.of(
            SqlType.BOOLEAN,
            SqlType.TINYINT,
            SqlType.SMALLINT,
            SqlType.INTEGER,
            SqlType.BIGINT,
            SqlType.NUMERIC,
            SqlType.VARCHAR,
            SqlType.DATE,
            SqlType.TIMESTAMP);

    /** How a type's rows are stored. It fails unless they may be written. */
    public WritableType writable(TypeId type) {
        return MappedTables.writable(layout, type).orElseThrow(() -> Refusals.readOnly(schema, type));
    }

    /** The root of a type's mapped hierarchy, or null if its instances are Tufa's own. */
    public @Nullable TypeId root(TypeId type) {
        return layout.shape(type) instanceof IdentityShape.Key key ? key.space() : null;
    }

    /** The attributes or players of each holder, all of one type. A player has the type of its hierarchy's root. */
    List<List<Datum>> members(TypeId type, TypeId target, List<Datum.Instance> holders) {
        List<List<Datum>> members =
                holders.stream().<List<Datum>>map(holder -> new ArrayList<>(1)).toList();
        for (Fragment fragment : layout.fragments(type, target)) {
            Place member = fragment.member();
            List<RowStatements.Field> results = member.shape() instanceof IdentityShape.OfValue value
                    ? List.of(converted(member.columns().get(0), value.valueType()))
                    : RowStatements.Field.of(member.columns());
            List<List<Tuple>> found = statements.find(
                    rows(fragment, RowStatements.Field.of(fragment.holder().columns())), keys(holders), results);
            for (int index = 0; index < holders.size(); index++) {
                for (Tuple row : found.get(index)) {
                    members.get(index).add(Instances.member(fragment, row));
                }
            }
        }
        return members;
    }

    /** The instances of exactly one type that have each of some attributes, or each of some players of one hierarchy. */
    public Map<Datum.Instance, List<Datum>> holders(TypeId type, TypeId target, List<? extends Datum> members) {
        Map<Datum.Instance, List<Datum>> holders = new LinkedHashMap<>();
        boolean typesKnown = true;
        for (Fragment fragment : layout.fragments(type, target)) {
            Map<Tuple, Datum> wanted = new LinkedHashMap<>();
            List<RowStatements.Field> key =
                    RowStatements.Field.of(fragment.member().columns());
            if (fragment.member().shape() instanceof IdentityShape.OfValue) {
                Ownership ownership = writable(type).ownership(target);
                key = List.of(comparable(ownership));
                members.forEach(member -> operand(ownership, member).ifPresent(value -> wanted.put(value, member)));
            } else if (fragment.member().shape().equals(layout.shape(((Datum.Instance) members.get(0)).type()))) {
                members.forEach(member -> wanted.put(Tuple.of(member), member));
            }
            Place holder = fragment.holder();
            List<Tuple> keys = List.copyOf(wanted.keySet());
            List<List<Tuple>> found =
                    statements.find(rows(fragment, key), keys, RowStatements.Field.of(holder.columns()));
            for (int index = 0; index < keys.size(); index++) {
                for (Tuple row : found.get(index)) {
                    holders.computeIfAbsent(
                                    new Datum.Instance(type, new Identity.Key(row.values())),
                                    instance -> new ArrayList<>())
                            .add(Objects.requireNonNull(wanted.get(keys.get(index))));
                }
            }
            typesKnown &= holder.exists() && holder.tag() instanceof Tag.Fixed;
        }
        if (!typesKnown) {
            absent(type, List.copyOf(holders.keySet())).forEach(holders::remove);
        }
        return holders;
    }

    /** The rows of a fragment that are facts. */
    private static RowStatements.Rows rows(Fragment fragment, List<RowStatements.Field> key) {
        List<Column> read = new ArrayList<>(new LinkedHashSet<>(Sql.concat(
                Sql.concat(fragment.holder().columns(), fragment.holder().required()),
                fragment.member().columns())));
        return new RowStatements.Rows(fragment.table().sourceFor(read), filled(read), key);
    }

    private static List<String> filled(List<Column> columns) {
        return columns.stream()
                .filter(Column::nullable)
                .map(column -> Sql.name(column) + " IS NOT NULL")
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Those of some instances that no row makes an instance of exactly this type. */
    List<Datum.Instance> absent(TypeId type, List<Datum.Instance> instances) {
        Extent extent = layout.extents(type).get(0);
        Place place = extent.instance();
        Set<Column> read = new LinkedHashSet<>(Sql.concat(place.columns(), place.required()));
        List<String> conditions = filled(place.required());
        if (place.tag() instanceof Tag.InColumn tag) {
            read.add(tag.column());
            conditions.add(Sql.name(tag.column()) + " = " + type.value());
        }
        List<List<Tuple>> found = statements.find(
                new RowStatements.Rows(
                        extent.table().sourceFor(read), conditions, RowStatements.Field.of(place.columns())),
                keys(instances),
                List.of());
        return IntStream.range(0, instances.size())
                .filter(index -> found.get(index).isEmpty())
                .mapToObj(instances::get)
                .toList();
    }

    /**
     * For each instance, what a link's columns must hold to name it; null if its row is gone or lacks that key.
     *
     * @param checked whether to make sure that the row is there, where the backend will not
     */
    List<@Nullable Tuple> references(RowLink link, List<Datum.Instance> instances, boolean checked) {
        List<Tuple> keys = keys(instances);
        List<@Nullable Tuple> references = new ArrayList<>(keys.size());
        if (link.targetColumns().equals(link.targetIdentity()) && (link.enforced() || !checked)) {
            references.addAll(keys);
            return references;
        }
        RowStatements.Rows rows = new RowStatements.Rows(
                link.target(), filled(link.targetColumns()), RowStatements.Field.of(link.targetIdentity()));
        statements
                .find(rows, keys, RowStatements.Field.of(link.targetColumns()))
                .forEach(found -> references.add(found.isEmpty() ? null : found.get(0)));
        return references;
    }

    /** Locks the rows of some instances of one type, and their rows in its side tables. */
    public void lock(TypeId type, List<Datum.Instance> instances) {
        WritableType stored = writable(type);
        statements.lock(RowStatements.Rows.by(stored.table().source(), stored.identity()), keys(instances), List.of());
        for (SideRows side : SideRows.of(stored)) {
            statements.lock(
                    side.rows(),
                    references(side.owner(), instances, false).stream()
                            .filter(Objects::nonNull)
                            .toList(),
                    List.of());
        }
    }

    /** The field by which an attribute is found in its column. */
    RowStatements.Field comparable(Ownership ownership) {
        return isComparedAsItIs(ownership)
                ? RowStatements.Field.of(List.of(ownership.value())).get(0)
                : converted(ownership.value(), ownership.valueType());
    }

    /** What to compare with the {@link #comparable} field, unless the column cannot hold the attribute. */
    Optional<Tuple> operand(Ownership ownership, Datum attribute) {
        Value value = ((Datum.Attribute) attribute).value();
        return Optional.ofNullable(
                        isComparedAsItIs(ownership)
                                ? ColumnValues.fit(value, ownership.column(), statements.dialect())
                                : value)
                .map(Tuple::of);
    }

    private static boolean isComparedAsItIs(Ownership ownership) {
        ColumnType.Mapped type = ownership.column().type();
        return type != null
                && type.exactEquality()
                && COMPARED_AS_THEY_ARE.contains(type.sqlType())
                && ownership.valueType() != ValueType.Primitive.DOUBLE;
    }

    private RowStatements.Field converted(Column column, ValueType type) {
        return new RowStatements.Field(
                MappedColumns.read(
                        statements.session().dialect().vocabulary(),
                        Sql.name(column),
                        (ColumnType.Mapped) column.type(),
                        type),
                new ColumnType.Native(type));
    }

    static List<Tuple> keys(List<Datum.Instance> instances) {
        return instances.stream()
                .map(instance -> Tuple.of(MappedBuffer.settled(instance)))
                .toList();
    }
}
