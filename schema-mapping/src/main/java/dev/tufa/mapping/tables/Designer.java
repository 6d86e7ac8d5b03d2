package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns a schema into tables. The result depends only on the schema and the remembered names, and
 * is part of the storage format: a change to any choice made here needs a new format version.
 */
final class Designer {
    private static final int MAX_CARRIED_PLAYERS = 2;

    private final Schema schema;
    private final Holdings holdings;
    private final Names names;
    private final String sqlSchema;
    private final Map<Shelf, List<Holding>> contents = new LinkedHashMap<>();
    private final Set<Shelf> uniqueShelves = new HashSet<>();
    private final List<StoredTable> tables = new ArrayList<>();
    private final Map<TypeId, Home> homes = new LinkedHashMap<>();
    private final Map<Holding, Placement> placements = new LinkedHashMap<>();

    Designer(Schema schema, Layout mapped, Names names, String sqlSchema) {
        this.schema = schema;
        this.holdings = new Holdings(schema, mapped);
        this.names = names;
        this.sqlSchema = sqlSchema;
    }

    Design design() {
        List<Family> families = Family.of(schema, holdings);
        Map<Holding, Shelf> shelves = Shelf.assign(schema, holdings, families);
        List<Uniqueness> rules = Uniqueness.of(schema, holdings.all()::contains);
        Map<Uniqueness, Shelf> reserved = Shelf.reserve(rules, holdings, shelves);
        uniqueShelves.addAll(reserved.values());
        shelves.forEach((holding, shelf) ->
                contents.computeIfAbsent(shelf, key -> new ArrayList<>()).add(holding));

        families.forEach(this::addHome);
        contents.forEach((shelf, held) -> {
            if (!shelf.inline()) {
                addSideTables(shelf, held);
            }
        });
        List<Guard> guards = rules.stream()
                .map(rule -> reserved.containsKey(rule) ? indexGuard(rule) : claimsGuard(rule))
                .toList();
        Map<TypeId, StoredTable> unowned = unownedTables();
        Overflow overflow = null;
        if (shelves.values().stream().anyMatch(Shelf::inline)) {
            overflow = Overflow.design(names, sqlSchema);
            tables.add(overflow.table());
        }
        return new Design(List.copyOf(tables), homes, placements, unowned, guards, overflow);
    }

    private void addHome(Family family) {
        Carrier carrier = holdings.carrier(family.types().first());
        if (carrier instanceof Carrier.Key) {
            addMappedHome(family, carrier);
            return;
        }
        String name = names.table(family.key(), schema.name(family.head()));
        Map<Shelf, List<Column>> inline = new LinkedHashMap<>();
        contents.forEach((shelf, held) -> {
            if (shelf.scope().equals(family.key())) {
                inline.put(shelf, inlineColumns(shelf, held));
            }
        });
        List<Column> columns = new ArrayList<>(List.of(Home.ID, Home.VERSION));
        List<Index> indexes = new ArrayList<>();
        inline.forEach((shelf, own) -> {
            columns.addAll(own);
            if (isIndexed(shelf)) {
                own.forEach(column -> indexes.add(
                        index(family.key(), name, indexColumns(shelf, column, inline), uniqueShelves.contains(shelf))));
            }
        });
        StoredTable table = addTable(family.key(), name, columns, List.of(Home.ID), indexes);
        register(new Home(table, carrier, Collections.unmodifiableSortedSet(family.types())));
        inline.forEach((shelf, own) -> held(shelf)
                .forEach(holding -> placements.put(
                        holding, new Placement.Inline(table, List.copyOf(own.subList(0, holdings.width(holding)))))));
    }

    /** A mapped type needs a home only if native facts about its rows have to be guarded. */
    private void addMappedHome(Family family, Carrier carrier) {
        boolean needed = family.types().stream()
                .anyMatch(type ->
                        !holdings.targets().getOrDefault(type, List.of()).isEmpty()
                                || schema.plays().targets(type).stream()
                                        .anyMatch(role -> !schema.isMapped(schema.relationOf(role))));
        if (needed) {
            String key = "mapped." + family.head().value();
            String name = names.table(key, schema.name(family.head()) + "_changed");
            List<Column> identity = Columns.of("key", carrier);
            StoredTable table =
                    addTable(key, name, Columns.concat(identity, List.of(Home.VERSION)), identity, List.of());
            register(new Home(table, carrier, Collections.unmodifiableSortedSet(family.types())));
        }
    }

    private void register(Home home) {
        home.types().forEach(type -> homes.put(type, home));
    }

    private List<Column> inlineColumns(Shelf shelf, List<Holding> held) {
        ColumnType type =
                Columns.types(holdings.memberCarriers(shelf.target()).get(0)).get(0);
        int width = held.stream().mapToInt(holdings::width).max().orElseThrow();
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < width; index++) {
            String name = names.column(shelf.scope(), shelf.key() + "." + index, schema.name(shelf.target()));
            columns.add(new Column(name, type, true));
        }
        return columns;
    }

    /** A role's index also carries the other players and the id, so a hop reads only the index. */
    private List<Column> indexColumns(Shelf shelf, Column column, Map<Shelf, List<Column>> inline) {
        if (!holdings.isRole(shelf.target())) {
            return List.of(column);
        }
        TypeId relation = held(shelf).get(0).holder();
        Set<Column> columns = new LinkedHashSet<>(List.of(column));
        inline.forEach((other, own) -> {
            if (holdings.isRole(other.target()) && holdings.all().contains(new Holding(relation, other.target()))) {
                columns.addAll(own);
            }
        });
        return columns.size() > MAX_CARRIED_PLAYERS + 1
                ? List.of(column)
                : Columns.concat(List.copyOf(columns), List.of(Home.ID));
    }

    private void addSideTables(Shelf shelf, List<Holding> held) {
        List<SideTable> sides = holdings.memberCarriers(shelf.target()).stream()
                .map(carrier -> sideTable(shelf, held.get(0), carrier))
                .toList();
        Placement placement = new Placement.Aside(sides);
        held.forEach(holding -> placements.put(holding, placement));
    }

    private SideTable sideTable(Shelf shelf, Holding first, Carrier memberCarrier) {
        boolean role = holdings.isRole(shelf.target());
        String key = shelf.scope() + "." + shelf.key()
                + (memberCarrier instanceof Carrier.Key mapped
                        ? ".to" + mapped.space().value()
                        : "");
        TypeId namesake = role ? schema.relationOf(shelf.target()) : first.holder();
        String name = names.table(key, schema.name(namesake) + "_" + schema.name(shelf.target()));
        Carrier holderCarrier = holdings.carrier(first.holder());
        List<Column> holder = Columns.of(role ? "relation" : "owner", holderCarrier);
        List<Column> member = Columns.of(role ? "player" : "value", memberCarrier);
        Column position = holdings.isOrdered(first) ? new Column("position", Columns.INTEGER, false) : null;
        List<Column> columns = Columns.concat(
                Columns.concat(holder, Stream.ofNullable(position).toList()), member);
        List<Index> indexes = new ArrayList<>(List.of(index(key, name, columns, false)));
        if (isIndexed(shelf)) {
            boolean unique = uniqueShelves.contains(shelf);
            indexes.add(index(key, name, unique ? member : Columns.concat(member, holder), unique));
        }
        StoredTable table = addTable(key, name, columns, List.of(), indexes);
        return new SideTable(table, holderCarrier, holder, memberCarrier, member, position);
    }

    private Guard indexGuard(Uniqueness rule) {
        Placement placement =
                Objects.requireNonNull(placements.get(rule.holdings().iterator().next()));
        if (placement instanceof Placement.Inline inline) {
            return new Guard.ByIndex(rule, inline.table(), inline.columns().get(0));
        }
        SideTable side = ((Placement.Aside) placement).sides().get(0);
        return new Guard.ByIndex(rule, side.table(), side.member().get(0));
    }

    private Guard claimsGuard(Uniqueness rule) {
        String key = "claims." + rule.key();
        String name = names.table(
                key, schema.name(rule.owner()) + "_" + schema.name(rule.parts().get(0)) + "_claims");
        List<Column> digest = List.of(Guard.ByClaims.HIGH, Guard.ByClaims.LOW);
        List<Column> holder = List.of(Guard.ByClaims.HOLDER);
        return new Guard.ByClaims(
                rule,
                addTable(key, name, Columns.concat(digest, holder), digest, List.of(index(key, name, holder, false))));
    }

    private Map<TypeId, StoredTable> unownedTables() {
        Map<TypeId, StoredTable> unowned = new LinkedHashMap<>();
        for (TypeId attribute : schema.types(Kind.ATTRIBUTE)) {
            if (schema.isIndependent(attribute) && holdings.canHaveInstances(attribute)) {
                String key = "values." + attribute.value();
                String name = names.table(key, schema.name(attribute));
                List<Column> value = Columns.of("value", holdings.carrier(attribute));
                unowned.put(attribute, addTable(key, name, value, List.of(), List.of(index(key, name, value, false))));
            }
        }
        return unowned;
    }

    private List<Holding> held(Shelf shelf) {
        return contents.getOrDefault(shelf, List.of());
    }

    private boolean isIndexed(Shelf shelf) {
        return uniqueShelves.contains(shelf) || held(shelf).stream().anyMatch(holdings::isIndexed);
    }

    private Index index(String tableKey, String tableName, List<Column> columns, boolean unique) {
        return new Index(names.index(tableKey, tableName, columns, unique), columns, unique);
    }

    private StoredTable addTable(
            String key, String name, List<Column> columns, List<Column> primaryKey, List<Index> indexes) {
        StoredTable table = new StoredTable(key, sqlSchema, name, columns, primaryKey, indexes);
        tables.add(table);
        return table;
    }
}
