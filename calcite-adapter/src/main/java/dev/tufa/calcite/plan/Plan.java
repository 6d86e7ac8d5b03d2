package dev.tufa.calcite.plan;

import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Program;
import dev.tufa.translator.datalog.Rule;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps that fill the relations which the runtime must hold, lowest stratum first, and then the statement whose rows
 * are the answers. Most plans have no steps.
 */
public record Plan(Program program, List<Step> steps, Variants answer) {
    /**
     * Tasks that are run until none has anything new to read, always the first that has.
     *
     * @param open whether the step computes new values, and so may never end
     */
    public record Step(List<Task> tasks, boolean open) {}

    /** Adds rows to a relation. */
    public sealed interface Task {
        Predicate target();

        /** The relation whose new rows make the task worth running again. Without one it runs once. */
        @Nullable
        Predicate trigger();
    }

    /**
     * A statement, whose delta feed is the trigger.
     *
     * @param divisible whether the trigger's new rows may be sent in several batches
     * @param leap compiles a statement that does many rounds of one row each. Its delta is a row and then a number of
     *     rounds. It gives up to two rows of each round, in order, each followed by the number of rounds then left
     */
    public record Derive(
            Predicate target,
            @Nullable Predicate trigger,
            Variants statement,
            boolean divisible,
            @Nullable Supplier<Variants> leap)
            implements Task {
        /** A statement that runs once. */
        public Derive(Predicate target, Variants statement) {
            this(target, null, statement, false, null);
        }
    }

    /** An operation that the JVM does for each row of the trigger. */
    public record Compute(Predicate target, Predicate trigger, Rule rule) implements Task {}
}
