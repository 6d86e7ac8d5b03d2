package dev.tufa.calcite.block;

import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/**
 * Pulls the type conversion of a mapped column out of a subquery, and applies it above. Inside, it would hide the
 * column's index and statistics, and run for every row that is grouped. Above, a comparison can bypass it.
 *
 * @param bindings a row without the conversions that can wait
 */
public record BareColumns(List<Binding> bindings, List<UnaryOperator<Binding>> conversions) {
    /** Strips a row that is to be grouped, and so only of the conversions that keep equality. */
    public static BareColumns of(List<Binding> row, boolean enabled) {
        List<Binding> bare = new ArrayList<>(row);
        List<UnaryOperator<Binding>> conversions = new ArrayList<>();
        for (int position = 0; position < row.size(); position++) {
            boolean faithful = enabled
                    && !row.get(position).parts().isEmpty()
                    && row.get(position).identity().stream().allMatch(Scalars::readsFaithfully);
            conversions.add(faithful ? strip(List.of(bare), position) : UnaryOperator.identity());
        }
        return new BareColumns(bare, conversions);
    }

    /** Converts the first positions of the subquery's row. */
    public List<Binding> restore(List<Binding> row) {
        List<Binding> converted = new ArrayList<>(row);
        for (int position = 0; position < conversions.size(); position++) {
            converted.set(position, conversions.get(position).apply(row.get(position)));
        }
        return converted;
    }

    /**
     * Removes the conversion at one position of a union's rows, if all branches have the same one, and returns a
     * function that applies it again.
     */
    public static UnaryOperator<Binding> strip(List<List<Binding>> rows, int position) {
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
