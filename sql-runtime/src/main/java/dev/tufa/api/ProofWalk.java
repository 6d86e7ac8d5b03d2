package dev.tufa.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Visits the steps of a proof depth first. It does not recurse, since a proof can be very deep. */
final class ProofWalk {
    private ProofWalk() {}

    /** Calls {@code enter} with each step and its depth from 0, and runs {@code leave} after the steps beneath it. */
    static void walk(List<Proofs.Step> steps, ObjIntConsumer<Proofs.Step> enter, Runnable leave) {
        Deque<Iterator<Proofs.Step>> path = new ArrayDeque<>(List.of(steps.iterator()));
        while (true) {
            if (path.element().hasNext()) {
                Proofs.Step step = path.element().next();
                enter.accept(step, path.size() - 1);
                path.push(step.because().iterator());
                continue;
            }
            path.pop();
            if (path.isEmpty()) {
                return;
            }
            leave.run();
        }
    }
}
