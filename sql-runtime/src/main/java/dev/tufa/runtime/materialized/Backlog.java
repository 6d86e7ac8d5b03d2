package dev.tufa.runtime.materialized;

import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a function's table that a transaction's writes may have outdated. It is immutable, so that a savepoint can
 * hold on to it.
 *
 * @param rows values for the positions of the pattern. The empty pattern stands for the whole table
 * @param size how many rows this and the earlier parts have
 */
record Backlog(
        List<Integer> pattern, List<Datum[]> rows, @Nullable Backlog earlier, long size) {
    /** Facts that the function reads have changed, but none of its rows. */
    static final Backlog NO_ROWS = new Backlog(List.of(), List.of(), null, 0);

    static final Backlog ALL_ROWS = new Backlog(List.of(), List.<Datum[]>of(new Datum[0]), null, 1);

    /** Past this many rows, the table is computed anew, which takes no memory. */
    private static final long MOST_ROWS = 500_000;

    boolean isAllRows() {
        return pattern.isEmpty() && !rows.isEmpty();
    }

    /** How many more rows can be added before it becomes {@link #ALL_ROWS}. */
    long room() {
        return MOST_ROWS - size;
    }

    Backlog plus(List<Integer> morePattern, List<Datum[]> more) {
        if (more.isEmpty() || isAllRows()) {
            return this;
        }
        return morePattern.isEmpty() || more.size() > room()
                ? ALL_ROWS
                : new Backlog(morePattern, more, this, size + more.size());
    }

    /** The distinct rows of each pattern. */
    Map<List<Integer>, List<Datum[]>> byPattern() {
        Map<List<Integer>, List<Datum[]>> distinct = new LinkedHashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Backlog part = this; part != null; part = part.earlier) {
            for (Datum[] row : part.rows) {
                if (seen.add(List.of(part.pattern, Arrays.asList(row)))) {
                    distinct.computeIfAbsent(part.pattern, key -> new ArrayList<>())
                            .add(row);
                }
            }
        }
        return distinct;
    }
}
