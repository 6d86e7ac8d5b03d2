package dev.tufa.conformance;

import dev.tufa.testing.Folders;
import dev.tufa.testing.TestDatabase;
import io.cucumber.core.cli.Main;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of feature files on one target. */
public final class Conformance {
    private static final String USAGE =
            "usage: run-conformance FOLDER h2|postgres|http|grpc|http:postgres|grpc:postgres [PART-OF-PATH [SCENARIO-REGEX]]";

    /** Cucumber constructs steps and plugins by reflection, so they find their run here. */
    private static volatile @Nullable Conformance current;

    private final Target target;
    private final TestDatabase backend;
    private final Servers servers;
    private final Report report;

    private Conformance(Target target, TestDatabase backend, Servers servers, Report report) {
        this.report = report;
        this.target = target;
        this.backend = backend;
        this.servers = servers;
    }

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2
                || arguments.length > 4
                || Target.named(arguments[1]).isEmpty()) {
            refuse(USAGE);
        }
        Path folder = Path.of(arguments[0]);
        List<Path> features = features(folder, arguments.length > 2 ? arguments[2] : "");
        if (features.isEmpty()) {
            refuse("No feature file to run was found under " + folder + ".");
        }
        Target target = Target.named(arguments[1]).orElseThrow();
        Report report = run(features, target, arguments.length > 3 ? arguments[3] : "");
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
    static synchronized Report run(List<Path> features, Target target, String names) throws IOException {
        Path scratch = Folders.createTemporary();
        Report report = new Report();
        try (TestDatabase database = target.backend().create();
                Servers servers = new Servers(target.backend(), report)) {
            Conformance run = new Conformance(target, database, servers, report);
            current = run;
            for (Path feature : features) {
                run.runFeature(StrictGherkin.copy(feature, scratch), names);
                System.err.println("After " + feature.getFileName() + ": " + report.totals());
            }
            return report;
        } finally {
            current = null;
            Folders.delete(scratch);
        }
    }

    /** Each file has a Cucumber run of its own, so that one it cannot read stops no other. */
    private void runFeature(Path feature, String names) throws IOException {
        List<String> options = new ArrayList<>(Vocabulary.of(feature, target).options());
        options.addAll(List.of("--plugin", Listener.class.getName(), "--no-summary"));

        options.addAll(List.of("--name", names.isEmpty() ? ".*" : names));
        options.add(feature.toUri().toString());
        try {
            Main.run(options.toArray(String[]::new));
        } catch (RuntimeException failure) {
            report.fail(new Report.Entry(feature.getFileName().toString(), 1, "(the file)", failure.toString()));
        }
    }

    public static Conformance current() {
        return Objects.requireNonNull(current);
    }

    public Target target() {
        return target;
    }

    public Servers servers() {
        return servers;
    }

    /** Where the Java API keeps its databases. */
    public TestDatabase backend() {
        return backend;
    }

    public Report report() {
        return report;
    }

    private static void refuse(String message) {
        System.err.println(message);
        System.exit(2);
    }
}
