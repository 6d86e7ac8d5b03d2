package dev.tufa.calcite.unfold;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Scan;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Extent;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.mapping.layout.Tag;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Scans the tables that store a base predicate, and reads instances from their columns. A predicate that is stored in
 * several fragments becomes a union of scans.
 */
public final class FragmentScans {
    private FragmentScans() {}

    /** One branch of that union: usually the scan of one fragment. */
    public interface Alternative {
        /**
         * Joins its tables to a block, and returns a binding for each position.
         *
         * @param subject the instance that the facts are about, if it is bound in that block
         */
        List<Binding> lower(Block block, @Nullable Binding subject);
    }

    /**
     * Joins the union of the alternatives, and returns a binding for each sort.
     *
     * @param known the positions that are already bound in the block
     * @param keys the sets of positions that are unique across all the alternatives
     */
    public static List<Binding> any(
            Block block,
            Map<Integer, Binding> known,
            List<Alternative> alternatives,
            List<Sort> sorts,
            List<List<Integer>> keys) {
        Context context = block.context;
        if (alternatives.isEmpty()) {
            block.require(context.rex.never);
            return sorts.stream()
                    .map(sort -> context.bindings.empty(sort).withNullable(false))
                    .toList();
        } else if (alternatives.size() == 1) {
            return alternatives.get(0).lower(block, known.get(0));
        }
        return new FragmentUnion(block, known, alternatives).join(keys);
    }

    /**
     * The instance in some columns of a scanned row. Rows that hold none, or one of an unwanted type, are filtered out.
     *
     * @param possible the direct types that the columns can hold
     * @param wanted the types to keep
     */
    static Binding at(Block block, Scan scan, Place place, Set<TypeId> possible, Set<TypeId> wanted) {
        Context context = block.context;
        Stream.concat(place.columns().stream(), place.required().stream())
                .filter(column -> column.nullable() && !isNeedlessToTest(context, scan.table, column))
                .forEach(column -> block.require(context.rex.isNotNull(scan.raw(column))));
        List<RexNode> values = scan.values(place);
        block.identify(scan, place, values);
        Sort sort = instances(place.tag() instanceof Tag.Fixed fixed ? Set.of(fixed.type()) : possible);
        Binding binding =
                new Binding(sort, () -> tag(context, scan, place, values), Map.of(place.shape(), values), false);
        if (!place.exists() || place.tag() instanceof Tag.Unknown) {
            Binding existing = objects(block, binding, Sorts.types(Sorts.meet(sort, instances(wanted))));
            block.equate(binding, existing, false);
            // A condition on the referring columns can use their index, wherever the other table stands in the join.
            return existing.parts().keySet().equals(binding.parts().keySet())
                    ? new Binding(existing.sort(), existing.tag(), binding.parts(), false)
                    : existing;
        }
        boolean byConditions = place.tag() instanceof Tag.InColumn
                && !wanted.containsAll(possible)
                && !Collections.disjoint(wanted, possible)
                && scan.table.source() instanceof Table.Query query
                && query.selection() != null;
        block.require(
                byConditions
                        ? scan.isOneOf((Tag.InColumn) place.tag(), wanted)
                        : context.bindings.within(binding, instances(wanted)));
        return context.bindings.narrow(binding, instances(wanted));
    }

    /**
     * The place, marked so that its instance's type is not looked up. That saves a join, and is possible only where a
     * foreign key guarantees that the instance exists, and every type that it could have is wanted.
     */
    static Place untyped(Context context, Place place, Set<TypeId> wanted) {
        boolean sure = place.exists()
                && place.tag() instanceof Tag.Unknown
                && extents(context, wanted).keySet().stream().allMatch(extent -> wanted.containsAll(extent.types()));
        return sure ? new Place(place.shape(), place.columns(), new Tag.Ignored(), true, place.required()) : place;
    }

    /**
     * The place, for a player that is joined with an instance that is already bound. That instance exists, so unless it
     * may be of a type that cannot play here, there is nothing to look up.
     */
    static Place joinedWith(Context context, Place place, Set<TypeId> known, Set<TypeId> players) {
        boolean sure = known.stream()
                .allMatch(type ->
                        players.contains(type) || !context.layout.shape(type).equals(place.shape()));
        return sure && place.shape() instanceof IdentityShape.Key
                ? new Place(place.shape(), place.columns(), new Tag.Ignored(), true, place.required())
                : place;
    }

    /**
     * Whether {@code IS NOT NULL} on a column can be left out. If it always holds, it only costs a visit to the row,
     * unless a partial index needs it.
     */
    private static boolean isNeedlessToTest(Context context, Table table, Column column) {
        return context.optimise
                && table.filled().contains(column)
                && !(context.dialect.has(Capability.INDEXES_OMIT_NULLS)
                        && table.indexed().contains(column));
    }

    private static RexNode tag(Context context, Scan scan, Place place, List<RexNode> values) {
        if (place.tag() instanceof Tag.InColumn tag) {
            return context.rex.cast(scan.raw(tag.column()), ValueType.Primitive.INTEGER, false);
        }
        if (place.tag() instanceof Tag.Ignored) {
            return context.rex.typedNumber(0);
        }
        return place.tag() instanceof Tag.Fixed fixed
                ? context.rex.tag(fixed.type())
                : context.bindings.tagOfId(values.get(0));
    }

    /** Joins the tables that list the instances of some entity or relation types. */
    static Binding objects(Block block, @Nullable Binding known, Set<TypeId> types) {
        Map<Extent, Set<TypeId>> extents = extents(block.context, types);
        boolean keyed = extents.keySet().stream()
                .allMatch(extent -> extent.table().isKey(extent.instance().columns()));
        return any(
                        block,
                        subject(known),
                        alternatives(extents),
                        List.of(instances(types)),
                        keyed ? List.of(List.of(0)) : List.of())
                .get(0);
    }

    static Map<Extent, Set<TypeId>> extents(Context context, Set<TypeId> types) {
        Map<Extent, Set<TypeId>> extents = new LinkedHashMap<>();
        for (TypeId type : types) {
            context.layout
                    .extents(type)
                    .forEach(extent -> extents.computeIfAbsent(extent, key -> new TreeSet<>())
                            .add(type));
        }
        return extents;
    }

    static List<Alternative> alternatives(Map<Extent, Set<TypeId>> extents) {
        List<Alternative> alternatives = new ArrayList<>();
        extents.forEach((extent, wanted) -> alternatives.add((block, subject) -> List.of(at(
                block,
                block.scan(extent.table(), extent.instance(), subject),
                extent.instance(),
                extent.types(),
                wanted))));
        return alternatives;
    }

    /** The bound positions, where only the first can be bound. */
    static Map<Integer, Binding> subject(@Nullable Binding known) {
        return known == null ? Map.of() : Map.of(0, known);
    }

    static Sort instances(Collection<TypeId> types) {
        return new Sort.Instances(new TreeSet<>(types));
    }

    /** The index of an item in its list, for the fragments of a list. */
    static Binding position(Block block, Scan scan, @Nullable Column position) {
        RexNode index = position == null ? block.context.rex.typedNumber(0) : scan.raw(position);
        return Binding.ofValue(Sort.Values.INTEGER, index, false);
    }
}
