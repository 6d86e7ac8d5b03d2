package dev.tufa.calcite.unfold;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Predicate;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/**
 * Pulls the type conversion of a mapped column out of the branches of a union, and applies it above the union. Inside
 * the branches it would hide the column's index from a join. Above, a comparison can bypass it and use the column
 * itself.
 */
final class BareColumns {
    private BareColumns() {}

    /**
     * Removes the conversion at one position of the rows, if all branches have the same one, and returns a function
     * that applies it again.
     */
    static UnaryOperator<Binding> strip(List<List<Binding>> rows, int position) {
        Binding model = rows.get(0).get(position);
        if (model.parts().size() != 1 || !rows.stream().allMatch(row -> convertsAlike(model, row.get(position)))) {
            return UnaryOperator.identity();
        }
        rows.forEach(row -> row.set(
                position,
                withColumns(
                        row.get(position),
                        row.get(position).identity().stream()
                                .map(Scalars::column)
                                .toList())));
        return united -> withColumns(
                united,
                Predicate.positions(model.identity().size()).stream()
                        .<RexNode>map(index -> {
                            RexCall conversion = (RexCall) model.identity().get(index);
                            return conversion.clone(
                                    conversion.getType(),
                                    List.of(united.identity().get(index)));
                        })
                        .toList());
    }

    private static boolean convertsAlike(Binding model, Binding other) {
        return model.parts().keySet().equals(other.parts().keySet())
                && Predicate.positions(model.identity().size()).stream().allMatch(index -> {
                    RexNode value = other.identity().get(index);
                    return Scalars.readAlike(model.identity().get(index), value)
                            && Scalars.column(value).getType().equals(value.getType());
                });
    }

    private static Binding withColumns(Binding binding, List<RexNode> columns) {
        return new Binding(
                binding.sort(),
                binding.tag(),
                Map.of(binding.parts().keySet().iterator().next(), columns),
                binding.nullable());
    }
}
