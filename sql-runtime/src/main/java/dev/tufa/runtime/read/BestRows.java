package dev.tufa.runtime.read;

import com.google.common.math.LongMath;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Pruning;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Expression;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adds rows to a relation as its {@link Pruning} allows: a row that another dominates is refused or removed, and the
 * recursion does not go on from a row that cannot improve a target.
 */
final class BestRows {
    /** Where each step costs a known amount, the first hit can settle a target, so a large round is cut into parts. */
    private static final int PARTS = 4;

    private static final int LEAST_PART = 256;

    /** Opposed costs can leave any number of rows with one key. Comparing only the newest keeps the time linear. */
    private static final int MOST_RIVALS = 1024;

    private final HeldRelation relation;
    private final Dominance dominance;
    private final List<Integer> key;
    private final long leastStep;
    private final Pruning.@Nullable Stop stop;
    private final Function<Predicate, List<Datum[]>> lookUp;

    /** How many of the relation's rows some rule may have read. */
    private int read;

    /** @param lookUp gives the rows of a relation that the pruning reads */
    BestRows(HeldRelation relation, Pruning pruning, List<Value> literals, Function<Predicate, List<Datum[]>> lookUp) {
        this.relation = relation;
        this.dominance = new Dominance(pruning.dominances());
        this.key = pruning.key();
        this.stop = pruning.stop();
        this.lookUp = lookUp;
        this.leastStep = stop == null
                ? 0
                : stop.steps().stream()
                        .map(step -> step instanceof Expression.Parameter parameter
                                ? literals.get(parameter.ordinal())
                                : ((Expression.Constant) step).value())
                        .mapToLong(step -> ((Value.IntegerValue) step).value())
                        .min()
                        .orElse(0);
    }

    /** How many of a round's rows to send at once. */
    int batch(int rows) {
        return leastStep > 0 ? Math.min(Feed.BATCH, Math.max(LEAST_PART, rows / PARTS + 1)) : Feed.BATCH;
    }

    /** Offers a row, and says whether it was added. */
    boolean add(Datum[] row) {
        List<Integer> beaten = new ArrayList<>();
        for (int number : relation.withKey(key, keyOf(row), MOST_RIVALS)) {
            Datum[] held = relation.row(number);
            // An equally good row replaces only one that is unread, or a cycle that costs nothing could go on forever.
            if (dominance.holds(held, row)
                    && (number < read
                            || !dominance.holds(row, held)
                            || Dominance.breakTie(Arrays.asList(held), Arrays.asList(row)) <= 0)) {
                return false;
            } else if (dominance.holds(row, held)) {
                beaten.add(number);
            }
        }
        if (!relation.add(row)) {
            return false;
        }
        beaten.forEach(relation::remove);
        return true;
    }

    /** The rows with numbers in a range, but for those that cannot improve any target. */
    List<Datum[]> delta(int start, int end) {
        read = Math.max(read, end);
        List<Datum[]> rows = relation.rows(start, end);
        return stop == null ? rows : promising(rows, stop);
    }

    private List<Datum[]> promising(List<Datum[]> rows, Pruning.Stop known) {
        Datum worst = null;
        for (Datum[] target : lookUp.apply(known.targets())) {
            Datum best = bestCost(target, known);
            if (best == null) {
                return rows;
            }
            worst = worst == null || Dominance.differs(worst, known.better(), best) ? best : worst;
        }
        if (worst == null) {
            return List.of();
        }
        Datum bound = worst;
        List<Datum[]> better = rows.stream()
                .filter(row -> !Dominance.differs(bound, known.better(), afterStep(row[known.cost()])))
                .toList();
        return better.size() < rows.size()
                        && known.negatives().stream().map(lookUp).allMatch(List::isEmpty)
                ? better
                : rows;
    }

    /** Removes the rows that no caller reads, so that they are not sent. */
    void finish() {
        if (stop != null) {
            BitSet wanted = new BitSet();
            lookUp.apply(stop.targets())
                    .forEach(target ->
                            relation.withKey(key, target, relation.size()).forEach(wanted::set));
            relation.retain(wanted);
        }
    }

    /** The best cost that a path can have which goes on from one with this cost. */
    private Datum afterStep(Datum cost) {
        return leastStep > 0 && Evaluator.valueOf(cost) instanceof Value.IntegerValue integer
                ? new Datum.Plain(Value.of(LongMath.saturatedAdd(integer.value(), leastStep)))
                : cost;
    }

    private @Nullable Datum bestCost(Datum[] target, Pruning.Stop known) {
        Datum best = null;
        for (int number : relation.withKey(key, target, MOST_RIVALS)) {
            Datum cost = relation.row(number)[known.cost()];
            best = best == null || Dominance.differs(cost, known.better(), best) ? cost : best;
        }
        return best;
    }

    private Datum[] keyOf(Datum[] row) {
        Datum[] cells = new Datum[key.size()];
        Arrays.setAll(cells, part -> row[key.get(part)]);
        return cells;
    }
}
