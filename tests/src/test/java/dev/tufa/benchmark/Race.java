package dev.tufa.benchmark;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Runs one query on every contender that has it. They take turns in rounds, in rotating order,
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

    /** A side that takes over this many times as long as the slower hand-written SQL makes fewer calls than the rest. */
    private static final int STRAGGLING = 4;

    private final Query query;
    private final Dataset data;
    private final Sheet sheet;
    private final Duration timeout;
    private final Map<Side, Contender.Prepared> runners = new LinkedHashMap<>();
    private final Map<Side, List<Long>> samples = new LinkedHashMap<>();
    private int nextCall;

    Race(Query query, List<Contender> contenders, Dataset data, Sheet sheet, Duration timeout) {
        this.query = query;
        this.data = data;
        this.sheet = sheet;
        this.timeout = timeout;
        for (Contender contender : contenders) {
            attempt(
                    contender.side(),
                    () -> contender
                            .prepare(query, timeout)
                            .ifPresent(prepared -> runners.put(contender.side(), prepared)));
        }
    }

    /** Compares answers and warms up. Gives the time of a warm call on each side. */
    Map<Side, Long> warmUp(Duration warmUp) {
        // The first call compiles the query, so its time must not decide that a side is too slow to warm up.
        compareAnswers();
        long checksEnd = System.nanoTime() + warmUp.toNanos();
        do {
            compareAnswers();
        } while (nextCall < MOST_CHECKS && System.nanoTime() < checksEnd);
        Map<Side, Long> warm = new LinkedHashMap<>();
        for (Side side : sides()) {
            attempt(side, () -> warm.put(side, warmUp(side, warmUp.toNanos())));
        }
        return warm;
    }

    /**
     * Warms up, and then times for about twice as long. A call on a column store can take a hundred times as long as on a
     * row store, or a hundredth, so each kind has a heat of its own, which starts from the same parameters.
     */
    void read(Duration warmUp) {
        Map<Side, Long> warm = warmUp(warmUp);
        int firstCall = nextCall;
        for (boolean columnar : List.of(false, true)) {
            Map<Side, Long> heat = new LinkedHashMap<>(warm);
            heat.keySet().removeIf(side -> side.isColumnar() != columnar);
            nextCall = firstCall;
            read(heat, warmUp);
        }
    }

    private void read(Map<Side, Long> warm, Duration warmUp) {
        if (warm.isEmpty()) {
            return;
        }
        long handWritten = warm.keySet().stream()
                .filter(side -> side.way() == Way.SQL)
                .map(warm::get)
                .max(Long::compare)
                .orElse(Collections.min(warm.values()));
        long limit = STRAGGLING * handWritten;
        long slowest = warm.values().stream()
                .filter(time -> time <= limit)
                .max(Long::compare)
                .orElseThrow();
        long affordable = 2 * warmUp.toNanos() / Math.max(1, slowest);
        int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(USUAL_ROUNDS, affordable));
        List<List<Call>> batches = draw(rounds, (int) Math.max(1, Math.min(MOST_CALLS_A_ROUND, affordable / rounds)));
        time(rounds, (side, round) -> {
            if (!warm.containsKey(side)) {
                return List.of();
            }
            // Some sides share their data. With one batch in one round, the later would find it in the processor's
            // cache.
            List<Call> batch = batches.get((round + side.way().ordinal()) % rounds);
            if (warm.get(side) <= limit) {
                return batch;
            }
            long calls = 2 * warmUp.toNanos() / warm.get(side);
            return round > calls
                    ? List.of()
                    : batch.subList(0, (int) Math.max(1, Math.min(batch.size(), calls / rounds)));
        });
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
        Call call = data.calls(query, nextCall++, 1).get(0);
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
                spent += Arrays.stream(runners.get(side).time(data.calls(query, first + calls, count)))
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
            drawn.add(data.calls(query, nextCall, callsEach));
            nextCall += callsEach;
        }
        return drawn;
    }

    private void time(int rounds, BiFunction<Side, Integer, List<Call>> batches) {
        samples.clear();
        for (int round = 0; round < rounds; round++) {
            round(round, batches);
        }
        Map<Side, Timing> timings = new LinkedHashMap<>();
        sides().stream().filter(samples::containsKey).forEach(side -> timings.put(side, Timing.of(samples.get(side))));
        timings.forEach((side, timing) -> sheet.add(query.name(), side, timing));
        System.err.println(query.name() + " " + timings);
    }

    private void round(int number, BiFunction<Side, Integer, List<Call>> batches) {
        List<Side> order = sides();
        Collections.rotate(order, number);
        for (Side side : order) {
            attempt(side, () -> {
                List<Call> calls = batches.apply(side, number);
                if (calls.isEmpty()) {
                    return;
                }
                Contender.Prepared runner = runners.get(side);
                long[] times = query.is(Query.Trait.BULK) ? new long[] {runner.bulk(calls)} : runner.time(calls);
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
        } catch (SQLTimeoutException late) {
            runners.remove(side);
            sheet.add(query.name(), side, Timing.cutOffAt(timeout));
        } catch (SQLException | RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            runners.remove(side);
            sheet.fail(query.name(), side, failure.toString());
        }
    }

    private interface Step {
        void run() throws SQLException;
    }
}
