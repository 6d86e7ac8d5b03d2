package dev.tufa.benchmark;

import dev.tufa.api.Database;
import dev.tufa.api.GivenRows;
import dev.tufa.api.PreparedQuery;
import dev.tufa.api.Settings;
import dev.tufa.api.Tufa;
import dev.tufa.testing.Folders;
import dev.tufa.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Run it with {@code tests/run-class dev.tufa.benchmark.MaterializedBenchmark}. */
@Command(
        name = "MaterializedBenchmark",
        mixinStandardHelpOptions = true,
        showDefaultValues = true,
        description =
                "Times a check of nested groups through a @materialized function, and the writes that keep it, at two sizes.")
public final class MaterializedBenchmark implements Callable<Integer> {
    private static final int USERS_PER_GROUP = 5;
    private static final int SUBGROUPS = 4;

    /** Each tree of groups has four levels, whatever the size, so that an edge affects as many rows. */
    private static final int GROUPS_PER_TREE =
            1 + SUBGROUPS + SUBGROUPS * SUBGROUPS + SUBGROUPS * SUBGROUPS * SUBGROUPS;

    private static final String TYPES = """
        define attribute number, value integer;
        entity party @abstract, owns number @key, plays membership:member;
        entity user sub party; entity group sub party, plays membership:group;
        relation membership, relates member, relates group;
        """;
    private static final String FUNCTION = """
        define fun NAME($p: party) -> { group } ANNOTATION:
          match { membership (member: $p, group: $g); } or { let $m in NAME($p); membership (member: $m, group: $g); };
          return { $g };
        """;
    private static final String PAIR =
            "given $a: integer, $b: integer; match $p isa party, has number == $a; $g isa group, has number == $b; ";
    private static final String LOOK_UP = "given $a: integer; match $p isa party, has number == $a; select $p;";
    private static final String ADD = PAIR + "insert membership (member: $p, group: $g);";
    private static final String REMOVE = PAIR + "$m isa membership (member: $p, group: $g); delete $m;";

    @Option(names = "--trees", description = "Trees of 85 groups and 425 users at the smaller size.")
    int trees = 5;

    @Option(names = "--rounds", description = "How often each write is timed. Reads are timed 30 times as often.")
    int rounds = 200;

    @Option(names = "--backends", split = ",", defaultValue = "POSTGRES,H2")
    List<Engine> backends = List.of();

    @Option(
            names = "--postgres",
            description = "The URL of a server to use. Databases named benchmark_* are made there.")
    @Nullable
    String postgres;

    /** One timed query, which takes the number of the round. */
    private record Probe(String name, IntConsumer call) {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new MaterializedBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException {
        Path stores = Files.createDirectories(Folders.projectRoot().resolve("tests/target/benchmark"));
        try (Locations locations = new Locations(stores, postgres == null ? null : PostgresServer.at(postgres))) {
            for (Engine backend : backends) {
                try (Database without = load(locations, backend, trees, false);
                        Database small = load(locations, backend, trees, true);
                        Database large = load(locations, backend, 10 * trees, true)) {
                    Map<String, Timing> times = time(reads(large, 10 * trees), 30 * rounds);
                    times.putAll(time(
                            Stream.of(
                                            writes(without, trees, ", no function"),
                                            writes(small, trees, ""),
                                            writes(large, 10 * trees, ", ten times"))
                                    .flatMap(probes -> probes)
                                    .toList(),
                            rounds));
                    System.out.println("\n" + backend + ", median milliseconds");
                    times.forEach((name, timing) -> System.out.println("  " + name + ": " + timing));
                    ratio(times, "check", "key look-up");
                    ratio(times, "boolean check", "key look-up");
                    ratio(times, "plain check", "check");
                    for (String write : List.of(
                            "add a user's edge",
                            "remove a user's edge",
                            "add a group's edge",
                            "remove a group's edge")) {
                        ratio(times, write + ", ten times", write);
                        ratio(times, write, write + ", no function");
                    }
                }
            }
        }
        return 0;
    }

    /** Groups are numbered from 0, level by level in each tree, and users from -1 down. */
    private static Database load(Locations locations, Engine backend, int trees, boolean materialized)
            throws IOException, SQLException {
        String name = (materialized ? "materialized_" : "unmaterialized_") + trees;
        locations.clear(backend, name);
        Database database = Tufa.open(Settings.at(locations.url(backend, name)));
        database.execute(TYPES);
        if (materialized) {
            database.execute(FUNCTION.replace("NAME", "computed").replace("ANNOTATION", ""));
            database.execute(FUNCTION.replace("NAME", "kept").replace("ANNOTATION", "@materialized"));
            database.execute(
                    "define fun inside($p: party, $g: group) -> boolean @materialized: match let $h in kept($p); $h is $g; return check;");
        }
        GivenRows groups = GivenRows.of("n");
        GivenRows users = GivenRows.of("n");
        GivenRows edges = GivenRows.of("a", "b");
        for (long group = 0; group < (long) trees * GROUPS_PER_TREE; group++) {
            groups.add(group);
            long place = group % GROUPS_PER_TREE;
            if (place > 0) {
                edges.add(group, group - place + (place - 1) / SUBGROUPS);
            }
            for (int index = 0; index < USERS_PER_GROUP; index++) {
                users.add(firstUser(group) - index);
                edges.add(firstUser(group) - index, group);
            }
        }
        database.execute("given $n: integer; insert $g isa group, has number == $n;", groups);
        database.execute("given $n: integer; insert $u isa user, has number == $n;", users);
        long start = System.nanoTime();
        database.execute(ADD, edges);
        System.out.printf(
                Locale.ROOT, "%s, %s: loaded the edges in %.1f s%n", backend, name, (System.nanoTime() - start) / 1e9);
        return database;
    }

    private static long firstUser(long group) {
        return -1 - group * USERS_PER_GROUP;
    }

    /** The checks ask whether a user at the bottom of a tree is in its top group, and find both by their keys. */
    private static List<Probe> reads(Database database, int trees) {
        return List.of(
                probe(
                        "key look-up",
                        database,
                        LOOK_UP,
                        round -> GivenRows.of("a").add(firstUser(leaf(round, trees)))),
                probe(
                        "check",
                        database,
                        PAIR + "let $g in kept($p); select $p;",
                        round -> pair(firstUser(leaf(round, trees)), top(round, trees))),
                probe(
                        "boolean check",
                        database,
                        PAIR + "let $inside = inside($p, $g); $inside == true; select $p;",
                        round -> pair(firstUser(leaf(round, trees)), top(round, trees))),
                probe(
                        "plain check",
                        database,
                        PAIR + "let $g in computed($p); select $p;",
                        round -> pair(firstUser(leaf(round, trees)), top(round, trees))));
    }

    /** Each links the bottom of one tree to the bottom of the next: 4 rows of each table change for a user, and 24 for a group. */
    private static Stream<Probe> writes(Database database, int trees, String suffix) {
        IntFunction<GivenRows> user = round -> pair(firstUser(leaf(round, trees)), leaf(round + 1, trees));
        IntFunction<GivenRows> group = round -> pair(leaf(round, trees), leaf(round + 1, trees));
        return Stream.of(
                probe("add a user's edge" + suffix, database, ADD, user),
                probe("remove a user's edge" + suffix, database, REMOVE, user),
                probe("add a group's edge" + suffix, database, ADD, group),
                probe("remove a group's edge" + suffix, database, REMOVE, group));
    }

    private static long top(int round, int trees) {
        return (long) (round % trees) * GROUPS_PER_TREE;
    }

    private static long leaf(int round, int trees) {
        return top(round, trees) + GROUPS_PER_TREE - 1 - round % (SUBGROUPS * SUBGROUPS * SUBGROUPS);
    }

    private static GivenRows pair(long party, long group) {
        return GivenRows.of("a", "b").add(party, group);
    }

    private static Probe probe(String name, Database database, String text, IntFunction<GivenRows> given) {
        PreparedQuery query = database.prepare(text);
        return new Probe(name, round -> {
            if (database.query(query, given.apply(round)).rows().size() != 1) {
                throw new IllegalStateException(name + " should have one answer.");
            }
        });
    }

    /** The probes take turns, after as many rounds that are not timed. */
    private static Map<String, Timing> time(List<Probe> probes, int rounds) {
        Map<String, List<Long>> samples = new LinkedHashMap<>();
        for (int round = 0; round < 2 * rounds; round++) {
            for (Probe probe : probes) {
                long start = System.nanoTime();
                probe.call().accept(round);
                samples.computeIfAbsent(probe.name(), name -> new ArrayList<>()).add(System.nanoTime() - start);
            }
        }
        Map<String, Timing> timings = new LinkedHashMap<>();
        samples.forEach((name, times) -> timings.put(name, Timing.of(times.subList(rounds, times.size()))));
        return timings;
    }

    private static void ratio(Map<String, Timing> times, String over, String under) {
        System.out.println("  " + over + " / " + under + ": "
                + Ratio.of(Optional.ofNullable(times.get(over)), Optional.ofNullable(times.get(under)))
                        .orElseThrow());
    }
}
