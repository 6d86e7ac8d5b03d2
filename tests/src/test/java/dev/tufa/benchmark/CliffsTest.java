package dev.tufa.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Answers;
import dev.tufa.api.Database;
import dev.tufa.api.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Looks for cliffs: queries whose {@link Work} grows faster than their join when the data grows, or whose equal
 * spellings differ widely in it. {@code -Dtufa.cliffs.patterns=N} and {@code -Dtufa.cliffs.seed=N} make it run longer.
 */
class CliffsTest {
    private static final int PATTERNS = Integer.getInteger("tufa.cliffs.patterns", 12);
    private static final long FIRST_SEED = Long.getLong("tufa.cliffs.seed", 1);
    private static final double SMALL = 0.005;
    private static final int GROWTH = 4;
    private static final double TOLERANCE = 3;

    /** Less than this takes about a millisecond, where a planner rightly scans a small table. */
    private static final Work NEGLIGIBLE = new Work(10_000, 3, 3_000);

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRES"})
    void noPatternHasACliff(Engine backend, @TempDir Path folder) throws IOException, SQLException {
        List<String> cliffs = new ArrayList<>();
        try (Locations locations = new Locations(folder, null);
                Stores small = new Stores(locations, Workload.WHOLESALE, SMALL);
                Stores large = new Stores(locations, Workload.WHOLESALE, SMALL * GROWTH);
                JdbcContender few = (JdbcContender) small.open(new Side(Way.TUFA, backend));
                JdbcContender own = (JdbcContender) large.open(new Side(Way.TUFA, backend));
                JdbcContender mapped = (JdbcContender) large.open(new Side(Way.MAPPED, backend))) {
            for (long seed = FIRST_SEED; seed < FIRST_SEED + PATTERNS; seed++) {
                for (String cliff : examine(seed, database(few), database(own), database(mapped))) {
                    cliffs.add("seed " + seed + ": " + cliff);
                    System.out.println(backend + " " + cliffs.get(cliffs.size() - 1));
                }
            }
        }
        assertThat(cliffs).isEmpty();
    }

    @Test
    void aSpellingThatDoesFarMoreIsACliff() {
        Work plain = new Work(20_000, 1, 500);
        assertThat(isFarMore(new Work(70_000, 1, 500), plain)).isTrue();
        assertThat(isFarMore(new Work(20_000, 10, 500), plain)).isTrue();
        assertThat(isFarMore(new Work(20_000, 1, 10_000), plain)).isTrue();
        assertThat(isFarMore(new Work(50_000, 2, 1_000), plain)).isFalse();
    }

    private static Database database(JdbcContender contender) throws SQLException {
        return contender.connection().unwrap(Database.class);
    }

    private static List<String> examine(long seed, Database few, Database own, Database mapped) {
        RandomPattern pattern = draw(seed, own);
        Map<String, Work> spellings = new LinkedHashMap<>();
        for (RandomPattern.Spelling spelling : RandomPattern.Spelling.values()) {
            spellings.computeIfAbsent(pattern.text(spelling), text -> Work.of(own, text));
        }
        String plain = pattern.text(RandomPattern.Spelling.PLAIN);

        List<String> cliffs = new ArrayList<>();
        Set<List<Long>> answers = new HashSet<>();
        for (RandomPattern.Spelling spelling : RandomPattern.Spelling.values()) {
            // Two relations with the same players are two answers only if they have a name.
            if (spelling != RandomPattern.Spelling.NAMED_RELATIONS) {
                answers.add(counts(own, pattern.text(spelling)));
            }
        }
        answers.add(counts(mapped, plain));
        assertThat(answers).as("the answers of %s", plain).hasSize(1);

        Work best = Collections.min(spellings.values(), Comparator.comparingDouble(Work::rows));
        Work onMapping = Work.of(mapped, plain);
        if (isFarMore(onMapping, best)) {
            cliffs.add(onMapping + " through the mapping, and " + best + " without\n" + plain);
        }

        // A link that is a column of a mapped row is a row of its own in Tufa's tables.
        Work least = new Work(Math.min(best.rows(), 2 * onMapping.rows()), best.statements(), best.characters());
        spellings.forEach((text, work) -> {
            if (isFarMore(work, least)) {
                cliffs.add(work + " where another spelling has " + least + "\n" + text);
            }
        });

        RandomPattern smaller = draw(seed, few);
        Work before = Work.of(few, smaller.text(RandomPattern.Spelling.PLAIN));
        double growth = Math.max(GROWTH, size(pattern, own) / size(smaller, few));
        if (isFarMore(
                spellings.get(plain), new Work(before.rows() * growth, before.statements(), before.characters()))) {
            cliffs.add(
                    spellings.get(plain) + " after " + before + ", for a join " + growth + " times as large\n" + plain);
        }
        return cliffs;
    }

    /** The count in each answer, or else a zero for each. Iids differ between the two stores. */
    private static List<Long> counts(Database database, String query) {
        Answers answers = database.query(query);
        boolean counted =
                answers.columns().stream().anyMatch(column -> column.name().equals("n"));
        return answers.stream()
                .map(row -> counted ? ((Row) row).get("n", Long.class) : 0L)
                .sorted()
                .toList();
    }

    private static boolean isFarMore(Work work, Work other) {
        return work.rows() > TOLERANCE * Math.max(other.rows(), NEGLIGIBLE.rows() / TOLERANCE)
                || work.statements() > TOLERANCE * Math.max(other.statements(), NEGLIGIBLE.statements())
                || work.characters() > TOLERANCE * Math.max(other.characters(), NEGLIGIBLE.characters());
    }

    private static RandomPattern draw(long seed, Database database) {
        // Neighbouring seeds would give Random nearly the same first draw.
        return RandomPattern.draw(new Random(new SplittableRandom(seed).nextLong()), type -> {
            Object key = database.query("match $x isa %s, has %s $key; sort $key; offset 2; limit 1;"
                            .formatted(type, RandomPattern.KEYS.get(type)))
                    .rows()
                    .iterator()
                    .next()
                    .value("key")
                    .unwrap();
            return key instanceof String ? "\"" + key + "\"" : key.toString();
        });
    }

    /** The rows of the largest join on the way from the pattern's anchor. */
    private static double size(RandomPattern pattern, Database database) {
        return IntStream.rangeClosed(0, pattern.edges().size())
                .mapToDouble(edges -> database.query(pattern.size(edges))
                        .rows()
                        .iterator()
                        .next()
                        .get("n", Long.class))
                .reduce(1, Math::max);
    }
}
