package dev.tufa.calcite.block;

import dev.tufa.calcite.plan.Placeholder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/**
 * A one-row subquery that selects array parameters, so that each is cast only once. H2 repeats the cast of a parameter
 * at each use, and casting an array is a pass over all of it.
 */
public final class ArrayRow {
    final Source source;
    private final Context context;
    private final Map<RexInputRef, RexNode> parameters = new LinkedHashMap<>();

    ArrayRow(Context context) {
        this.context = context;
        this.source = new Source(
                Source.Placement.FIXED,
                scope -> BlockAlgebra.project(
                        new Block(context, null), scope, List.copyOf(parameters.values()), List.of()));
        source.keys.add(List.of());
        context.arrayRows.add(this);
    }

    public RexNode add(Placeholder placeholder, String typeName) {
        List<RexNode> parameter = List.of(context.untypedParameter(placeholder));
        RexInputRef field = source.addField(context, context.rex.integer);
        parameters.put(
                field,
                context.scalars.template("cast", "CAST({0} AS " + typeName + ")", context.rex.integer, parameter));
        return field;
    }

    /** Removes the parameters that the finished statement never refers to, and says whether there were any. */
    public boolean dropUnread() {
        source.fields.removeIf(field -> !context.resolved.contains(field.getIndex()));
        return parameters.keySet().retainAll(source.fields);
    }
}
