package dev.tufa.calcite.plan;

import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Pruning;
import dev.tufa.translator.datalog.Rule;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A compiled read: the steps that compute the relations held in memory, lowest stratum first, and then the statement
 * that gives the answers. Most plans have no steps.
 */
public record Plan(Program program, List<Step> steps, Variants answer) {
    /**
     * The tasks of one stratum, which run until a fixpoint. The next to run is always the first that has unread input.
     *
     * @param mayDiverge whether the step computes new values, and so may never end
     * @param prunings which rows each of its relations may drop
     * @param lookUps the statements for the relations that the prunings read, each of which runs only if it is needed
     */
    public record Step(List<Task> tasks, boolean mayDiverge, Map<Predicate, Pruning> prunings, List<Derive> lookUps) {}

    /** Adds rows to a relation. */
    public sealed interface Task {
        Predicate target();

        /** The relation whose new rows make the task worth running again. Without one it runs once. */
        @Nullable
        Predicate trigger();
    }

    /**
     * A task that runs a statement, with the trigger's new rows as its delta.
     *
     * @param divisible whether the new rows may be sent in several batches
     * @param boundedRecursion compiles a statement that does many rounds at once, as long as each derives one row. Its
     *     delta is the starting row followed by a number of rounds. It returns at most two rows of each round, in
     *     order, each followed by the number of rounds left
     */
    public record Derive(
            Predicate target,
            @Nullable Predicate trigger,
            Variants statement,
            boolean divisible,
            @Nullable Supplier<Variants> boundedRecursion)
            implements Task {
        /** A statement that runs once. */
        public Derive(Predicate target, Variants statement) {
            this(target, null, statement, false, null);
        }
    }

    /** A task that evaluates in the JVM, for each row of the trigger, an operation that the database lacks. */
    public record Compute(Predicate target, Predicate trigger, Rule rule) implements Task {}
}
