package dev.tufa.calcite.algebra;

import com.google.common.collect.ImmutableSet;
import dev.tufa.error.TufaException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Resolves placeholders at one operator: to its input's fields, or else to correlations with the operators around it. */
final class Scope {
    private final Context context;
    private final @Nullable Scope outer;
    private final Map<Integer, Integer> fields;
    private final RelDataType rowType;
    private final ImmutableBitSet.Builder correlated = ImmutableBitSet.builder();
    private @Nullable CorrelationId correlation;

    /** @param placeholders the placeholder of each field of the input */
    Scope(Context context, @Nullable Scope outer, List<RexInputRef> placeholders) {
        this.context = context;
        this.outer = outer;
        this.fields = new HashMap<>();
        placeholders.forEach(placeholder -> fields.put(placeholder.getIndex(), fields.size()));
        this.rowType = context.rowType(
                placeholders.stream().map(RexNode::getType).toList(),
                IntStream.range(0, placeholders.size())
                        .mapToObj(index -> "f" + index)
                        .toList());
    }

    static Scope root(Context context) {
        return new Scope(context, null, List.of());
    }

    RexNode resolve(RexNode expression) {
        return expression.accept(new RexShuttle() {
            @Override
            public RexNode visitInputRef(RexInputRef placeholder) {
                context.resolved.add(placeholder.getIndex());
                Integer field = fields.get(placeholder.getIndex());
                if (field != null) {
                    return new RexInputRef(field, placeholder.getType());
                }
                Function<Scope, RexNode> subquery = context.subquery(placeholder.getIndex());
                return subquery != null ? subquery.apply(Scope.this) : correlate(placeholder.getIndex());
            }
        });
    }

    private RexNode correlate(int placeholder) {
        Integer field = fields.get(placeholder);
        if (field == null) {
            if (outer == null) {
                throw TufaException.internal("A column is used outside the block that reads it.");
            }
            return outer.correlate(placeholder);
        }
        correlated.set(field);
        RexBuilder builder = context.cluster.getRexBuilder();
        return builder.makeFieldAccess(builder.makeCorrel(rowType, correlation()), field);
    }

    CorrelationId correlation() {
        if (correlation == null) {
            correlation = context.cluster.createCorrel();
        }
        return correlation;
    }

    /** The correlation that subqueries resolved so far have used, if any. */
    ImmutableSet<CorrelationId> correlations() {
        return correlation == null ? ImmutableSet.of() : ImmutableSet.of(correlation);
    }

    ImmutableBitSet correlatedFields() {
        return correlated.build();
    }
}
