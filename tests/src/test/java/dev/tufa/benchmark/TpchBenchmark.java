package dev.tufa.benchmark;

import dev.tufa.benchmark.TpchDatabase.Route;
import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Run it with {@code tests/run-class dev.tufa.benchmark.TpchBenchmark}. */
@Command(
        name = "TpchBenchmark",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description = "Times TPC-H's queries through the bridge and published views, over their time on plain tables.")
public final class TpchBenchmark implements Callable<Integer> {
    private static final double TARGET = 1.2;
    private static final int WARM_UP_CALLS = 2_000;
    private static final String NAME = "tpch";

    @Option(names = "--scale", description = "1 is 6,000,000 line items; 0.01 is the least.")
    double scale = 0.1;

    @Option(names = "--rounds", description = "How often each query is timed on each route.")
    int rounds = 9;

    @Option(
            names = "--postgres",
            description = "The URL of a server to use. A database named benchmark_* is made there.")
    @Nullable
    String postgres;

    @Option(names = "--loaded", description = "Use the data of the last run.")
    boolean loaded;

    private final Map<Route, Map<Integer, Ratio>> ratios = new EnumMap<>(Route.class);

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new TpchBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException {
        Path stores = Files.createDirectories(Folders.projectRoot().resolve("tests/target/benchmark"));
        try (Locations locations = new Locations(stores, postgres == null ? null : PostgresServer.at(postgres))) {
            String url = locations.url(Engine.POSTGRES, NAME);
            if (!loaded) {
                locations.clear(Engine.POSTGRES, NAME);
                TpchDatabase.load(url, scale);
            }
            System.out.println(row("Query", Stream.of(Route.values()).map(route -> route.title)));
            System.out.println(row("---", Stream.of(Route.values()).map(route -> "--:")));
            try (TpchDatabase database = new TpchDatabase(url)) {
                warmUp(database);
                for (int number = 1; number <= TpchData.QUERIES; number++) {
                    report(number, time(database, number));
                }
            }
        }
        summarise("Geometric mean", own -> Ratio.geometricMean(own.values()).toString());
        summarise("Worst", own -> Ratio.greatest(own.values()).toString());
        summarise(
                "Over " + TARGET,
                own -> own.keySet().stream()
                        .filter(number -> !own.get(number).isAtMost(TARGET))
                        .toList()
                        .toString());
        return 0;
    }

    /** Has the JVM compile the code that every statement passes through. */
    private static void warmUp(TpchDatabase database) throws SQLException {
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            for (Route route : Route.values()) {
                database.rows(route, "SELECT * FROM region");
            }
        }
    }

    /** The routes take turns in rotating order, after a round that is not timed. Each run must give PostgreSQL's answer. */
    private Map<Route, Timing> time(TpchDatabase database, int number) throws IOException, SQLException {
        String query = TpchData.query(number);
        List<List<String>> expected = database.rows(Route.POSTGRES, query);
        Map<Route, List<Long>> samples = new EnumMap<>(Route.class);
        List<Route> order = new ArrayList<>(List.of(Route.values()));
        for (int round = 0; round <= rounds; round++) {
            Collections.rotate(order, 1);
            for (Route route : order) {
                long start = System.nanoTime();
                List<List<String>> rows = database.rows(route, query);
                samples.computeIfAbsent(route, unused -> new ArrayList<>()).add(System.nanoTime() - start);
                if (!rows.equals(expected)) {
                    throw new IllegalStateException("Query " + number + " has another answer on: " + route.title);
                }
            }
        }
        Map<Route, Timing> timings = new EnumMap<>(Route.class);
        samples.forEach((route, times) -> timings.put(route, Timing.of(times.subList(1, times.size()))));
        return timings;
    }

    private void report(int number, Map<Route, Timing> timings) {
        Timing baseline = timings.remove(Route.POSTGRES);
        timings.forEach((route, timing) -> ratios.computeIfAbsent(route, unused -> new TreeMap<>())
                .put(number, new Ratio(timing.median() / baseline.median(), false, false)));
        System.out.println(row(
                number + " | " + baseline + " ms",
                ratios.values().stream().map(own -> own.get(number).toString())));
    }

    private void summarise(String title, Function<Map<Integer, Ratio>, String> cell) {
        System.out.println(row(title + " |", ratios.values().stream().map(cell)));
    }

    private static String row(String head, Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| " + head + " | ", " |"));
    }
}
