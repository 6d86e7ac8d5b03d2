package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What was measured at one scale. A side that failed or gave other answers has no time. */
final class Results {
    private final double scale;
    private final Map<String, Map<Side, Timing>> timings = new LinkedHashMap<>();
    private final List<String> failures = new ArrayList<>();

    Results(double scale) {
        this.scale = scale;
    }

    double scale() {
        return scale;
    }

    List<String> failures() {
        return failures;
    }

    void add(String workload, Side side, Timing timing) {
        timings.computeIfAbsent(workload, absent -> new LinkedHashMap<>()).put(side, timing);
    }

    void fail(String workload, Side side, String reason) {
        failures.add(workload + ", " + side + ": " + reason);
        System.err.println("FAILED " + failures.get(failures.size() - 1));
    }

    Map<Side, Timing> timings(String workload) {
        return timings.getOrDefault(workload, Map.of());
    }

    Optional<Timing> timing(String workload, Way way, Backend backend) {
        return Optional.ofNullable(timings(workload).get(Side.of(way, backend)));
    }

    /** One way's median time over another's. */
    OptionalDouble ratio(String workload, Way over, Way under, Backend backend) {
        return ratio(timing(workload, over, backend), timing(workload, under, backend));
    }

    static OptionalDouble ratio(Optional<Timing> over, Optional<Timing> under) {
        return over.isPresent() && under.isPresent()
                ? OptionalDouble.of(over.get().median() / under.get().median())
                : OptionalDouble.empty();
    }
}
