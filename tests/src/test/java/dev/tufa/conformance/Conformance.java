package dev.tufa.conformance;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import io.cucumber.core.cli.Main;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of feature files on one backend. */
public final class Conformance {
    private static final String USAGE = "usage: run-conformance FOLDER h2|postgres [PART-OF-PATH [SCENARIO-REGEX]]";
    private static final int THREADS = Integer.getInteger("tufa.conformance.threads", 2);

    /** Cucumber constructs steps and plugins by reflection, so they find their run here. */
    private static volatile @Nullable Conformance current;

    private final TestDatabase backend;
    private final Report report = new Report();

    private Conformance(TestDatabase backend) {
        this.backend = backend;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2 || arguments.length > 4 || !arguments[1].matches("h2|postgres")) {
            refuse(USAGE);
        }
        Path folder = Path.of(arguments[0]);
        List<Path> features = features(folder, arguments.length > 2 ? arguments[2] : "");
        if (features.isEmpty()) {
            refuse("No feature file to run was found under " + folder + ".");
        }
        Backend backend = Backend.valueOf(arguments[1].toUpperCase(Locale.ROOT));
        Report report = run(features, backend, arguments.length > 3 ? arguments[3] : "");
        System.out.println(report);
        System.exit(report.succeeded() ? 0 : 1);
    }

    /** The feature files under a folder whose paths below it contain {@code part}. */
    static List<Path> features(Path folder, String part) throws IOException {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(path -> path.toString().endsWith(".feature"))
                    .filter(path -> folder.relativize(path).toString().contains(part))
                    .sorted()
                    .toList();
        }
    }

    /** Runs the scenarios in whose names the regular expression finds a match. */
    static synchronized Report run(List<Path> features, Backend backend, String names) throws IOException {
        Path scratch = Folders.createTemporary();
        try (TestDatabase database = backend.create()) {
            Conformance run = new Conformance(database);
            current = run;
            for (Path feature : features) {
                run.runFeature(StrictGherkin.copy(feature, scratch), names);
                System.err.println("After " + feature.getFileName() + ": " + run.report.totals());
            }
            return run.report;
        } finally {
            current = null;
            Folders.delete(scratch);
        }
    }

    /** Each file has a Cucumber run of its own, so that one it cannot read stops no other. */
    private void runFeature(Path feature, String names) {
        List<String> options = new ArrayList<>();
        options.addAll(List.of("--glue", Conformance.class.getPackageName()));
        options.addAll(List.of("--plugin", Listener.class.getName(), "--no-summary"));
        options.addAll(List.of("--threads", String.valueOf(THREADS)));
        options.addAll(List.of("--name", names.isEmpty() ? ".*" : names));
        options.add(feature.toUri().toString());
        try {
            Main.run(options.toArray(String[]::new));
        } catch (RuntimeException failure) {
            report.fail(new Report.Entry(feature.getFileName().toString(), 1, "(the file)", failure.toString()));
        }
    }

    static Conformance current() {
        return Objects.requireNonNull(current);
    }

    TestDatabase backend() {
        return backend;
    }

    Report report() {
        return report;
    }

    private static void refuse(String message) {
        System.err.println(message);
        System.exit(2);
    }
}
