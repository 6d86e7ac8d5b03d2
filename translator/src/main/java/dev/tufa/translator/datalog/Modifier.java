package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An aggregation, or a sort and limit, between a rule's body and its head. A rule with a modifier is the only rule of
 * its predicate, and needs the complete contents of the predicates that it calls.
 *
 * <p>The modifier's input has one row for each distinct value of the variables {@code over}. They may include variables
 * that the head lacks, which is how Datalog's sets represent the duplicates of a TypeQL stream. The variables {@code
 * partition} are the arguments of the enclosing function, and the modifier is applied to each of their values
 * separately, like SQL's PARTITION BY.
 */
public sealed interface Modifier {
    List<Variable> partition();

    List<Variable> over();

    /** The variables that the modifier binds for the head. */
    List<Variable> results();

    /** The variables of the body that the modifier reads. */
    List<Variable> inputs();

    Modifier rename(UnaryOperator<Variable> renaming);

    /** Whether the result is the same if the input repeats a row. */
    default boolean ignoresRepeats() {
        if (this instanceof Aggregate aggregate) {
            return aggregate.reductions().stream()
                    .allMatch(reduction -> reduction.reducer() == Reducer.MIN || reduction.reducer() == Reducer.MAX);
        }
        return this instanceof Window window
                && window.rank() == null
                && window.slice().equals(Slice.ALL.take(1));
    }

    /**
     * Gives one row for each group. Without groups it gives one row for each call, even a call that has no answers.
     * {@code order} is the order in which the rows are aggregated, as into a list.
     */
    record Aggregate(
            List<Variable> partition,
            List<Variable> over,
            List<Variable> groups,
            List<Stage.Reduction> reductions,
            List<Stage.Key> order)
            implements Modifier {
        /** The name of a variable that holds one of several values, any of which would be right for its row. */
        public static final String CANDIDATE = "candidate";

        /** Whether it only chooses among {@link #CANDIDATE}s, as between the branches that gave one row. */
        public boolean onlyChooses() {
            return !reductions.isEmpty()
                    && reductions.stream()
                            .allMatch(reduction -> reduction.argument() instanceof Expression.Ref ref
                                    && !ref.variable().named()
                                    && ref.variable().name().equals(CANDIDATE));
        }

        @Override
        public List<Variable> results() {
            return reductions.stream().map(Stage.Reduction::result).toList();
        }

        @Override
        public List<Variable> inputs() {
            Set<Variable> inputs = new LinkedHashSet<>(partition);
            inputs.addAll(over);
            inputs.addAll(groups);
            order.forEach(key -> inputs.add(key.variable()));
            for (Stage.Reduction reduction : reductions) {
                if (reduction.argument() != null) {
                    inputs.addAll(reduction.argument().variables());
                }
            }
            return List.copyOf(inputs);
        }

        @Override
        public Aggregate rename(UnaryOperator<Variable> renaming) {
            List<Stage.Reduction> renamed = new ArrayList<>();
            for (Stage.Reduction reduction : reductions) {
                Expression argument =
                        reduction.argument() == null ? null : Expressions.rename(reduction.argument(), renaming);
                renamed.add(new Stage.Reduction(renaming.apply(reduction.result()), reduction.reducer(), argument));
            }
            return new Aggregate(
                    all(partition, renaming),
                    all(over, renaming),
                    all(groups, renaming),
                    renamed,
                    keys(order, renaming));
        }
    }

    /** Sorts the answers and keeps a slice of them. If there is a {@code rank}, it numbers them from 1. */
    record Window(
            List<Variable> partition,
            List<Variable> over,
            List<Stage.Key> order,
            Ties ties,
            Slice slice,
            @Nullable Variable rank)
            implements Modifier {
        @Override
        public List<Variable> results() {
            return rank == null ? List.of() : List.of(rank);
        }

        @Override
        public List<Variable> inputs() {
            Set<Variable> inputs = new LinkedHashSet<>(partition);
            inputs.addAll(over);
            order.forEach(key -> inputs.add(key.variable()));
            return List.copyOf(inputs);
        }

        @Override
        public Window rename(UnaryOperator<Variable> renaming) {
            Variable renamed = rank == null ? null : renaming.apply(rank);
            return new Window(
                    all(partition, renaming), all(over, renaming), keys(order, renaming), ties, slice, renamed);
        }
    }

    /** How answers with equal sort keys are ordered. */
    enum Ties {
        ANY,
        /** By the variables {@code over}, so that consecutive pages neither overlap nor skip a row. */
        ASCENDING,
        DESCENDING,
        RANDOM
    }

    /** The answers after the first {@code offset}, and at most {@code limit} of them. */
    record Slice(long offset, long limit) {
        public static final long UNLIMITED = Long.MAX_VALUE;
        public static final Slice ALL = new Slice(0, UNLIMITED);

        public boolean isLimited() {
            return limit != UNLIMITED;
        }

        public Slice skip(long count) {
            long sum = offset + count;
            return new Slice(sum < 0 ? Long.MAX_VALUE : sum, isLimited() ? Math.max(0, limit - count) : UNLIMITED);
        }

        public Slice take(long count) {
            return new Slice(offset, Math.min(limit, count));
        }
    }

    private static List<Variable> all(List<Variable> variables, UnaryOperator<Variable> renaming) {
        return variables.stream().map(renaming).distinct().toList();
    }

    private static List<Stage.Key> keys(List<Stage.Key> keys, UnaryOperator<Variable> renaming) {
        return keys.stream()
                .map(key -> new Stage.Key(renaming.apply(key.variable()), key.descending()))
                .toList();
    }
}
