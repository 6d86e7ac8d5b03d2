package dev.tufa.calcite.unfold;

import dev.tufa.calcite.algebra.Target;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.FunctionTable;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Sizes;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.TableSize;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.datalog.cost.Statistics;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Estimates the base predicates from the sizes of the tables that store them. */
final class LayoutStatistics implements Statistics {
    private static final double TYPICAL_ENTITIES = 10_000;
    private static final double TYPICAL_RELATIONS = 100_000;

    /** The members that a holder is taken to have in a side table of unknown size. */
    private static final double TYPICAL_MEMBERS = 2;

    /** The rows that are taken to share a value, where a column has no statistics. In a short list, none do. */
    private static final double TYPICAL_REPEATS = 10;

    /** A table that seems empty may only have been filled since it was last measured. */
    private static final double LEAST_ROWS = 10;

    private final Target target;
    private final Map<Sort, Double> instances = new HashMap<>();
    private final Map<List<Object>, Edges> edges = new HashMap<>();

    public LayoutStatistics(Target target) {
        this.target = target;
    }

    @Override
    public double instances(Sort sort) {
        Double known = instances.get(sort);
        if (known == null) {
            known = Math.max(
                    1, Sorts.types(sort).stream().mapToDouble(this::instances).sum());
            instances.put(sort, known);
        }
        return known;
    }

    private double instances(TypeId type) {
        try {
            return stored(type);
        } catch (TufaException brokenMapping) {
            // The query may not need this type at all. If it does, it fails when it is lowered.
            return TYPICAL_ENTITIES;
        }
    }

    private double stored(TypeId type) {
        if (target.schema().kind(type) == Kind.ATTRIBUTE) {
            return ownerships(
                            FragmentScans.instances(target.schema().owns().holders(type)),
                            FragmentScans.instances(Set.of(type)))
                    .member()
                    .distinct();
        }
        // Types that share a table are taken to have equal parts of it.
        return target.layout().extents(type).stream()
                .mapToDouble(
                        extent -> rows(extent.table(), type) / extent.types().size())
                .sum();
    }

    @Override
    public Edges ownerships(Sort owners, Sort attributes) {
        return edges.computeIfAbsent(
                List.of(owners, attributes),
                key -> sum(
                        UnfoldInstances.ownerships(target, Sorts.types(owners), Sorts.types(attributes))
                                .entrySet()
                                .stream()
                                .map(entry -> ownerships(entry.getKey(), entry.getValue()))
                                .toList()));
    }

    private Edges ownerships(Fragment fragment, Set<TypeId> owners) {
        double rows = rows(fragment, owners);
        double values = fragment.table().isKey(fragment.member().columns())
                ? rows
                : spread(fragment)
                        .map(TableSize.Spread::distinct)
                        .orElse(rows < Sizes.FEW_ROWS ? rows : rows / TYPICAL_REPEATS);
        boolean binary = fragment.member().shape().equals(new IdentityShape.OfValue(ValueType.Primitive.BOOLEAN));
        return edges(fragment, owners, rows, binary ? 2 : values);
    }

    @Override
    public Edges links(Sort relations, Set<TypeId> roles, Sort players) {
        return edges.computeIfAbsent(
                List.of(relations, roles, players),
                key -> sum(UnfoldLinks.edges(target, Sorts.types(relations), roles, Sorts.types(players)).stream()
                        .map(this::links)
                        .toList()));
    }

    /** Links are taken to spread evenly over all the instances that can play the role. */
    private Edges links(UnfoldLinks.Edge edge) {
        double wanted = instances(FragmentScans.instances(edge.players()));
        double possible = instances(FragmentScans.instances(UnfoldLinks.possiblePlayers(target, edge.link())));
        // The part that a type has of a shared table is a guess, so there the role's column says more.
        boolean shared = edge.players().stream()
                .flatMap(type -> target.layout().extents(type).stream())
                .anyMatch(extent -> !edge.players().containsAll(extent.types()));
        double players = spread(edge.link())
                .filter(spread -> shared && spread.unbiased())
                .map(spread -> spread.distinct() * wanted / possible)
                .orElse(wanted);
        return edges(edge.link(), edge.relations(), rows(edge.link(), edge.relations()) * wanted / possible, players);
    }

    private Edges edges(Fragment fragment, Set<TypeId> holders, double rows, double members) {
        return new Edges(
                rows,
                new End(
                        Math.min(rows, instances(FragmentScans.instances(holders))),
                        isIndexed(fragment, fragment.holder())),
                new End(Math.min(rows, members), isIndexed(fragment, fragment.member())),
                fragment.table().isKey(fragment.holder().columns()));
    }

    private boolean isIndexed(Fragment fragment, Place place) {
        return target.dialect().has(Capability.COLUMNAR)
                || !Collections.disjoint(fragment.table().indexed(), place.columns());
    }

    private double rows(Fragment fragment, Set<TypeId> holders) {
        double all = instances(FragmentScans.instances(holders));
        Optional<TableSize> size = target.sizes().of(fragment.table());
        boolean inRow = fragment.table().isKey(fragment.holder().columns())
                || fragment.holder().columns().containsAll(fragment.member().columns());
        if (size.isEmpty()) {
            return inRow ? all : all * TYPICAL_MEMBERS;
        }
        double stored = Math.max(LEAST_ROWS, size.get().rows());
        double filled = spread(fragment).map(TableSize.Spread::filled).orElse(1.0);
        return inRow
                ? Math.min(all, stored * filled)
                : stored * filled * all / instances(FragmentScans.instances(fragment.holderTypes()));
    }

    private double rows(Table table, TypeId type) {
        double typical = target.schema().kind(type) == Kind.RELATION ? TYPICAL_RELATIONS : TYPICAL_ENTITIES;
        return target.sizes()
                .of(table)
                .map(size -> Math.max(LEAST_ROWS, size.rows()))
                .orElse(typical);
    }

    private Optional<TableSize.Spread> spread(Fragment fragment) {
        return target.sizes()
                .of(fragment.table())
                .map(size ->
                        size.columns().get(fragment.member().columns().get(0).name()));
    }

    /** Fragments of one predicate often have the same members, as the two columns of a symmetric relation do. */
    private static Edges sum(List<Edges> parts) {
        return new Edges(
                Math.max(1, parts.stream().mapToDouble(Edges::rows).sum()),
                widest(parts.stream().map(Edges::holder).toList()),
                widest(parts.stream().map(Edges::member).toList()),
                parts.stream().allMatch(Edges::inRow));
    }

    private static End widest(List<End> ends) {
        return new End(
                ends.stream().mapToDouble(End::distinct).reduce(1, Math::max),
                ends.stream().allMatch(End::indexed));
    }

    @Override
    public double rows(FunctionName function) {
        return target.sizes()
                .of(table(function).table())
                .map(size -> Math.max(LEAST_ROWS, size.rows()))
                .orElse(TYPICAL_RELATIONS);
    }

    @Override
    public End position(FunctionName function, int position) {
        FunctionTable table = table(function);
        double rows = rows(function);
        if (position == table.positions().size()) {
            return new End(rows, true);
        }
        Column column = table.positions().get(position).value();
        Sort sort = table.function().positions().get(position).sort();
        // H2's figures come from a table's first rows, which often have one argument.
        double distinct = target.sizes()
                .of(table.table())
                .map(size -> size.columns().get(column.name()))
                .filter(TableSize.Spread::unbiased)
                .map(TableSize.Spread::distinct)
                .orElseGet(() -> sort instanceof Sort.Instances ? instances(sort) : rows / TYPICAL_REPEATS);
        return new End(
                Math.max(1, Math.min(rows, distinct)), table.table().indexed().contains(column));
    }

    private FunctionTable table(FunctionName function) {
        return Objects.requireNonNull(target.layout().functionTables().get(function));
    }
}
