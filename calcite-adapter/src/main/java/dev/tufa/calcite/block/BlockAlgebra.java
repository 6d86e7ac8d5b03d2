package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import dev.tufa.calcite.algebra.SqlNames;
import dev.tufa.calcite.dialect.Capability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/**
 * Turns a finished {@link Block} into a left-deep join, and places each condition at the first join that has its
 * columns.
 */
public final class BlockAlgebra {
    private final Block block;
    private final Context context;
    private final Scope outer;
    private final List<RexInputRef> fields = new ArrayList<>();
    private final List<RexNode> pending;

    private BlockAlgebra(Block block, Scope outer) {
        this.block = block;
        this.context = block.context;
        this.outer = outer;
        List<RexNode> conditions = withoutImpliedTests(block.conditions);
        conditions = new ArrayList<>(conditions.stream()
                .map(condition -> context.textIndexes.rewrite(condition, block))
                .flatMap(condition -> condition.isA(SqlKind.AND)
                        ? ((RexCall) condition).getOperands().stream()
                        : Stream.of(condition))
                .toList());
        this.pending = context.dialect.has(Capability.NESTED_LOOPS_ONLY)
                        && context.optimise
                        && (block.items.size() == 1 || block.isOrdered())
                ? WeakConditions.hide(block, conditions)
                : conditions;
    }

    /** The block's join, projected to these expressions, or to a constant if there are none. The names are hints. */
    public static RelNode project(Block block, Scope outer, List<RexNode> expressions, List<String> names) {
        Context context = block.context;
        BlockAlgebra algebra = new BlockAlgebra(block, outer);
        RelNode input = algebra.filter(
                algebra.join(block.outer == null || !context.dialect.has(Capability.SHALLOW_CORRELATION_ONLY)));
        Scope scope = algebra.scope();
        List<RexNode> resolved = expressions.isEmpty()
                ? List.of(context.rex.typedNumber(1))
                : expressions.stream().map(scope::resolve).toList();
        RelDataType type = context.rowType(
                resolved.stream().map(RexNode::getType).toList(), SqlNames.columns(names, resolved.size()));
        return new LogicalProject(
                context.cluster, context.cluster.traitSet(), List.of(), input, resolved, type, scope.correlations());
    }

    /** Drops {@code IS NOT NULL} on an operand of a comparison, which rejects nulls anyway. */
    private static List<RexNode> withoutImpliedTests(Set<RexNode> conditions) {
        Set<RexNode> compared = new HashSet<>();
        conditions.stream()
                .filter(condition -> condition.isA(SqlKind.BINARY_COMPARISON))
                .forEach(condition -> compared.addAll(((RexCall) condition).getOperands()));
        List<RexNode> kept = new ArrayList<>(conditions);
        kept.removeIf(condition -> condition.isA(SqlKind.IS_NOT_NULL)
                && compared.contains(((RexCall) condition).getOperands().get(0)));
        return kept;
    }

    private Scope scope() {
        return new Scope(context, outer, fields);
    }

    /** @param correlated whether the joins' conditions may read what is outside the block */
    private RelNode join(boolean correlated) {
        List<Block.Item> items = block.joined();
        RelNode joined = null;
        Optional<String> barrier =
                context.dialect.joinOrderBarrier().filter(table -> items.size() > 1 && block.isOrdered());
        for (Block.Item item : items) {
            if (item instanceof Block.Left left) {
                joined = leftJoin(joined == null ? FromItems.oneRow(context) : joined, left.block());
            } else if (joined == null) {
                Source source = ((Block.Inner) item).source();
                joined = source.build.apply(outer);
                fields.addAll(source.fields);
                if (barrier.isPresent()) {
                    RelNode empty = FromItems.table(context, "in_order", barrier.get());
                    joined = join(joined, empty, context.rex.always, JoinRelType.LEFT);
                }
            } else {
                joined = innerJoin(joined, ((Block.Inner) item).source(), correlated);
            }
        }
        return joined == null ? FromItems.unit(context) : joined;
    }

    private RelNode innerJoin(RelNode left, Source source, boolean correlated) {
        if (source.placement == Source.Placement.LATERAL) {
            return correlate(left, source, JoinRelType.INNER);
        }
        RelNode right = source.build.apply(outer);
        fields.addAll(source.fields);
        Set<Integer> available = indexes(fields);
        Set<Integer> own = indexes(source.fields);
        Set<Integer> later = indexes(
                block.sources().stream().flatMap(each -> each.fields.stream()).toList());
        later.removeAll(available);
        List<RexNode> ready = new ArrayList<>();
        pending.removeIf(condition -> {
            Set<Integer> used = Rex.symbols(condition);
            boolean testable = correlated
                    ? Collections.disjoint(used, later) && !context.hasSubquery(condition)
                    : available.containsAll(used);
            return testable && !Collections.disjoint(used, own) && ready.add(condition);
        });
        return join(left, right, scope().resolve(context.rex.and(ready)), JoinRelType.INNER);
    }

    private RelNode leftJoin(RelNode left, Block optional) {
        Source first = optional.sources().get(0);
        if (first.placement == Source.Placement.LATERAL) {
            return correlate(left, first, JoinRelType.LEFT);
        }
        BlockAlgebra inner = new BlockAlgebra(optional, outer);
        RelNode right = inner.join(false);
        fields.addAll(inner.fields);
        return join(left, right, scope().resolve(context.rex.and(inner.pending)), JoinRelType.LEFT);
    }

    private RelNode correlate(RelNode left, Source source, JoinRelType type) {
        Scope scope = scope();
        RelNode right = source.build.apply(scope);
        fields.addAll(source.fields);
        return LogicalCorrelate.create(left, right, List.of(), scope.correlation(), scope.correlatedFields(), type);
    }

    private static RelNode join(RelNode left, RelNode right, RexNode condition, JoinRelType type) {
        return LogicalJoin.create(left, right, List.of(), condition, Set.of(), type);
    }

    private RelNode filter(RelNode input) {
        if (pending.isEmpty()) {
            return input;
        }
        Scope scope = scope();
        RexNode condition = scope.resolve(context.rex.and(pending));
        return new LogicalFilter(
                context.cluster, context.cluster.traitSet(), List.of(), input, condition, scope.correlations());
    }

    private static Set<Integer> indexes(List<RexInputRef> symbols) {
        return symbols.stream().map(RexInputRef::getIndex).collect(Collectors.toCollection(HashSet::new));
    }
}
