package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/** Finds which sources of a block its conditions connect. A subquery or an outer join is taken to connect them all. */
public record JoinGraph(Block block) {
    /** The search is quadratic, so a larger block is not examined for each of its comparisons. */
    private static final int MOST_EXAMINED = 32;

    /** The columns of all the sources that are connected with those of some expressions. */
    public Set<Integer> connectedTo(List<RexNode> expressions) {
        return connectedTo(expressions, block.conditions);
    }

    /** Whether no other condition offers a way from one operand of a comparison to the other. An inequality offers none. */
    boolean isOnlyTie(RexCall comparison) {
        if (block.items.size() > MOST_EXAMINED || isOpaque()) {
            return true;
        }
        List<RexNode> others = block.conditions.stream()
                .filter(other -> !other.equals(comparison)
                        && (other.isA(SqlKind.EQUALS) || !other.isA(SqlKind.BINARY_COMPARISON)))
                .toList();
        return Collections.disjoint(
                connectedTo(comparison.getOperands().subList(0, 1), others),
                Rex.symbols(comparison.getOperands().get(1)));
    }

    private boolean isOpaque() {
        return block.conditions.stream().anyMatch(block.context::hasSubquery)
                || block.items.stream()
                        .anyMatch(item -> !(item instanceof Block.Inner inner)
                                || inner.source().placement == Source.Placement.LATERAL);
    }

    private Set<Integer> connectedTo(List<RexNode> expressions, Collection<RexNode> conditions) {
        List<Set<Integer>> ties = new ArrayList<>();
        block.sources()
                .forEach(source -> ties.add(
                        source.fields.stream().map(RexInputRef::getIndex).collect(Collectors.toSet())));
        Set<Integer> local = ties.stream().flatMap(Set::stream).collect(Collectors.toSet());
        if (isOpaque()) {
            return local;
        }
        conditions.forEach(condition -> ties.add(Rex.symbols(condition)));
        Set<Integer> reached = expressions.stream()
                .flatMap(expression -> Rex.symbols(expression).stream())
                .filter(local::contains)
                .collect(Collectors.toCollection(HashSet::new));
        for (int before = -1; reached.size() != before; ) {
            before = reached.size();
            for (Set<Integer> tie : ties) {
                if (!Collections.disjoint(tie, reached)) {
                    tie.stream().filter(local::contains).forEach(reached::add);
                }
            }
        }
        return reached;
    }
}
