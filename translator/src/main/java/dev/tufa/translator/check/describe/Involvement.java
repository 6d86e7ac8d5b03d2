package dev.tufa.translator.check.describe;

import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads off a row of a {@link TracedQuery} which blocks produced it.
 *
 * @param marks the columns that hold the number of a block, or are empty or {@link #NO_BLOCK}
 * @param witnesses the blocks that need no mark
 * @param parents for a block inside another that only some rows involve, that other block
 * @param always the top blocks of the stages
 */
public record Involvement(
        List<Integer> marks, List<Witness> witnesses, Map<Integer, Integer> parents, List<Integer> always) {
    /** Is above every block, so that the least of several marks names a block if any does. */
    static final int NO_BLOCK = Integer.MAX_VALUE;

    /** A {@code try} block, which is involved if none of these columns is empty. */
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
        // Where two branches gave the row, a mark that the first leaves unused can hold a block inside the second.
        List<Integer> involved = new ArrayList<>(blocks.size() + always.size());
        for (Integer block : blocks) {
            Integer parent = parents.get(block);
            if (parent == null || involved.contains(parent)) {
                involved.add(block);
            }
        }
        involved.addAll(always);
        return involved;
    }
}
