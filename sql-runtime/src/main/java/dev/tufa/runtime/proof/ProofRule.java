package dev.tufa.runtime.proof;

import java.util.List;

/** Derives the goals of one place in the text: all that are waiting, with a fixed number of reads. */
interface ProofRule {
    /** Adds their derivations to the goals, whose premises are new or known goals of the search. */
    void derive(List<Goal> goals, Search search);

    /** Whether its goals are calls. */
    default boolean isCall() {
        return false;
    }
}
