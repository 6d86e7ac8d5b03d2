package dev.tufa.benchmark;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Runs one workload on every contender that has it. They take turns in rounds, in rotating order,
 * and over the rounds all get the same parameters.
 */
final class Race {
    private static final int MOST_CHECKS = 20;
    private static final int MOST_CALLS_A_ROUND = 300;
    private static final int FEWEST_ROUNDS = 3;
    private static final int USUAL_ROUNDS = 9;
    private static final int WARM_UP_NUMBERS = 1 << 24;
    private static final int STEADY_SLICES = 2;
    private static final double STILL_IMPROVING = 0.85;

    private final Workload workload;
    private final Arguments arguments;
    private final Results results;
    private final Map<Side, Contender.Prepared> runners = new LinkedHashMap<>();
    private final Map<Side, List<Long>> samples = new LinkedHashMap<>();
    private int nextCall;

    Race(Workload workload, List<Contender> contenders, Arguments arguments, Results results) {
        this.workload = workload;
        this.arguments = arguments;
        this.results = results;
        for (Contender contender : contenders) {
            attempt(
                    contender.side(),
                    () -> contender.prepare(workload).ifPresent(prepared -> runners.put(contender.side(), prepared)));
        }
    }

    /** Compares answers, warms up, and then times for about as long again on the slowest side. */
    void read(Duration warmUp) {
        long checksEnd = System.nanoTime() + warmUp.toNanos();
        do {
            compareAnswers();
        } while (nextCall < MOST_CHECKS && System.nanoTime() < checksEnd);
        LongSummaryStatistics warm = new LongSummaryStatistics();
        for (Side side : sides()) {
            attempt(side, () -> warm.accept(warmUp(side, warmUp.toNanos())));
        }
        long affordable = 2 * warmUp.toNanos() / Math.max(1, warm.getMax());
        int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(USUAL_ROUNDS, affordable));
        List<List<Call>> batches = draw(rounds, (int) Math.max(1, Math.min(MOST_CALLS_A_ROUND, affordable / rounds)));
        // Some sides share their data. With one batch in one round, the later would find it in the processor's cache.
        time(rounds, (side, round) -> batches.get((round + side.way().ordinal()) % rounds));
    }

    /** Every side must end with the same data, so writes go by count and not by the clock. */
    void write(int warmUpRounds, int rounds, int callsEach) {
        List<List<Call>> batches = draw(warmUpRounds + rounds, callsEach);
        for (int round = 0; round < warmUpRounds; round++) {
            round(round, (side, number) -> batches.get(number));
        }
        time(rounds, (side, round) -> batches.get(warmUpRounds + round));
    }

    /** Makes one call on each side, and drops those whose answers differ from the first side's. */
    void compareAnswers() {
        Call call = arguments.calls(workload, nextCall++, 1).get(0);
        Map<Side, List<String>> answers = new LinkedHashMap<>();
        samples.clear();
        for (Side side : sides()) {
            attempt(side, () -> {
                long start = System.nanoTime();
                List<List<Object>> rows = runners.get(side).answers(call);
                samples.put(side, List.of(System.nanoTime() - start));
                answers.put(side, Canonical.rows(rows));
                List<String> expected = answers.values().iterator().next();
                if (!expected.equals(answers.get(side))) {
                    throw new SQLException("For %s it answers %.200s, not %.200s."
                            .formatted(call.values(), answers.get(side), expected));
                }
            });
        }
    }

    /**
     * Runs a side for the given time, and on for as long as it keeps getting faster, since some have
     * far more code to compile than others. Gives the time of a warm call.
     */
    private long warmUp(Side side, long nanoseconds) throws SQLException {
        long best = samples.get(side).get(0);
        long slice = nanoseconds / STEADY_SLICES;
        int first = WARM_UP_NUMBERS;
        for (int steady = 0; steady < STEADY_SLICES && best < slice; steady++) {
            long spent = 0;
            int calls = 0;
            while (spent < slice) {
                int count = (int) Math.min(MOST_CALLS_A_ROUND, 1 + slice / best / 4);
                spent += Arrays.stream(runners.get(side).time(arguments.calls(workload, first + calls, count)))
                        .sum();
                calls += count;
            }
            first += calls;
            if (spent < best * STILL_IMPROVING * calls) {
                steady = -1;
            }
            best = Math.min(best, spent / calls);
        }
        return best;
    }

    private List<List<Call>> draw(int batches, int callsEach) {
        List<List<Call>> drawn = new ArrayList<>();
        while (drawn.size() < batches) {
            drawn.add(arguments.calls(workload, nextCall, callsEach));
            nextCall += callsEach;
        }
        return drawn;
    }

    private void time(int rounds, BiFunction<Side, Integer, List<Call>> batches) {
        samples.clear();
        for (int round = 0; round < rounds; round++) {
            round(round, batches);
        }
        sides().forEach(side -> results.add(workload.name(), side, Timing.of(samples.get(side))));
        System.err.println(workload.name() + " " + results.timings(workload.name()));
    }

    private void round(int number, BiFunction<Side, Integer, List<Call>> batches) {
        List<Side> order = sides();
        Collections.rotate(order, number);
        for (Side side : order) {
            attempt(side, () -> {
                List<Call> calls = batches.apply(side, number);
                Contender.Prepared runner = runners.get(side);
                long[] times = workload.is("bulk") ? new long[] {runner.bulk(calls)} : runner.time(calls);
                Arrays.stream(times).forEach(samples.computeIfAbsent(side, absent -> new ArrayList<>())::add);
            });
        }
    }

    private List<Side> sides() {
        return new ArrayList<>(runners.keySet());
    }

    private void attempt(Side side, Step step) {
        try {
            step.run();
        } catch (SQLException failure) {
            runners.remove(side);
            results.fail(workload.name(), side, String.valueOf(failure.getMessage()));
        }
    }

    private interface Step {
        void run() throws SQLException;
    }
}
