package dev.tufa.calcite.block;

import dev.tufa.calcite.algebra.Rex;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Proves that some expressions are a key of a block's rows, so that it needs no {@code DISTINCT}. It computes the
 * closure of their functional dependencies, from the block's equalities and its sources' keys, and succeeds if that
 * determines a row of every source. Columns of an outer block count as constants.
 */
public final class KeyInference {
    private final Set<Integer> local = new HashSet<>();
    private final Set<Integer> knownFields = new HashSet<>();
    private final Set<RexNode> known = new HashSet<>();
    private final Map<Source, List<List<RexNode>>> keys = new LinkedHashMap<>();
    /** The first of each pair determines the second. */
    private final List<List<RexNode>> implications = new ArrayList<>();

    private final Context context;

    public KeyInference(Block block) {
        this.context = block.context;
        for (Source source : block.sources()) {
            source.fields.forEach(field -> local.add(field.getIndex()));
            keys.put(source, source.keys);
        }
        collect(block, null);
    }

    /**
     * A left join's equalities do not hold for unmatched rows, so they determine only the columns of its right side.
     */
    private void collect(Block block, @Nullable Set<Integer> nullable) {
        block.scans.forEach(scan -> keys.put(scan.source, scan.keys(block.conditions)));
        for (List<RexNode> pair : block.equalities) {
            for (int side = 0; side < 2; side++) {
                if (nullable == null || nullable.containsAll(Rex.symbols(pair.get(1 - side)))) {
                    implications.add(List.of(pair.get(side), pair.get(1 - side)));
                }
            }
        }
        for (Block.Item item : block.items) {
            if (item instanceof Block.Left left) {
                Set<Integer> fields = new HashSet<>();
                left.block().sources().forEach(source -> source.fields.forEach(field -> fields.add(field.getIndex())));
                collect(left.block(), fields);
            }
        }
    }

    /** Adds expressions to those given in earlier calls, and says whether together they are a key. */
    public boolean isKeyWith(Collection<RexNode> expressions) {
        expressions.forEach(this::learn);
        int before = -1;
        while (known.size() + knownFields.size() > before) {
            before = known.size() + knownFields.size();
            implications.stream().filter(pair -> isKnown(pair.get(0))).forEach(pair -> learn(pair.get(1)));
            keys.entrySet().removeIf(entry -> {
                boolean determined =
                        entry.getValue().stream().anyMatch(key -> key.stream().allMatch(this::isKnown));
                if (determined) {
                    entry.getKey().fields.forEach(this::learn);
                }
                return determined;
            });
        }
        return keys.isEmpty() && context.optimise;
    }

    private void learn(RexNode expression) {
        known.add(expression);
        if (context.scalars.exactColumn(expression) instanceof RexInputRef field) {
            knownFields.add(field.getIndex());
        }
    }

    private boolean isKnown(RexNode expression) {
        return known.contains(expression)
                || Rex.symbols(expression).stream()
                        .allMatch(field -> knownFields.contains(field)
                                || (!local.contains(field) && context.subquery(field) == null));
    }
}
