package dev.tufa.differential;

import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import java.util.List;
import java.util.Set;

/**
 * What the evaluator expects of a query that may write.
 *
 * @param facts the data afterwards, which is the data before if the query is refused
 * @param faults the right reasons to refuse it, if it must be refused
 * @param chose whether it depends on which of several updates won
 */
record Outcome(List<Bindings> answers, WriteCounts counts, Facts facts, Set<ErrorCode> faults, boolean chose) {
    /** The outcome of a query that does nothing, from which to commit. */
    static Outcome nothing(Facts facts) {
        return new Outcome(List.of(), WriteCounts.NONE, facts, Set.of(), false);
    }

    static Outcome refused(Facts before, Set<ErrorCode> faults) {
        return new Outcome(List.of(), WriteCounts.NONE, before, faults, false);
    }

    /** This outcome followed by the commit of a transaction that began with the given data. */
    Outcome committed(Facts before) {
        Facts after = facts.copy();
        Set<ErrorCode> reasons = faults.isEmpty() ? new Constraints(after).commit() : faults;
        return reasons.isEmpty() ? new Outcome(answers, counts, after, reasons, chose) : refused(before, reasons);
    }
}
