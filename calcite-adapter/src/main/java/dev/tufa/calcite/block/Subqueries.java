package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Turns blocks into {@code EXISTS} and {@code NOT EXISTS} conditions. */
public final class Subqueries {
    private Subqueries() {}

    /** The condition that the block has a row. For a block without tables, that is just its own condition. */
    public static RexNode exists(Block block) {
        Context context = block.context;
        if (block.items.isEmpty() || block.conditions.contains(context.rex.never)) {
            return block.condition();
        }
        return context.subquery(
                context.rex.truth,
                scope -> RexSubQuery.exists(BlockAlgebra.project(block, scope, List.of(), List.of())));
    }

    public static RexNode notExists(Block block) {
        RexNode exists = exists(block);
        Rex rex = block.context.rex;
        return block.items.isEmpty() || exists.equals(rex.never)
                ? rex.fails(exists)
                : rex.test(SqlStdOperatorTable.NOT, exists);
    }
}
