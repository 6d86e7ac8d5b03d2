package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that {@code tests/run-benchmarks} starts. */
@Command(
        name = "run-benchmarks",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        sortOptions = false,
        description = "Times Tufa beside hand-written SQL and Neo4j, and writes results.md and results.svg.")
public final class Benchmark implements Callable<Integer> {
    /** The garbage collector of this process and of Neo4j's. */
    static final String COLLECTOR = "-XX:+UseParallelGC";

    @Option(
            names = "--scales",
            split = ",",
            defaultValue = "0.1,1",
            description = "1 is 100,000 people; 0.01 is the least.")
    List<Double> scales = List.of();

    @Option(names = "--backends", split = ",", defaultValue = "postgres,h2")
    List<Backend> backends = List.of();

    @Option(names = "--ways", split = ",", defaultValue = "sql,tufa,literal,mapped,bridge,neo4j")
    List<Way> ways = List.of();

    @Option(names = "--only", description = "Run the workloads in whose names this finds a match.")
    Pattern only = Pattern.compile(".*");

    @Option(names = "--warm-up", description = "Milliseconds for each read on each side.")
    long warmUp = 600;

    @Option(names = "--folder", description = "Where data is kept between runs, and results are written.")
    Path folder = Folders.projectRoot().resolve("tests/target/benchmark");

    @Option(names = "--postgres", description = "The URL of a server to use. Its databases benchmark_* are replaced.")
    @Nullable
    String postgres;

    @Option(names = "--reload", description = "Load Tufa's tables again, as is needed after a change of layout.")
    boolean reload;

    @Option(
            names = "--update-docs",
            description = "Replace the tables and chart of docs/performance.md, if nothing failed.")
    boolean updateDocs;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException, InterruptedException {
        List<Double> ascending = scales.stream().sorted().distinct().toList();
        if (ascending.get(0) < 0.01) {
            System.err.println("The least scale is 0.01.");
            return 2;
        }
        Files.createDirectories(folder);
        List<Results> runs = new ArrayList<>();
        try (Locations locations = new Locations(folder, postgres == null ? null : PostgresServer.at(postgres))) {
            for (double scale : ascending) {
                runs.add(measure(new Stores(locations, scale)));
                write(runs);
            }
            Results largest = runs.get(runs.size() - 1);
            if (isChosen(Streaming.NAME, Backend.POSTGRES)) {
                Streaming.measure(new Stores(locations, largest.scale()).tufaUrl(Backend.POSTGRES), largest);
            }
            if (isChosen(StartUp.NAME, Backend.H2)) {
                StartUp.measure(largest);
            }
        }
        System.out.print(write(runs));
        System.err.println("The results are in " + folder + ".");
        if (runs.stream().anyMatch(run -> !run.failures().isEmpty())) {
            return 1;
        }
        if (updateDocs) {
            copyResultsTo(Folders.projectRoot().resolve("docs"));
        }
        return 0;
    }

    /** The tables end the page. */
    private void copyResultsTo(Path docs) throws IOException {
        Path page = docs.resolve("performance.md");
        String prose = Files.readString(page).split("(?m)^## Targets at scale", 2)[0];
        Files.writeString(
                page, prose + Files.readString(folder.resolve("results.md")).strip() + "\n");
        Files.copy(folder.resolve("results.svg"), docs.resolve("performance.svg"), StandardCopyOption.REPLACE_EXISTING);
    }

    private Results measure(Stores stores) throws IOException, SQLException {
        System.err.println("Scale " + stores.scale());
        if (reload) {
            for (Backend backend : backends) {
                stores.forgetTufa(backend);
            }
        }
        try (Suite suite = new Suite(stores)) {
            for (Side side : sides()) {
                suite.enter(side);
            }
            suite.timeReads(read -> isChosen(read.name()), Duration.ofMillis(warmUp));
            suite.timeWrites(write -> isChosen(write.name()));
            return suite.results();
        }
    }

    private List<Side> sides() {
        return ways.stream()
                .sorted()
                .flatMap(way -> backends.stream().map(backend -> Side.of(way, backend)))
                .distinct()
                .toList();
    }

    private boolean isChosen(String name) {
        return only.matcher(name).find();
    }

    private boolean isChosen(String name, Backend backend) {
        return isChosen(name) && ways.contains(Way.TUFA) && backends.contains(backend);
    }

    private String write(List<Results> runs) throws IOException {
        String report = Report.of(runs, backends);
        Files.writeString(folder.resolve("results.md"), report);
        Files.writeString(folder.resolve("results.svg"), Chart.of(runs.get(runs.size() - 1), backends));
        return report;
    }
}
