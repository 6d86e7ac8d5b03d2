package dev.tufa.translator.typed;

import dev.tufa.value.operation.Reducer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step of a pipeline, from rows to rows. Columns are matched by variable, not by position. */
public sealed interface Stage {
    RowType output();

    /** Whether this stage changes data. */
    default boolean writes() {
        return false;
    }

    /**
     * For each input row, the set of the pattern's answers, projected onto {@code output}.
     *
     * @param keepsRepeats whether an answer instead comes once for each combination of rows of the streams that the
     *     pattern calls outside {@code or} and {@code not}, as it does in a function's body
     * @param merged new integer columns that do not tell answers apart. Answers that differ only in these become one,
     *     which has the least value of each
     */
    record Match(Conjunction pattern, RowType output, boolean keepsRepeats, List<Variable> merged) implements Stage {
        public Match(Conjunction pattern, RowType output, boolean keepsRepeats) {
            this(pattern, output, keepsRepeats, List.of());
        }

        public Match(Conjunction pattern, RowType output) {
            this(pattern, output, false);
        }
    }

    /** Keeps the columns of {@code output}, and every row. */
    record Select(RowType output) implements Stage {}

    /** The {@code sort} stage. */
    record Order(List<Key> keys, RowType output) implements Stage {}

    /** A value or an attribute to order by. */
    record Key(Variable variable, boolean descending) {}

    /** Drops the first rows. */
    record Offset(long count, RowType output) implements Stage {}

    /** Keeps the first rows. */
    record Limit(long count, RowType output) implements Stage {}

    /** Drops repeated rows. It does not compare the integer columns {@code merged}, and keeps a value that one repeat has. */
    record Distinct(RowType output, List<Variable> merged) implements Stage {
        public Distinct(RowType output) {
            this(output, List.of());
        }

        /** The columns that tell rows apart. */
        public RowType compared() {
            return output.keeping(variable -> !merged.contains(variable));
        }
    }

    /** Keeps the rows in which none of the variables is empty. */
    record Require(List<Variable> variables, RowType output) implements Stage {}

    /** One row for each group; with no groups, exactly one row. */
    record Reduce(List<Variable> groups, List<Reduction> reductions, RowType output) implements Stage {}

    /**
     * One aggregate, which skips the rows where its argument is empty.
     *
     * @param argument absent when rows are counted; a plain value except for count and list
     */
    record Reduction(
            Variable result, Reducer reducer, @Nullable Expression argument) {}

    /** Evaluates these rows of expressions on each input row, and gives the distinct results. */
    record Emit(List<List<Expression>> rows, RowType output) implements Stage {}

    /** Runs the writes, in order, for each row. */
    record Insert(List<Write> steps, RowType output) implements Stage {
        @Override
        public boolean writes() {
            return true;
        }
    }

    /** For each row, the answers of {@code match}, or when it has none, of {@code insert}. */
    record Put(Match match, Insert insert, RowType output) implements Stage {
        @Override
        public boolean writes() {
            return true;
        }
    }

    /**
     * As an insert, but each ownership or link first removes the others of its owner and attribute
     * type, or of its relation and role. It makes no entity or relation.
     */
    record Update(List<Write> steps, RowType output) implements Stage {
        @Override
        public boolean writes() {
            return true;
        }
    }

    /** Runs the deletions for each row. Deleting something that no longer exists does nothing. */
    record Delete(List<Deletion> steps, RowType output) implements Stage {
        @Override
        public boolean writes() {
            return true;
        }
    }
}
