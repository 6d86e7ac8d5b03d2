package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.mapping.layout.Link;
import dev.tufa.mapping.layout.Ownership;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A design as a layout, together with the fragments of the mapped types. */
final class Fragments implements Layout {
    private final Schema schema;
    private final Layout mapped;
    private final Map<TypeId, Extent> extents = new HashMap<>();
    private final Map<Holding, List<Ownership>> ownerships = new HashMap<>();
    private final Map<Holding, List<Link>> links = new HashMap<>();

    /** Columns that hold the facts of one attribute type or role. */
    private record Cell(
            Table table,
            Place holder,
            TypeId target,
            Place member,
            @Nullable Column position) {}

    Fragments(Schema schema, Layout mapped, Design design, Function<Home, Table> describe) {
        this.schema = schema;
        this.mapped = mapped;
        Map<StoredTable, Table> described = new HashMap<>();
        for (Home home : new LinkedHashSet<>(design.homes().values())) {
            if (!home.isMapped()) {
                Table table = describe.apply(home);
                described.put(home.table(), table);
                Extent extent = new Extent(table, object(Carrier.NATIVE, home.identity()), home.types());
                home.types().forEach(type -> extents.put(type, extent));
            }
        }
        design.unowned()
                .forEach((type, table) -> extents.put(
                        type,
                        new Extent(
                                table.describe(List.of()),
                                member(type, carrier(type), table.columns()),
                                Set.of(type))));
        Map<Cell, SortedSet<TypeId>> holders = new LinkedHashMap<>();
        design.placements().forEach((holding, placement) -> {
            for (Cell cell : cells(holding.target(), placement, described)) {
                holders.computeIfAbsent(cell, key -> new TreeSet<>()).add(holding.holder());
            }
        });
        holders.forEach((cell, types) -> add(cell, Collections.unmodifiableSortedSet(types)));
    }

    private List<Cell> cells(TypeId target, Placement placement, Map<StoredTable, Table> described) {
        List<Cell> cells = new ArrayList<>();
        if (placement instanceof Placement.Inline inline) {
            Table table = Objects.requireNonNull(described.get(inline.table()));
            Carrier carrier = schema.kind(target) == Kind.ROLE ? Carrier.NATIVE : carrier(target);
            Place holder = object(Carrier.NATIVE, List.of(Home.ID));
            for (Column column : inline.columns()) {
                cells.add(new Cell(table, holder, target, member(target, carrier, List.of(column)), null));
            }
            return cells;
        }
        for (SideTable side : ((Placement.Aside) placement).sides()) {
            Column position = side.position();
            List<Column> key = Columns.concat(side.holder(), position == null ? side.member() : List.of(position));
            Table table = described.computeIfAbsent(side.table(), stored -> stored.describe(List.of(key)));
            Place member = member(target, side.memberCarrier(), side.member());
            cells.add(new Cell(table, object(side.holderCarrier(), side.holder()), target, member, position));
        }
        return cells;
    }

    private void add(Cell cell, Set<TypeId> types) {
        if (schema.kind(cell.target) == Kind.ROLE) {
            register(
                    links,
                    cell,
                    types,
                    new Link(cell.table, cell.holder, types, cell.target, cell.member, cell.position));
        } else {
            register(
                    ownerships, cell, types, new Ownership(cell.table, cell.holder, types, cell.member, cell.position));
        }
    }

    private static <F> void register(Map<Holding, List<F>> fragments, Cell cell, Set<TypeId> types, F fragment) {
        for (TypeId type : types) {
            fragments.merge(
                    new Holding(type, cell.target),
                    List.of(fragment),
                    (first, second) ->
                            Stream.concat(first.stream(), second.stream()).toList());
        }
    }

    /** A mapped row may since have been deleted, or have moved to another subtype. */
    static Place object(Carrier carrier, List<Column> columns) {
        boolean stored = carrier instanceof Carrier.Native;
        return new Place(carrier, columns, stored ? Tag.IN_ID : Tag.UNKNOWN, stored);
    }

    private static Place member(TypeId target, Carrier carrier, List<Column> columns) {
        return carrier instanceof Carrier.OfValue
                ? new Place(carrier, columns, new Tag.Fixed(target), true)
                : object(carrier, columns);
    }

    @Override
    public List<Extent> extents(TypeId type) {
        Extent extent = extents.get(type);
        return extent == null ? mapped.extents(type) : List.of(extent);
    }

    @Override
    public List<Ownership> ownerships(TypeId owner, TypeId attribute) {
        List<Ownership> found = ownerships.get(new Holding(owner, attribute));
        return found == null ? mapped.ownerships(owner, attribute) : found;
    }

    @Override
    public List<Link> links(TypeId relation, TypeId role) {
        List<Link> found = links.get(new Holding(relation, role));
        return found == null ? mapped.links(relation, role) : found;
    }

    @Override
    public Carrier carrier(TypeId type) {
        return Holdings.carrier(schema, mapped, type);
    }

    @Override
    public Object version() {
        return this;
    }
}
