package dev.tufa.runtime.read;

import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import dev.tufa.value.Value;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Supplier;

/**
 * Speeds up a recursion that derives one row a round, as along a linked list, by running many rounds as one bounded
 * recursive query. Each such query covers a few times the rounds seen so far, so the work that is wasted after a fork
 * or on a cycle stays in proportion to the work saved.
 */
final class ChainFollower {
    /** How many successive rounds must derive one row each before the recursion is taken for a chain. */
    private static final int EVIDENCE = 8;

    private static final int GROWTH = 4;
    private static final int MOST_ROUNDS = 16_384;

    private final Supplier<ReusableStatement> boundedRecursion;
    private int length;

    ChainFollower(Supplier<ReusableStatement> boundedRecursion) {
        this.boundedRecursion = boundedRecursion;
    }

    /**
     * Runs the bounded query from the relation's last row, if that is its only unread row and the recursion looks like
     * a chain.
     *
     * @param read how many of the relation's rows the rule has read
     * @return how many it has read afterwards
     */
    int follow(Run run, HeldRelation relation, int read, RecursionBudget budget) {
        length = relation.size() - read == 1 ? length + 1 : 0;
        if (length <= EVIDENCE) {
            return read;
        }
        int rounds = Math.min(MOST_ROUNDS, GROWTH * length);
        Datum[] start = relation.rows(read, read + 1).get(0);
        int width = start.length;
        Datum[] counted = Arrays.copyOf(start, width + 1);
        counted[width] = new Datum.Plain(Value.of(rounds));
        int found = 0;
        try (Cursor<Datum[]> rows = boundedRecursion.get().open(run, Collections.singletonList(counted))) {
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
