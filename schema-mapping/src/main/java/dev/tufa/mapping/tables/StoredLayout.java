package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The layout of a whole database: the fragments of Tufa's own tables, and those of the mapped types. */
final class StoredLayout implements Layout {
    private final Schema schema;
    private final int format;
    private final Layout mapped;
    private final Map<FunctionName, FunctionTable> functions;
    private final Set<FunctionName> current;
    private final Map<TypeId, Extent> extents = new HashMap<>();
    private final Map<TypeMember, List<Fragment>> fragments = new HashMap<>();

    StoredLayout(Schema schema, Layout mapped, Design design, int format, Function<InstanceTable, Table> describe) {
        this.format = format;
        this.schema = schema;
        this.mapped = mapped;
        this.functions = design.functions().described();
        this.current = functions.values().stream()
                .filter(table -> !table.function().mayFail())
                .map(FunctionTable::name)
                .collect(Collectors.toUnmodifiableSet());
        Map<StoredTable, Table> described = new HashMap<>();
        for (InstanceTable instanceTable :
                new LinkedHashSet<>(design.instanceTables().values())) {
            if (!instanceTable.isMapped()) {
                Table table = describe.apply(instanceTable);
                described.put(instanceTable.table(), table);
                Extent extent = new Extent(
                        table, object(IdentityShape.NATIVE, instanceTable.identity()), instanceTable.types());
                instanceTable.types().forEach(type -> extents.put(type, extent));
            }
        }
        design.unowned()
                .forEach((type, table) -> extents.put(
                        type,
                        new Extent(
                                table.describe(List.of()), member(type, shape(type), table.columns()), Set.of(type))));
        // The keys have no holder types yet.
        Map<Fragment, SortedSet<TypeId>> holders = new LinkedHashMap<>();
        design.placements().forEach((typeMember, placement) -> {
            for (Fragment stored : fragmentsOf(typeMember.target(), placement, described)) {
                holders.computeIfAbsent(stored, key -> new TreeSet<>()).add(typeMember.holder());
            }
        });
        holders.forEach((stored, types) -> add(stored, Collections.unmodifiableSortedSet(types)));
    }

    private List<Fragment> fragmentsOf(TypeId target, Placement placement, Map<StoredTable, Table> described) {
        List<Fragment> found = new ArrayList<>();
        if (placement instanceof Placement.Inline inline) {
            Table table = Objects.requireNonNull(described.get(inline.table()));
            IdentityShape shape = schema.kind(target) == Kind.ROLE ? IdentityShape.NATIVE : shape(target);
            Place holder = object(IdentityShape.NATIVE, List.of(InstanceTable.ID));
            for (Column column : inline.columns()) {
                found.add(new Fragment(table, holder, Set.of(), target, member(target, shape, List.of(column)), null));
            }
            return found;
        }
        for (SideTable side : ((Placement.SideTables) placement).sides()) {
            Column position = side.position();
            List<Column> key = Columns.concat(side.holder(), position == null ? side.member() : List.of(position));
            Table table = described.computeIfAbsent(side.table(), own -> own.describe(List.of(key)));
            Place member = member(target, side.memberShape(), side.member());
            found.add(
                    new Fragment(table, object(side.holderShape(), side.holder()), Set.of(), target, member, position));
        }
        return found;
    }

    private void add(Fragment stored, Set<TypeId> types) {
        Fragment fragment = new Fragment(
                stored.table(), stored.holder(), types, stored.target(), stored.member(), stored.position());
        types.forEach(type -> fragments
                .computeIfAbsent(new TypeMember(type, stored.target()), key -> new ArrayList<>())
                .add(fragment));
    }

    /** A mapped row may since have been deleted, or have moved to another subtype. */
    static Place object(IdentityShape shape, List<Column> columns) {
        boolean stored = shape instanceof IdentityShape.Native;
        return new Place(shape, columns, stored ? Tag.IN_ID : Tag.UNKNOWN, stored);
    }

    private static Place member(TypeId target, IdentityShape shape, List<Column> columns) {
        return shape instanceof IdentityShape.OfValue
                ? new Place(shape, columns, new Tag.Fixed(target), true)
                : object(shape, columns);
    }

    @Override
    public List<Extent> extents(TypeId type) {
        Extent extent = extents.get(type);
        return extent == null ? mapped.extents(type) : List.of(extent);
    }

    @Override
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        List<Fragment> found = fragments.get(new TypeMember(holder, target));
        return found == null ? mapped.fragments(holder, target) : Collections.unmodifiableList(found);
    }

    @Override
    public IdentityShape shape(TypeId type) {
        return TypeMembers.shape(schema, mapped, type);
    }

    @Override
    public boolean indexesPrefixes() {
        return format > 1;
    }

    @Override
    public Object version() {
        return this;
    }

    @Override
    public Map<FunctionName, FunctionTable> functionTables() {
        return functions;
    }

    /** In committed data, only the table of a function that can fail may be out of date. */
    @Override
    public Set<FunctionName> currentFunctions() {
        return current;
    }
}
