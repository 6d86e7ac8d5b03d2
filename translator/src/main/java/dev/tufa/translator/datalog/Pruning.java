package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Expression;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a recursive relation may be dropped, because another of its rows gives answers that are as good.
 *
 * @param dominances each has a change for every position. A row dominates another if it differs from it in one of these
 *     ways. If there are none, every row is kept
 * @param negatives relations that have a row if some factor is negative. The dominances hold only if all are empty
 * @param obstacle why rows that differ in some computed value must all be kept, as a clause for the user
 */
public record Pruning(
        List<List<Change>> dominances,
        List<Predicate> negatives,
        @Nullable Stop stop,
        @Nullable String obstacle) {

    /**
     * How to end the recursion once the rows that its callers read can no longer improve.
     *
     * @param targets a relation of the values that the callers ask for in the {@link #key} positions
     * @param cost the position that alone decides which of two rows with one key is better
     * @param better how the cost of a row must differ from another's to dominate it
     * @param negatives relations that have a row if some step is negative. If all are empty, no step improves a cost
     * @param steps the integer literal that each recursive rule adds to the cost, if all add one; otherwise none
     */
    public record Stop(Predicate targets, int cost, Change better, List<Predicate> negatives, List<Expression> steps) {}

    /** The positions in which a row and any row that dominates it are identical. */
    public List<Integer> key() {
        return key(dominances);
    }

    public static List<Integer> key(List<List<Change>> dominances) {
        return Predicate.positions(dominances.get(0).size()).stream()
                .filter(position -> dominances.stream().allMatch(changes -> changes.get(position) == Change.NONE))
                .toList();
    }

    /** The relations that only the pruning reads. */
    List<Predicate> lookUps() {
        Set<Predicate> lookUps = new LinkedHashSet<>(negatives);
        if (stop != null) {
            lookUps.add(stop.targets());
            lookUps.addAll(stop.negatives());
        }
        return List.copyOf(lookUps);
    }
}
