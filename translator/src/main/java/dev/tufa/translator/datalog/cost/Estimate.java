package dev.tufa.translator.datalog.cost;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The expected rows and work of one call.
 *
 * @param shared the work of each relation that is computed once, however many calls read it
 */
record Estimate(double rows, double work, Map<Call, Double> shared) {
    static final Estimate ONE_ROW = new Estimate(1, 0, Map.of());

    /** Keeps the figures finite, since products of them can overflow. */
    public Estimate {
        rows = Math.min(rows, 1e30);
        work = Math.min(work, 1e40);
    }

    double total() {
        double total = work;
        for (double once : shared.values()) {
            total += once;
        }
        return total;
    }

    /** The estimate after a step that has some rows for each of these, and does some more work. */
    Estimate then(double fanOut, double moreWork) {
        return new Estimate(rows * fanOut, work + moreWork, shared);
    }

    Estimate sharing(Map<Call, Double> more) {
        if (more.isEmpty()) {
            return this;
        }
        Map<Call, Double> all = new LinkedHashMap<>(shared);
        all.putAll(more);
        return new Estimate(rows, work, all);
    }
}
