package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tufa's own tables for one schema. Immutable, and safe to share between threads. */
public final class StoragePlan {
    /** The storage format of new databases. It differs from format 1 in how PostgreSQL indexes text. */
    public static final int FORMAT = 2;

    private final Schema schema;
    private final Layout mapped;
    private final String sqlSchema;
    private final Design design;
    private final String catalog;
    private final int format;
    private final StoredLayout fragments;
    private final Map<TypeId, Map<TypeId, Placement>> byHolder = new HashMap<>();

    private volatile @Nullable Layout checked;

    private StoragePlan(Schema schema, Layout mapped, String sqlSchema, Design design, String catalog, int format) {
        this.format = format;
        this.schema = schema;
        this.mapped = mapped;
        this.sqlSchema = sqlSchema;
        this.design = design;
        this.catalog = catalog;
        this.fragments = new StoredLayout(
                schema,
                mapped,
                design,
                format,
                instanceTable -> instanceTable.table().describe(List.of()));
        design.placements()
                .forEach((typeMember, placement) -> byHolder.computeIfAbsent(
                                typeMember.holder(), holder -> new LinkedHashMap<>())
                        .put(typeMember.target(), placement));
        byHolder.replaceAll((holder, placements) -> Collections.unmodifiableMap(placements));
    }

    /**
     * The plan that a database's catalog describes.
     *
     * @param catalog what {@link #catalog} gave for this schema; empty when no table has been made
     * @param mapped the layout of the schema's mapped types
     */
    public static StoragePlan restore(String catalog, int format, Schema schema, Layout mapped, String sqlSchema) {
        return catalog.isEmpty()
                ? new StoragePlan(schema, mapped, sqlSchema, Design.NOTHING, "", format)
                : design(schema, mapped, sqlSchema, format, new Names(Names.parse(catalog), Set.of()));
    }

    /**
     * The plan for a changed schema, which keeps this plan's names.
     *
     * @param occupied the names that the SQL schema already uses
     * @param rebuilt the keys of the tables that are to be made anew, beside the old ones
     */
    public StoragePlan successor(Schema next, Layout nextMapped, Set<String> occupied, Set<String> rebuilt) {
        Map<String, String> remembered = Names.parse(catalog);
        Names.forget(remembered, rebuilt);
        return design(next, nextMapped, sqlSchema, format, new Names(remembered, occupied));
    }

    private static StoragePlan design(Schema schema, Layout mapped, String sqlSchema, int format, Names names) {
        Design design = new Designer(schema, mapped, names, sqlSchema).design();
        return new StoragePlan(schema, mapped, sqlSchema, design, names.catalog(), format);
    }

    public int format() {
        return format;
    }

    /** The same tables in the current format. */
    public StoragePlan upgraded() {
        return format == FORMAT ? this : new StoragePlan(schema, mapped, sqlSchema, design, catalog, FORMAT);
    }

    public Schema schema() {
        return schema;
    }

    /** The layout of the mapped types alone. */
    public Layout mapped() {
        return mapped;
    }

    /** The text to store beside the schema, from which {@link #restore} makes this plan again. */
    public String catalog() {
        return catalog;
    }

    /** The {@link #layout() fragments}, with what is known of data that has passed the commit's checks. */
    public Layout checkedLayout() {
        Layout layout = checked;
        if (layout == null) {
            layout = new StoredLayout(schema, mapped, design, format, new Guarantees(schema, design)::describe);
            checked = layout;
        }
        return layout;
    }

    /** The native and the mapped fragments, while nothing is in the overflow. */
    public Layout layout() {
        return fragments;
    }

    /** The layout for a transaction that has put these attribute types and roles in the overflow. */
    public Layout layout(Set<TypeId> spilled) {
        return spilled.isEmpty() ? fragments : new SpilledLayout(this, Set.copyOf(spilled));
    }

    /** The columns that identify an instance of the type. */
    public IdentityShape shape(TypeId type) {
        return TypeMembers.shape(schema, mapped, type);
    }

    public List<StoredTable> tables() {
        return design.tables();
    }

    /** The instance table of each entity and relation type that Tufa stores anything about. */
    public Map<TypeId, InstanceTable> instanceTables() {
        return Collections.unmodifiableMap(design.instanceTables());
    }

    public InstanceTable instanceTable(TypeId type) {
        return Objects.requireNonNull(design.instanceTables().get(type), "The type has no instance table");
    }

    /** Every kind of native ownership and link that data may have. */
    public Map<TypeMember, Placement> placements() {
        return Collections.unmodifiableMap(design.placements());
    }

    /** The placements of one type's facts, by attribute type or role. */
    public Map<TypeId, Placement> placements(TypeId holder) {
        return byHolder.getOrDefault(holder, Map.of());
    }

    /** For each independent attribute type, the table of its values that may have no owner. */
    public Map<TypeId, StoredTable> unowned() {
        return Collections.unmodifiableMap(design.unowned());
    }

    public FunctionTables functions() {
        return design.functions();
    }

    public List<Guard> guards() {
        return design.guards();
    }

    /** The overflow, which a plan has when any of its placements is inline. */
    public Overflow overflow() {
        return Objects.requireNonNull(design.overflow(), "Nothing is stored inline");
    }
}
