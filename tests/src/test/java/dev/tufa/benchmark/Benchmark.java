package dev.tufa.benchmark;

import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
        description = "Times Tufa beside hand-written SQL, Neo4j and LadybugDB, and writes results.md, .svg and .json.")
public final class Benchmark implements Callable<Integer> {
    private static final double LEAST_SCALE = 0.01;
    private static final String TABLES_HEADING = """
            # Benchmark tables

            [Performance](performance.md) has the method and the summary. Times are medians in milliseconds. The ± is half
            the distance between the quartiles, and includes the difference between one parameter and another.

            """;

    enum Action {
        MEASURE,
        LOAD,
        EXPLAIN,
        REPORT
    }

    enum Part {
        SOCIAL,
        WHOLESALE,
        WIDE,
        IMPORT,
        STREAMING,
        LAUNCHER
    }

    @Option(
            names = "--action",
            description = "measure; load the stores; explain the chosen queries; or report the saved results again.")
    Action action = Action.MEASURE;

    @Option(names = "--parts", split = ",", defaultValue = "social,wholesale,wide,import,streaming,launcher")
    List<Part> parts = List.of();

    @Option(
            names = "--scales",
            split = ",",
            defaultValue = "0.02,0.2",
            description =
                    "1 is 100,000 people or customers; 0.01 is the least. Only sql and tufa run below the largest.")
    List<Double> scales = List.of();

    @Option(names = "--backends", split = ",", defaultValue = "postgres,h2,duckdb")
    List<Engine> backends = List.of();

    @Option(
            names = "--ways",
            split = ",",
            defaultValue = "sql,tufa,literal,mapped,writable,keyless,bridge,neo4j,bolt,ladybug")
    List<Way> ways = List.of();

    @Option(names = "--only", description = "Run the queries in whose names this finds a match.")
    Pattern only = Pattern.compile(".*");

    @Option(
            names = "--warm-up",
            description = "Milliseconds for each read on each side; it is timed for up to twice as long.")
    long warmUp = 150;

    @Option(names = "--timeout", description = "Milliseconds after which a call of a read is cut off.")
    long timeout = 4_000;

    @Option(names = "--stores", description = "The folder where data is kept between runs.")
    Path stores = Folders.projectRoot().resolve("tests/target/benchmark");

    @Option(names = "--results", description = "The folder for the results; by default that of the stores.")
    @Nullable
    Path resultsFolder;

    @Option(names = "--merge", description = "Keep the saved results that this run does not replace.")
    boolean merge;

    @Option(
            names = "--postgres",
            description = "The URL of a server to use. Databases named benchmark_* are made there.")
    @Nullable
    String postgres;

    @Option(names = "--reload", description = "Load Tufa's tables again, as is needed after a change of layout.")
    boolean reload;

    @Option(
            names = "--update-docs",
            description = "Replace the figures of docs/performance.md, its chart and its tables.")
    boolean updateDocs;

    private final Results measured = new Results();
    private Results earlier = new Results();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException, InterruptedException {
        if (Collections.min(scales) < LEAST_SCALE) {
            System.err.println("The least scale is " + LEAST_SCALE + ".");
            return 2;
        }
        stores = Files.createDirectories(stores).toAbsolutePath();
        if (merge || action == Action.REPORT) {
            earlier = Results.read(output("results.json"));
        }
        try (Locations locations = new Locations(stores, postgres == null ? null : PostgresServer.at(postgres))) {
            if (action != Action.REPORT) {
                runWorkloads(locations);
            }
            if (action == Action.MEASURE) {
                runCommands(locations);
            }
        }
        if (action == Action.LOAD || action == Action.EXPLAIN) {
            return 0;
        }
        Results results = save();
        System.out.print(Files.readString(output("results.md")));
        if (updateDocs) {
            publish(results, Folders.projectRoot().resolve("docs"));
        }
        return results.failures().isEmpty() ? 0 : 1;
    }

    private void runWorkloads(Locations locations) throws IOException, SQLException {
        for (double scale : new TreeSet<>(scales)) {
            for (Workload workload : Workload.values()) {
                List<Query> reads = chosen(workload.reads());
                List<Query> writes = chosen(workload.writes());
                if (parts.contains(Part.valueOf(workload.name())) && !(reads.isEmpty() && writes.isEmpty())) {
                    try (Stores data = new Stores(locations, workload, scale)) {
                        run(data, reads, writes);
                    }
                }
            }
        }
    }

    private void run(Stores data, List<Query> reads, List<Query> writes) throws IOException, SQLException {
        System.err.println(LocalTime.now(ZoneId.systemDefault()).withNano(0) + " "
                + data.workload().title() + " at scale " + data.scale());
        if (reload) {
            for (Engine backend : rowStores()) {
                data.forgetTufa(backend);
            }
        }
        List<Side> sides = sides(data);
        data.loadAll(sides);
        if (action == Action.MEASURE) {
            try (Suite suite = new Suite(data, measured, Duration.ofMillis(timeout))) {
                sides.forEach(suite::enter);
                suite.timeReads(reads, Duration.ofMillis(warmUp));
                suite.timeWrites(writes);
            } finally {
                save();
            }
            return;
        }
        for (Side side : sides) {
            data.load(side);
            if (action == Action.EXPLAIN && Plans.WAYS.contains(side.way())) {
                Plans.print(
                        data,
                        side,
                        side.writes()
                                ? Stream.concat(reads.stream(), writes.stream()).toList()
                                : reads);
            }
        }
    }

    private void runCommands(Locations locations) throws IOException, SQLException, InterruptedException {
        Sheet sheet = measured.commands();
        double scale = Collections.max(scales);
        for (Engine backend : rowStores()) {
            if (parts.contains(Part.WIDE)) {
                WideSchema.measure(locations, backend, sheet);
            }
            if (parts.contains(Part.IMPORT)) {
                Transfer.measure(locations, backend, scale, sheet);
            }
            save();
        }
        if (parts.contains(Part.STREAMING) && backends.contains(Engine.POSTGRES)) {
            try (Stores data = new Stores(locations, Workload.SOCIAL, scale)) {
                Side side = new Side(Way.TUFA, Engine.POSTGRES);
                data.load(side);
                Streaming.measure(data.url(side), sheet);
            }
        }
        if (parts.contains(Part.LAUNCHER) && backends.contains(Engine.H2)) {
            StartUp.measure(locations, sheet);
        }
    }

    /** Hand-written SQL comes first, so that the others must give its answers. */
    private List<Side> sides(Stores data) {
        boolean largest = data.scale() == Collections.max(scales);
        return ways.stream()
                .flatMap(way -> way == Way.KEYLESS ? Stream.of(way.baseline(), way) : Stream.of(way))
                .filter(way -> data.workload().has(way) && (largest || way == Way.SQL || way == Way.TUFA))
                .sorted()
                .flatMap(way -> backends.stream()
                        .filter(backend -> backend.has(way) && (largest || backend != Engine.DUCKDB))
                        .map(backend -> Side.of(way, backend)))
                .distinct()
                .toList();
    }

    private List<Engine> rowStores() {
        return backends.stream().filter(Engine.ROW_STORES::contains).toList();
    }

    private List<Query> chosen(List<Query> queries) {
        return queries.stream()
                .filter(query -> only.matcher(query.name()).find())
                .toList();
    }

    /** Writes what there is so far, so that a run that breaks off loses little. */
    private Results save() throws IOException {
        Results results = measured.over(earlier);
        results.write(output("results.json"));
        Files.writeString(output("results.md"), Report.tables(results) + "## Targets\n\n" + Report.summary(results));
        Files.writeString(output("results.svg"), Chart.of(results));
        return results;
    }

    private static void publish(Results results, Path docs) throws IOException {
        Path page = docs.resolve("performance.md");
        Files.writeString(page, Report.withSummary(Files.readString(page), results));
        Files.writeString(
                docs.resolve("performance-tables.md"), (TABLES_HEADING + Report.tables(results)).strip() + "\n");
        Files.writeString(docs.resolve("performance.svg"), Chart.of(results));
    }

    private Path output(String name) throws IOException {
        return Files.createDirectories(resultsFolder == null ? stores : resultsFolder)
                .resolve(name);
    }
}
