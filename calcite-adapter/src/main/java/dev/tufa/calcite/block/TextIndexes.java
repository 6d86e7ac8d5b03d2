package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Writes the conditions and sort keys that reach an index on the first characters of a text column. A prefix keeps
 * equality and, not strictly, order, so each comparison implies one of prefixes. The comparison itself stays as a recheck.
 */
public final class TextIndexes {
    private final Context context;
    private final Set<RexNode> prefixed = new HashSet<>();

    /** Those columns that also have an index on the whole text, for equality. */
    private final Set<RexNode> hashed = new HashSet<>();

    TextIndexes(Context context) {
        this.context = context;
    }

    void note(RexNode field, Table table, Column column) {
        if (context.optimise
                && context.layout.indexesPrefixes()
                && column.isUnbounded()
                && table.indexed().contains(column)
                && context.dialect.indexedPrefix("").isPresent()) {
            prefixed.add(field);
            if (table.isKey(List.of(column))) {
                hashed.add(field);
            }
        }
    }

    /** Notes a column of a union, whose conditions the database pushes into the branches. */
    public void noteUnion(RexNode field, List<RexNode> branches) {
        if (branches.stream().anyMatch(branch -> prefixed.contains(branch) && !hashed.contains(branch))) {
            prefixed.add(field);
        } else if (branches.stream().anyMatch(prefixed::contains)) {
            prefixed.add(field);
            hashed.add(field);
        }
    }

    /** The key of the column's index, if it has such an index. */
    public Optional<RexNode> key(RexNode column) {
        return prefixed.contains(column) ? Optional.of(prefix(column)) : Optional.empty();
    }

    /** The condition, with each comparison in it that such an index can serve rewritten. */
    RexNode rewrite(RexNode condition, Block block) {
        if (prefixed.isEmpty() || !(condition instanceof RexCall call)) {
            return condition;
        }
        Rex rex = context.rex;
        List<RexNode> operands = call.getOperands();
        if (call.isA(SqlKind.AND) || call.isA(SqlKind.OR)) {
            List<RexNode> rewritten =
                    operands.stream().map(operand -> rewrite(operand, block)).toList();
            return call.isA(SqlKind.AND) ? rex.and(rewritten) : rex.or(rewritten);
        }
        SqlOperator implied = switch (call.getKind()) {
            case EQUALS ->
                operands.stream().anyMatch(side -> prefixed.contains(side) && !hashed.contains(side))
                        ? SqlStdOperatorTable.EQUALS
                        : null;
            case LESS_THAN, LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
            case GREATER_THAN, GREATER_THAN_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
            default -> null;
        };
        return implied == null
                        || operands.stream().noneMatch(prefixed::contains)
                        || !new JoinGraph(block).isOnlyTie(call)
                ? condition
                : rex.and(List.of(
                        rex.test(implied, prefix(operands.get(0)), prefix(operands.get(1))), rex.opaque(condition)));
    }

    private RexNode prefix(RexNode text) {
        return context.scalars.template(
                "prefix", context.dialect.indexedPrefix("{0}").orElseThrow(), text.getType(), List.of(text));
    }
}
