package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times commits on H2 with and without {@code --sync-commits}, in turns, beside a bare forced write to the same disk. */
public final class SyncCost {
    private static final int[] ROWS = {1, 100};
    private static final long NANOS_FOR_EACH_SIZE = 10_000_000_000L;

    private SyncCost() {}

    /** The argument is a folder on the disk to measure. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory(Path.of(arguments[0]), "sync-cost");
        try (Database plain = open(folder.resolve("plain"), false);
                Database synced = open(folder.resolve("synced"), true);
                FileChannel bare = FileChannel.open(
                        folder.resolve("bare"), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int rows : ROWS) {
                String insert = "match let $n in [%s]; insert $e isa event, has number == $n;"
                        .formatted(IntStream.range(0, rows)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(", ")));
                double[] means = meanMillis(
                        List.of(() -> plain.execute(insert), () -> synced.execute(insert), () -> force(bare)));
                System.out.printf(
                        Locale.ROOT,
                        "%d rows a commit: %.2f ms plain, %.2f ms forced, %.2f times as long. A bare forced write takes %.2f ms.%n",
                        rows,
                        means[0],
                        means[1],
                        means[1] / means[0],
                        means[2]);
            }
        } finally {
            Folders.delete(folder);
        }
    }

    private static Database open(Path file, boolean sync) {
        Database database = Tufa.open(Settings.at(file.toString()).withSyncCommits(sync));
        database.execute("define attribute number, value integer; entity event, owns number;");
        return database;
    }

    /** The first half of the time only warms up. */
    private static double[] meanMillis(List<Runnable> sides) {
        long[] nanos = new long[sides.size()];
        int rounds = 0;
        long start = System.nanoTime();
        for (long elapsed = 0; elapsed < NANOS_FOR_EACH_SIZE; elapsed = System.nanoTime() - start) {
            boolean counts = elapsed > NANOS_FOR_EACH_SIZE / 2;
            for (int side = 0; side < nanos.length; side++) {
                long before = System.nanoTime();
                sides.get(side).run();
                nanos[side] += counts ? System.nanoTime() - before : 0;
            }
            rounds += counts ? 1 : 0;
        }
        double nanosPerMeanMilli = rounds * 1e6;
        return Arrays.stream(nanos)
                .mapToDouble(total -> total / nanosPerMeanMilli)
                .toArray();
    }

    private static void force(FileChannel file) {
        try {
            file.write(ByteBuffer.allocate(4096));
            file.force(true);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
