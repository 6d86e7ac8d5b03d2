package dev.tufa.translator.check.describe;

import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads off a row of a {@link TracedQuery} which blocks produced it.
 *
 * @param marks the columns that hold the number of a block, or are empty or {@link #NO_BLOCK}
 * @param witnesses the blocks that need no mark
 * @param nestings where each block of a match stands
 * @param always the top blocks of the stages
 */
public record Involvement(
        List<Integer> marks, List<Witness> witnesses, Map<Integer, Nesting> nestings, List<Integer> always) {
    /** Is above every block, so that the least of several marks names a block if any does. */
    static final int NO_BLOCK = Integer.MAX_VALUE;

    /**
     * Where a block stands.
     *
     * @param parent the block around it
     * @param union the first branch of its {@code or}, or else the block itself
     */
    public record Nesting(int parent, int union) {}

    /** A block that is involved if none of these columns is empty. */
    public record Witness(int block, List<Integer> columns) {}

    /** The {@code or} branches and {@code try} blocks of a row, in ascending order, and then the top blocks. */
    public List<Integer> blocks(@Nullable Datum[] row) {
        if (marks.isEmpty() && witnesses.isEmpty()) {
            return always;
        }
        List<Integer> blocks = new ArrayList<>();
        for (int column : marks) {
            if (row[column] instanceof Datum.Plain plain
                    && plain.value() instanceof Value.IntegerValue mark
                    && mark.value() != NO_BLOCK) {
                blocks.add((int) mark.value());
            }
        }
        for (Witness witness : witnesses) {
            if (witness.columns().stream().allMatch(column -> row[column] != null)) {
                blocks.add(witness.block());
            }
        }
        Collections.sort(blocks);
        // The marks can name two branches that gave the row, or a block inside the second. The first is kept.
        List<Integer> involved = new ArrayList<>(blocks.size() + always.size());
        BitSet decided = new BitSet();
        for (Integer block : blocks) {
            Nesting nesting = nestings.get(block);
            if (nesting == null) {
                involved.add(block);
            } else if (!decided.get(nesting.union())
                    && (always.contains(nesting.parent()) || involved.contains(nesting.parent()))) {
                decided.set(nesting.union());
                involved.add(block);
            }
        }
        involved.addAll(always);
        return involved;
    }
}
