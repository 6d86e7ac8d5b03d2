package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/**
 * Keeps an engine without histograms from choosing the wrong index. H2 takes a range of ids, which only selects a type,
 * or a test for null to be as selective as any other condition. Where a table has a better use for an index, they are
 * hidden. So is every other search of a table whose key is given.
 */
final class WeakConditions {
    private WeakConditions() {}

    static List<RexNode> hide(Block block, List<RexNode> conditions) {
        List<RexNode> result = new ArrayList<>(conditions);
        Set<Integer> later = new HashSet<>();
        block.sources().forEach(source -> source.fields.forEach(field -> later.add(field.getIndex())));
        for (Source source : block.sources()) {
            for (Scan scan : block.scans) {
                if (scan.source.equals(source)) {
                    List<RexCall> searches = searches(scan, conditions, later);
                    Optional<RexCall> byKey = searches.stream()
                            .filter(search -> search.isA(SqlKind.EQUALS)
                                    && search.getOperands().stream().anyMatch(scan::isKey))
                            .findFirst();
                    Set<RexNode> hidden = new HashSet<>(byKey.isPresent() ? searches : List.of());
                    byKey.ifPresent(hidden::remove);
                    if (!searches.isEmpty() || block.wanted.stream().anyMatch(scan::isIndexed)) {
                        conditions.stream()
                                .filter(condition -> isWeak(condition, scan))
                                .forEach(hidden::add);
                    }
                    result.replaceAll(
                            condition -> hidden.contains(condition) ? block.context.rex.opaque(condition) : condition);
                }
            }
            source.fields.forEach(field -> later.remove(field.getIndex()));
        }
        return result;
    }

    /** The comparisons by which an index of the table can be searched, when the later tables are still unread. */
    private static List<RexCall> searches(Scan scan, List<RexNode> conditions, Set<Integer> later) {
        return conditions.stream()
                .filter(condition -> condition.isA(SqlKind.BINARY_COMPARISON)
                        && !condition.isA(SqlKind.NOT_EQUALS)
                        && !isWeak(condition, scan))
                .map(RexCall.class::cast)
                .filter(search -> IntStream.range(0, 2)
                        .anyMatch(side -> scan.isIndexed(search.getOperands().get(side))
                                && Collections.disjoint(
                                        later, Rex.symbols(search.getOperands().get(1 - side)))))
                .toList();
    }

    /** Only a range of ids has a bare literal: a user's value is a parameter, or is cast. */
    private static boolean isWeak(RexNode condition, Scan scan) {
        if (condition.isA(SqlKind.OR) || condition.isA(SqlKind.AND)) {
            return ((RexCall) condition).getOperands().stream().allMatch(operand -> isWeak(operand, scan));
        }
        return condition instanceof RexCall call
                && (call.isA(SqlKind.IS_NULL)
                        || (call.isA(SqlKind.BINARY_COMPARISON)
                                && call.getOperands().get(1) instanceof RexLiteral))
                && scan.isIndexed(call.getOperands().get(0));
    }
}
