package dev.tufa.calcite.lower;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.block.Source;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.unfold.FragmentScans;
import dev.tufa.calcite.unfold.UnfoldInstances;
import dev.tufa.calcite.unfold.UnfoldLinks;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexNode;

/**
 * Aggregates the items of an ordered ownership or role into a list. The list is a joined subquery rather than a scalar
 * one, so that it is computed once however often it is used. Without lateral joins it is grouped by its owner, and H2
 * pushes the join condition into the grouping.
 */
final class ListLowering {
    private ListLowering() {}

    static void storedList(Environment environment, Literal.StoredList stored) {
        Context context = environment.context;
        Binding holder = environment.present(stored.holder());
        Sort sort = environment.rule.sort(stored.list());
        Sort item = Shape.item(sort);
        Set<TypeId> holders = Sorts.types(holder.sort());

        Map<Fragment, Set<TypeId>> ownerships = UnfoldInstances.ownerships(context.target, holders, stored.targets());
        ownerships.keySet().removeIf(ownership -> ownership.position() == null);
        List<FragmentScans.Alternative> alternatives = new ArrayList<>(UnfoldInstances.alternatives(ownerships, true));
        UnfoldLinks.edges(context.target, holders, stored.targets(), Sorts.types(item)).stream()
                .filter(edge -> edge.link().position() != null)
                .forEach(edge -> alternatives.add(UnfoldLinks.alternative(List.of(edge), false, true)));

        boolean lateral = context.dialect.has(Capability.LATERAL);
        Block block = new Block(context, lateral ? environment.block : null);
        List<Binding> row = FragmentScans.any(
                block, Map.of(), alternatives, List.of(holder.sort(), item, Sort.Values.INTEGER), List.of());

        Shape shape = context.shape(item);
        List<RexNode> columns = context.bindings.write(row.get(1), shape);
        List<Ordering.Key> order = new ArrayList<>();
        if (stored.targets().size() > 1 && !ownerships.isEmpty()) {
            order.add(new Ordering.Key(row.get(1).tag().get(), false, false));
        }
        order.add(new Ordering.Key(row.get(2).first(), false, false));
        List<Aggregation.Call> arrays = Predicate.positions(columns.size()).stream()
                .map(index -> Aggregation.array(
                        context, columns.get(index), shape.columns().get(index), context.rex.always, order))
                .toList();
        Binding list = lateral
                ? gatherFor(environment.block, holder, block, row.get(0), arrays, sort)
                : gatherByHolder(environment.block, holder, block, row.get(0), arrays, sort);
        environment.bind(stored.list(), environment.present(list));
    }

    private static Binding gatherFor(
            Block outer, Binding holder, Block items, Binding itemHolder, List<Aggregation.Call> arrays, Sort sort) {
        items.equate(holder, itemHolder, false);
        Derived list = new Derived(
                scope -> Aggregation.build(items, scope, List.of(), arrays, List.of()),
                List.of(outer.context.shape(sort)),
                List.of(true),
                List.of(List.of()));
        return list.addTo(outer, Source.Placement.LATERAL).get(0);
    }

    private static Binding gatherByHolder(
            Block outer, Binding holder, Block items, Binding itemHolder, List<Aggregation.Call> arrays, Sort sort) {
        Context context = outer.context;
        Shape holderShape = context.shape(itemHolder.sort());
        List<RexNode> groups = context.bindings.write(itemHolder, holderShape);
        Derived lists = new Derived(
                scope -> Aggregation.build(items, scope, groups, arrays, List.of()),
                List.of(holderShape, context.shape(sort)),
                List.of(false, false),
                List.of(List.of(0)));
        List<Binding> row = lists.addTo(outer, Source.Placement.FIXED);
        outer.equate(holder, row.get(0), false);
        return row.get(1);
    }
}
