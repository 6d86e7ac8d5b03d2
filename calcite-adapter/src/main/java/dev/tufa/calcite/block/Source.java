package dev.tufa.calcite.block;

import dev.tufa.translator.datalog.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** One item of a block's {@code FROM} clause, with its columns and keys. */
public final class Source {
    /** The symbols of its fields, in order. */
    public final List<RexInputRef> fields = new ArrayList<>();
    /** The sets of expressions that are unique among its rows. */
    public final List<List<RexNode>> keys = new ArrayList<>();

    final Function<Scope, RelNode> build;
    final Placement placement;

    /** The rows that are needed of it, where any will do. A union may then take no more from each branch. */
    public Modifier.Slice enough = Modifier.Slice.ALL;

    /** Where a source may stand in the join order. */
    public enum Placement {
        /** Anywhere: it has indexes, or is small. */
        FREE,
        /** Where it was added. As the inner side of a nested loop it would be recomputed or scanned for each row. */
        FIXED,
        /** After the sources whose rows it reads. */
        LATERAL
    }

    Source(Placement placement, Function<Scope, RelNode> build) {
        this.placement = placement;
        this.build = build;
    }

    RexInputRef addField(Context context, RelDataType type) {
        RexInputRef field = context.symbol(type);
        fields.add(field);
        return field;
    }
}
