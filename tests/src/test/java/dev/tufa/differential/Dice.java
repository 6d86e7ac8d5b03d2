package dev.tufa.differential;

import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded choices. */
record Dice(Random random) {
    /** Neighbouring seeds give unrelated choices. */
    static Dice seeded(long seed) {
        return new Dice(new Random(new SplittableRandom(seed).nextLong()));
    }

    boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    /** Both ends are included. */
    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    <T> T pick(Collection<T> options) {
        return List.copyOf(options).get(random.nextInt(options.size()));
    }

    String oneOf(String... options) {
        return pick(List.of(options));
    }
}
