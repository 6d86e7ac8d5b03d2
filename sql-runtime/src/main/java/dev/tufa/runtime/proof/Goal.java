package dev.tufa.runtime.proof;

import dev.tufa.translator.typed.Datum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something to prove, with the ways to derive it that have been found. The goals form a graph, which may have cycles. */
final class Goal {
    /** What the goal is about, in the terms of the {@link ProofRule} that it belongs to. */
    final List<@Nullable Datum> cells;

    /** 1 for a call and 0 for any other goal, since the depth of a proof counts nested calls. */
    final int weight;

    final List<List<Entry>> derivations = new ArrayList<>(1);

    Goal(List<@Nullable Datum> cells, int weight) {
        this.cells = cells;
        this.weight = weight;
    }
}
