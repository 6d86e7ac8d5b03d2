package dev.tufa.runtime.read;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Supplier;

/**
 * Speeds up a recursion that finds one row a round, as along a linked list, by having the backend do many rounds at once.
 * Each leap is a few times as long as the last, so what is wasted past a fork or on a cycle is in proportion to the gain.
 */
final class ChainFollower {
    /** The rounds of one row that show a chain. */
    private static final int EVIDENCE = 8;

    private static final int GROWTH = 4;
    private static final int LONGEST_LEAP = 16_384;

    private final Supplier<PreparedQuery> leap;
    private int length;

    ChainFollower(Supplier<PreparedQuery> leap) {
        this.leap = leap;
    }

    /**
     * Follows the relation's last row, if that is the only unread one, and has been for some rounds.
     *
     * @param read how many of the relation's rows the rule has read
     * @return how many it has read now
     */
    int follow(Run run, HeldRelation relation, int read, RecursionBudget budget) {
        length = relation.size() - read == 1 ? length + 1 : 0;
        if (length <= EVIDENCE) {
            return read;
        }
        int rounds = Math.min(LONGEST_LEAP, GROWTH * length);
        Datum[] start = relation.rows(read, read + 1).get(0);
        int width = start.length;
        Datum[] counted = Arrays.copyOf(start, width + 1);
        counted[width] = new Datum.Plain(Value.of(rounds));
        int found = 0;
        try (Cursor<Datum[]> rows = leap.get().open(run, Collections.singletonList(counted))) {
            // The first row is the start itself.
            rows.next();
            for (Datum[] row = rows.next(); row != null; found++) {
                Datum[] next = rows.next();
                if (next != null && next[width].equals(row[width])) {
                    length = 0;
                    return read + found;
                }
                boolean isNew = relation.add(Arrays.copyOf(row, width));
                budget.count(isNew);
                if (!isNew) {
                    return relation.size();
                }
                row = next;
            }
        }
        length += found;
        return found < rounds ? relation.size() : read + found;
    }
}
