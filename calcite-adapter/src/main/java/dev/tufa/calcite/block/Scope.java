package dev.tufa.calcite.block;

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

/**
 * Resolves the symbols in the expressions of one operator. A symbol becomes a field of the operator's input, a
 * subquery, or a correlated reference to an enclosing operator.
 */
public final class Scope {
    private final Context context;
    private final @Nullable Scope outer;
    private final Map<Integer, Integer> fields;
    private final RelDataType rowType;
    private final ImmutableBitSet.Builder correlated = ImmutableBitSet.builder();
    private @Nullable CorrelationId correlation;

    /** @param symbols the symbol of each field of the input */
    Scope(Context context, @Nullable Scope outer, List<RexInputRef> symbols) {
        this.context = context;
        this.outer = outer;
        this.fields = new HashMap<>();
        symbols.forEach(symbol -> fields.put(symbol.getIndex(), fields.size()));
        this.rowType = context.rowType(
                symbols.stream().map(RexNode::getType).toList(),
                IntStream.range(0, symbols.size())
                        .mapToObj(index -> "f" + index)
                        .toList());
    }

    public static Scope root(Context context) {
        return new Scope(context, null, List.of());
    }

    RexNode resolve(RexNode expression) {
        return expression.accept(new RexShuttle() {
            @Override
            public RexNode visitInputRef(RexInputRef symbol) {
                context.resolved.add(symbol.getIndex());
                Integer field = fields.get(symbol.getIndex());
                if (field != null) {
                    return new RexInputRef(field, symbol.getType());
                }
                Function<Scope, RexNode> subquery = context.subquery(symbol.getIndex());
                return subquery != null ? subquery.apply(Scope.this) : correlate(symbol.getIndex());
            }
        });
    }

    private RexNode correlate(int symbol) {
        Integer field = fields.get(symbol);
        if (field == null) {
            if (outer == null) {
                throw TufaException.internal("A column is used outside the block that reads it.");
            }
            return outer.correlate(symbol);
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
