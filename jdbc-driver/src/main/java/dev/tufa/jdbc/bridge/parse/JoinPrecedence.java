package dev.tufa.jdbc.bridge.parse;

import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;

/** Corrects Calcite's parse of joins, which does not give a comma lower precedence than {@code JOIN}. */
final class JoinPrecedence {
    private JoinPrecedence() {}

    /** Turns {@code (a, b) RIGHT JOIN c} into {@code a, (b RIGHT JOIN c)}, for the joins where the two differ. */
    static SqlJoin bindBeforeCommas(SqlJoin join) {
        boolean differs = join.getJoinType().generatesNullsOnLeft()
                || join.isNatural()
                || join.getConditionType() == JoinConditionType.USING;
        if (!differs) {
            return join;
        }
        SqlJoin first = join;
        for (SqlNode left = join.getLeft(); left instanceof SqlJoin earlier; left = earlier.getLeft()) {
            if (earlier.getJoinType() == JoinType.COMMA) {
                first.setLeft(earlier.getRight());
                earlier.setRight(join);
                return earlier;
            }
            first = earlier;
        }
        return join;
    }
}
