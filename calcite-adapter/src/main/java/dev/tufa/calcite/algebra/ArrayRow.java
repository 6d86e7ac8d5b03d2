package dev.tufa.calcite.algebra;

import dev.tufa.calcite.plan.Hole;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;

/** A one-row source of parameters. H2 casts a parameter anew at each use, which for an array is a pass over all of it. */
final class ArrayRow {
    final Source source;
    private final Context context;
    private final List<RexNode> parameters = new ArrayList<>();

    ArrayRow(Context context) {
        this.context = context;
        this.source = new Source(
                Source.Placement.FIXED,
                scope -> BlockAlgebra.project(new Block(context, null), scope, parameters, List.of()));
        source.keys.add(List.of());
    }

    RexNode add(Hole hole, String typeName) {
        RexNode parameter = context.cluster.getRexBuilder().makeDynamicParam(context.rex.integer, context.hole(hole));
        parameters.add(context.scalars.template(
                "cast", "CAST({0} AS " + typeName + ")", context.rex.integer, List.of(parameter)));
        return source.addField(context, context.rex.integer);
    }
}
