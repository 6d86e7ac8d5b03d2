package dev.tufa.benchmark;

import dev.tufa.benchmark.Results.Outcome;
import dev.tufa.benchmark.Results.Trial;
import java.util.Optional;

/** The results of one workload at one scale, or those of the commands. */
record Sheet(Results results, String part, double scale) {
    void add(String query, Side side, Timing timing) {
        results.add(new Outcome(trial(query, side), timing, null));
    }

    void fail(String query, Side side, String reason) {
        results.add(new Outcome(trial(query, side), null, reason));
        System.err.println("FAILED " + Results.describe(trial(query, side)) + ": " + reason);
    }

    Optional<Timing> timing(String query, Way way, Engine backend) {
        return results.timing(trial(query, Side.of(way, backend)));
    }

    /** One way's median time over another's. */
    Optional<Ratio> ratio(String query, Way over, Way under, Engine backend) {
        return Ratio.of(timing(query, over, backend), timing(query, under, backend));
    }

    private Trial trial(String query, Side side) {
        return new Trial(part, scale, query, side);
    }
}
