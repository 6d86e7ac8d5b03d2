package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;

/**
 * Shares a number of random queries out among worlds, visits those on all processors, and keeps the tally. A world's
 * queries depend on its seed alone, so adding {@code -Dtufa.differential.only=WORLD} to a run replays that world.
 */
final class Campaign {
    private static final long FIRST_WORLD = Long.getLong("tufa.differential.seed", 1);
    private static final @Nullable Long ONLY_WORLD = Long.getLong("tufa.differential.only");
    private static final int MAX_FAILURES = Integer.getInteger("tufa.differential.failures", 5);
    private static final int MAX_THREADS = 4;
    private static final int MIN_WORLDS = 4;
    private static final int MAX_QUERIES_PER_WORLD = 100;

    private final int queries;
    private final List<String> failures = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();

    Campaign(int queries) {
        this.queries = queries;
    }

    /**
     * Gives the failures.
     *
     * @param visit takes the seed of a world and its number of queries
     */
    List<String> run(BiConsumer<Long, Integer> visit) {
        int worlds = Math.max(MIN_WORLDS, queries / MAX_QUERIES_PER_WORLD);
        int each = (queries + worlds - 1) / worlds;
        if (ONLY_WORLD != null) {
            visit.accept(ONLY_WORLD, each);
            assertThat(failures).isEmpty();
            Assumptions.abort("One world agrees, and the others were left out.");
        }
        AtomicInteger next = new AtomicInteger();
        IntStream.range(0, Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()))
                .parallel()
                .forEach(thread -> {
                    for (int index = next.getAndIncrement();
                            index < worlds && !isOver();
                            index = next.getAndIncrement()) {
                        visit.accept(FIRST_WORLD + index, each);
                        System.out.printf("World %d: %s, %d differed%n", FIRST_WORLD + index, counts, failures.size());
                    }
                });
        return failures;
    }

    boolean isOver() {
        return failures.size() >= MAX_FAILURES;
    }

    void fail(String report) {
        failures.add(report);
        System.out.println(report);
    }

    void note(String event) {
        counts.merge(event, 1, Integer::sum);
    }

    void noteIf(boolean happened, String event) {
        if (happened) {
            note(event);
        }
    }

    int count(String event) {
        return counts.getOrDefault(event, 0);
    }
}
