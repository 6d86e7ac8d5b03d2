package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.h2.Driver;

/** Times the launcher on the example, beside {@link BareProgram}. */
final class StartUp {
    static final String NAME = "start-up";

    private static final int ROUNDS = 9;
    private static final List<String> EXAMPLE =
            List.of("./tufa", "run", "examples/schema.tql", "examples/data.tql", "examples/questions.tql");

    private StartUp() {}

    static void measure(Results results) throws IOException, InterruptedException {
        String classPath = origin(BareProgram.class) + File.pathSeparator + origin(Driver.class);
        List<String> bare = List.of(JavaProcess.command(), "-cp", classPath, BareProgram.class.getName());
        time(EXAMPLE);
        time(bare);
        List<Long> tufaTimes = new ArrayList<>();
        List<Long> bareTimes = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            tufaTimes.add(time(EXAMPLE));
            bareTimes.add(time(bare));
        }
        results.add(NAME, new Side(Way.TUFA, Backend.H2), Timing.of(tufaTimes));
        results.add(NAME, new Side(Way.SQL, Backend.H2), Timing.of(bareTimes));
        System.err.println(NAME + " " + results.timings(NAME));
    }

    private static long time(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Folders.projectRoot().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().remove("TUFA_DB");
        long start = System.nanoTime();
        if (builder.start().waitFor() != 0) {
            throw new IOException("This failed: " + String.join(" ", command));
        }
        return System.nanoTime() - start;
    }

    private static Path origin(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
