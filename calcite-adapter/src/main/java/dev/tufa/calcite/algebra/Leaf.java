package dev.tufa.calcite.algebra;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** An operator with no relational input: a table, a {@code WITH} item, a table function or a list of constant rows. */
public final class Leaf extends AbstractRelNode {
    private final Kind kind;
    private final String name;
    private final String sql;
    private final List<RexNode> operands;

    /** How a leaf is written. */
    public enum Kind {
        /** The SQL is a table name or a subquery, whose columns have the row type's names. */
        TABLE,
        /** The SQL is the template of a table function, and the operands fill its placeholders. */
        FUNCTION,
        /** A {@code VALUES} list. The operands are its cells, row by row. */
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

    /** The name shown in printed algebra, from which the SQL alias is made. */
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
