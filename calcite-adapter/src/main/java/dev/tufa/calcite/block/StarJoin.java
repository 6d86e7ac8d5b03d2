package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.scalar.Scalars;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/**
 * Orders a star join that reads whole tables: it scans the fact table, and looks up the other tables by their keys.
 * Left alone, H2 would start from the smallest table, and fetch the rows of the largest at random through an index.
 */
public final class StarJoin {
    private StarJoin() {}

    /** Does nothing if there is no fact table, or if a filter could use an index. */
    public static void order(Block block) {
        boolean onlyTables = block.scans.size() > 1
                && block.scans.size() == block.items.size()
                && block.scans.stream().allMatch(Scan::isPlain);
        if (!block.context.dialect.has(Capability.NESTED_LOOPS_ONLY)
                || !block.context.optimise
                || block.outer != null
                || !onlyTables
                || block.conditions.stream().anyMatch(condition -> narrows(condition, block))) {
            return;
        }
        for (Scan centre : block.scans) {
            List<Scan> order = from(centre, block);
            if (order.size() == block.scans.size()) {
                block.pin(order.stream().map(scan -> scan.source).toList());
                return;
            }
        }
    }

    private static boolean narrows(RexNode condition, Block block) {
        Set<Integer> fields = Rex.symbols(condition);
        return !condition.isA(SqlKind.IS_NOT_NULL)
                && block.scans.stream().anyMatch(scan -> fields(scan).containsAll(fields) && scan.indexesAny(fields));
    }

    /**
     * The scans that can be reached from one by key look-ups. Those written first come first, since they have the
     * filters.
     */
    private static List<Scan> from(Scan centre, Block block) {
        List<Scan> order = new ArrayList<>();
        Set<Integer> known = new HashSet<>();
        for (Optional<Scan> next = Optional.of(centre); next.isPresent(); ) {
            order.add(next.get());
            known.addAll(fields(next.get()));
            next = block.scans.stream()
                    .filter(scan -> !order.contains(scan)
                            && scan.keys(block.conditions).stream()
                                    .anyMatch(key -> key.stream().allMatch(column -> isGiven(column, known, block))))
                    .findFirst();
        }
        return order;
    }

    private static boolean isGiven(RexNode column, Set<Integer> known, Block block) {
        return block.equalities.stream()
                .anyMatch(pair -> IntStream.range(0, 2)
                        .anyMatch(side -> Scalars.column(pair.get(side)).equals(column)
                                && known.containsAll(Rex.symbols(pair.get(1 - side)))));
    }

    private static Set<Integer> fields(Scan scan) {
        return scan.source.fields.stream().map(RexInputRef::getIndex).collect(Collectors.toSet());
    }
}
