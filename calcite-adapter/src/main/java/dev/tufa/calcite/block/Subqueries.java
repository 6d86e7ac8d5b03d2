package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Blocks as conditions. */
public final class Subqueries {
    private Subqueries() {}

    /** Whether the block has a row. One that reads no table is just its conditions. */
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
