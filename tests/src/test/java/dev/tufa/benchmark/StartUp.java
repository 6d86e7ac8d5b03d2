package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.h2.Driver;

/** Times the launcher on the example, beside {@link BareProgram}. */
final class StartUp {
    static final String TUFA = "start-up";
    static final String BARE = "bare-program";

    private static final int ROUNDS = 5;

    private StartUp() {}

    static void measure(Locations locations, Sheet sheet) throws IOException, InterruptedException {
        String classPath = origin(BareProgram.class) + File.pathSeparator + origin(Driver.class);
        ProcessBuilder bare = new ProcessBuilder(JavaProcess.command(), "-cp", classPath, BareProgram.class.getName());
        ProcessBuilder example = new ProcessBuilder(
                "./tufa", "run", "examples/schema.tql", "examples/data.tql", "examples/questions.tql");
        // The launcher's first run may build Tufa, which can outlast any timeout.
        new ProcessBuilder("./tufa", "--version")
                .directory(Folders.projectRoot().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        Commands commands = new Commands(sheet, Engine.H2, locations);
        commands.prepare(TUFA, example);
        commands.prepare(BARE, bare);
        for (int round = 0; round < ROUNDS; round++) {
            commands.time(TUFA, example);
            commands.time(BARE, bare);
        }
    }

    private static Path origin(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }
}
