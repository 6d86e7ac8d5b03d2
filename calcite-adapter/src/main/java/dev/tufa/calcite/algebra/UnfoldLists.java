package dev.tufa.calcite.algebra;

import dev.tufa.calcite.plan.Shape;
import dev.tufa.mapping.layout.Ownership;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;

/** Gathers an ordered ownership or role into a list, with one correlated subquery for each column of its items. */
final class UnfoldLists {
    private UnfoldLists() {}

    static void holds(Environment environment, Literal.Holds holds) {
        Context context = environment.context;
        Binding holder = environment.present(holds.holder());
        Sort sort = environment.rule.sort(holds.list());
        Sort item = Shape.item(sort);
        Set<TypeId> holders = Sorts.types(holder.sort());
        List<Fragments.Alternative> alternatives = new ArrayList<>();
        Map<Ownership, Set<TypeId>> ownerships = UnfoldInstances.ownerships(context, holders, holds.targets());
        ownerships.keySet().removeIf(ownership -> ownership.position() == null);
        alternatives.addAll(UnfoldInstances.alternatives(ownerships, true));
        UnfoldLinks.edges(context, holders, holds.targets(), Sorts.types(item)).stream()
                .filter(edge -> edge.link().position() != null)
                .forEach(edge -> alternatives.add(UnfoldLinks.alternative(List.of(edge), false, true)));

        Block block = new Block(context, environment.block);
        List<Binding> row =
                Fragments.any(block, null, alternatives, List.of(holder.sort(), item, Sorts.INTEGER), List.of());
        block.equate(holder, row.get(0), false);
        Shape shape = context.shape(item);
        List<RexNode> columns = context.bindings.write(row.get(1), shape);
        List<Ordering.Key> order = new ArrayList<>();
        if (holds.targets().size() > 1 && !ownerships.isEmpty()) {
            order.add(new Ordering.Key(row.get(1).tag().get(), false, false));
        }
        order.add(new Ordering.Key(row.get(2).first(), false, false));
        List<RexNode> arrays = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            Aggregation.Call array = Aggregation.array(
                    context, columns.get(index), shape.columns().get(index), context.rex.always, order);
            RelDataType type = context.rex.type(shape.columns().get(index), true);
            arrays.add(context.subquery(
                    type,
                    scope ->
                            RexSubQuery.scalar(Aggregation.build(block, scope, List.of(), List.of(array), List.of()))));
        }
        environment.bind(holds.list(), environment.present(context.bindings.read(context.shape(sort), arrays, true)));
    }
}
