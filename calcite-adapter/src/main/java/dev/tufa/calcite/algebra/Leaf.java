package dev.tufa.calcite.algebra;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** A source of rows that has no relational input: a table, a named subquery, arrays, a series or constants. */
public final class Leaf extends AbstractRelNode {
    private final Kind kind;
    private final String name;
    private final String sql;
    private final List<RexNode> operands;

    /** How a leaf is written. */
    public enum Kind {
        /** Its SQL names rows whose columns have the row type's names. */
        TABLE,
        /** Its SQL is a table function, applied to the operands. */
        FUNCTION,
        /** The operands are its rows, one after another. */
        VALUES,
        /** One row of no columns. */
        UNIT
    }

    public Leaf(RelOptCluster cluster, Kind kind, String name, String sql, List<RexNode> operands, RelDataType type) {
        super(cluster, cluster.traitSet());
        this.kind = kind;
        this.name = name;
        this.sql = sql;
        this.operands = List.copyOf(operands);
        this.rowType = type;
    }

    public Kind kind() {
        return kind;
    }

    /** What people call it. */
    public String name() {
        return name;
    }

    public String sql() {
        return sql;
    }

    public List<RexNode> operands() {
        return operands;
    }

    @Override
    public String getRelTypeName() {
        return switch (kind) {
            case TABLE -> "TableScan";
            case FUNCTION -> "TableFunctionScan";
            case VALUES, UNIT -> "Values";
        };
    }

    @Override
    public RelWriter explainTerms(RelWriter writer) {
        return writer.item("name", name)
                .itemIf("columns", getRowType().getFieldNames(), kind == Kind.TABLE)
                .itemIf("operands", operands, !operands.isEmpty());
    }
}
