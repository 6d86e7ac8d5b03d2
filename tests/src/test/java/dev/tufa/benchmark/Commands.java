package dev.tufa.benchmark;

import dev.tufa.cli.Main;
import dev.tufa.testing.Folders;
import dev.tufa.testing.JavaProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Times whole processes, start-up included. One that fails or is cut off is recorded as such, and not run again. */
final class Commands {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Sheet sheet;
    private final Side side;
    private final Path output;
    private final Map<String, List<Long>> samples = new HashMap<>();
    private final Set<String> ended = new HashSet<>();

    Commands(Sheet sheet, Engine backend, Locations locations) {
        this.sheet = sheet;
        this.side = new Side(Way.TUFA, backend);
        this.output = locations.file("output.txt");
    }

    /** Tufa's command line on a database, from this JVM's class path. */
    static ProcessBuilder tufa(List<String> jvmOptions, String database, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addAll(List.of("--db", database));
        return JavaProcess.of(jvmOptions, Main.class, words);
    }

    /** Adds one sample under a name: the time of the commands together. Gives whether all of them succeeded. */
    boolean time(String name, ProcessBuilder... commands) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (ProcessBuilder command : commands) {
            if (!run(name, command)) {
                return false;
            }
        }
        samples.computeIfAbsent(name, absent -> new ArrayList<>()).add(System.nanoTime() - start);
        sheet.add(name, side, Timing.of(samples.get(name)));
        return true;
    }

    /** Runs a command that the measurement of this name needs, without timing it. Gives whether it succeeded. */
    boolean prepare(String name, ProcessBuilder command) throws IOException, InterruptedException {
        boolean succeeded = run(name, command);
        if (!succeeded
                && sheet.timing(name, side.way(), side.backend())
                        .filter(Timing::cutOff)
                        .isPresent()) {
            sheet.fail(name, side, "A step that is not timed was cut off.");
        }
        return succeeded;
    }

    /** Fails a measurement unless the last command printed what it should. */
    void expect(String name, Predicate<List<String>> lines) throws IOException {
        if (!lines.test(Files.readAllLines(output))) {
            fail(name, "It printed other answers than expected: ");
        }
    }

    private boolean run(String name, ProcessBuilder command) throws IOException, InterruptedException {
        if (ended.contains(name)) {
            return false;
        }
        command.environment().remove("TUFA_DB");
        Process process = command.directory(Folders.projectRoot().toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        if (!process.waitFor(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
            process.destroyForcibly().waitFor();
            ended.add(name);
            sheet.add(name, side, Timing.cutOffAt(TIMEOUT));
        } else if (process.exitValue() != 0) {
            fail(name, "It ended with status " + process.exitValue() + ": ");
        }
        return !ended.contains(name);
    }

    private void fail(String name, String reason) throws IOException {
        ended.add(name);
        sheet.fail(name, side, "%s%.200s".formatted(reason, Files.readString(output)));
    }
}
