package dev.tufa.calcite.unfold;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.FromItems;
import dev.tufa.calcite.block.Scan;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.Place;
import dev.tufa.mapping.layout.Table;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Reads many attribute columns of one table in one scan. Each row is joined with the numbers of the columns, and a
 * {@code CASE} picks the column. A union would read the table once for each column, and a wide schema has thousands.
 */
final class Unpivot implements FragmentScans.Alternative {
    private static final int LONGEST_CASE = 12;

    private final List<Fragment> fragments = new ArrayList<>();
    private final Set<TypeId> owners = new TreeSet<>();

    private record Row(Table table, Place holder, Set<TypeId> mappedOwners) {}

    /** One alternative for each table. Each binds the owner and the attribute. */
    static List<FragmentScans.Alternative> of(Map<Fragment, Set<TypeId>> ownerships) {
        Map<Row, Unpivot> rows = new LinkedHashMap<>();
        ownerships.forEach((fragment, owners) -> {
            // Only the right types fill one of Tufa's columns, but a mapped column may be filled in any row.
            boolean own = fragment.holder().shape().equals(IdentityShape.NATIVE);
            Unpivot row = rows.computeIfAbsent(
                    new Row(fragment.table(), fragment.holder(), own ? Set.of() : owners), key -> new Unpivot());
            row.fragments.add(fragment);
            row.owners.addAll(owners);
        });
        return rows.values().stream()
                .map(row -> row.fragments.size() > 1
                        ? row
                        : UnfoldInstances.alternatives(Map.of(row.fragments.get(0), row.owners), false)
                                .get(0))
                .toList();
    }

    @Override
    public List<Binding> lower(Block block, @Nullable Binding subject) {
        Context context = block.context;
        Fragment first = fragments.get(0);
        Scan scan = block.scan(first.table(), first.holder(), subject);
        Set<TypeId> possible = new TreeSet<>();
        fragments.forEach(fragment -> possible.addAll(fragment.holderTypes()));
        Binding owner = FragmentScans.at(block, scan, first.holder(), possible, owners);

        RexNode number = FromItems.upTo(block, context.rex.number(fragments.size()));
        Map<IdentityShape, NavigableMap<Integer, RexNode>> values = new LinkedHashMap<>();
        NavigableMap<Integer, RexNode> tags = new TreeMap<>();
        for (Fragment fragment : fragments) {
            int own = tags.size() + 1;
            values.computeIfAbsent(fragment.member().shape(), shape -> new TreeMap<>())
                    .put(own, scan.values(fragment.member()).get(0));
            tags.put(own, context.rex.number(fragment.target().value()));
        }
        Map<IdentityShape, List<RexNode>> parts = new LinkedHashMap<>();
        values.forEach((shape, columns) -> parts.put(shape, List.of(pick(context, number, columns))));
        Binding attribute = new Binding(
                FragmentScans.instances(fragments.stream().map(Fragment::target).toList()),
                () -> context.rex.cast(pick(context, number, tags), ValueType.Primitive.INTEGER, false),
                parts,
                true);
        block.require(context.bindings.present(attribute));
        return List.of(owner, attribute.withNullable(false));
    }

    /** The expression with that number, or null. A long list is searched by halves. */
    private static RexNode pick(Context context, RexNode number, NavigableMap<Integer, RexNode> choices) {
        List<RexNode> operands = new ArrayList<>(List.of(number));
        StringBuilder template = new StringBuilder("CASE ");
        if (choices.size() > LONGEST_CASE) {
            int middle = List.copyOf(choices.keySet()).get(choices.size() / 2);
            template.append("WHEN {0} < ").append(middle).append(" THEN {1} ELSE {2}");
            operands.add(pick(context, number, choices.headMap(middle, false)));
            operands.add(pick(context, number, choices.tailMap(middle, true)));
        } else {
            template.append("{0}");
            choices.forEach((own, choice) -> {
                template.append(" WHEN ")
                        .append(own)
                        .append(" THEN {")
                        .append(operands.size())
                        .append("}");
                operands.add(choice);
            });
        }
        return context.scalars.template(
                "pick", template + " END", operands.get(1).getType(), operands);
    }
}
