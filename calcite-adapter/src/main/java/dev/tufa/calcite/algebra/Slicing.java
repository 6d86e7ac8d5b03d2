package dev.tufa.calcite.algebra;

import dev.tufa.translator.datalog.Modifier;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;

/**
 * {@code ORDER BY} with {@code OFFSET} and {@code FETCH}. Unlike Calcite's {@code Sort}, it takes 64-bit bounds, and
 * needs no planner to track its collation.
 */
public final class Slicing extends SingleRel {
    private final RelCollation collation;
    private final Modifier.Slice slice;

    public Slicing(RelNode input, RelCollation collation, Modifier.Slice slice) {
        super(input.getCluster(), input.getTraitSet(), input);
        this.collation = collation;
        this.slice = slice;
    }

    public RelCollation collation() {
        return collation;
    }

    public Modifier.Slice slice() {
        return slice;
    }

    @Override
    public String getRelTypeName() {
        return "Sort";
    }

    @Override
    public RelWriter explainTerms(RelWriter writer) {
        return super.explainTerms(writer)
                .itemIf(
                        "keys",
                        collation.getFieldCollations(),
                        !collation.getFieldCollations().isEmpty())
                .itemIf("offset", slice.offset(), slice.offset() > 0)
                .itemIf("fetch", slice.limit(), slice.isLimited());
    }
}
