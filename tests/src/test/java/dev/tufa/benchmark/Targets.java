package dev.tufa.benchmark;

import dev.tufa.benchmark.Query.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of targets on PostgreSQL and H2. */
final class Targets {
    private final Results results;
    private final double scale;
    private final List<List<String>> rows = new ArrayList<>();

    /** The ratios that a figure rests on, by query, for a backend. One that was not measured is empty. */
    private interface Ratios extends Function<Engine, Map<String, Optional<Ratio>>> {}

    private record Case(Workload workload, String query) {}

    private Targets(Results results) {
        this.results = results;
        this.scale = results.largestScale();
    }

    /** The rows for which something was measured. */
    static List<List<String>> rows(Results results) {
        Targets targets = new Targets(results);
        targets.reads();
        targets.neo4j();
        targets.growth();
        targets.writes();
        targets.commands();
        return targets.rows;
    }

    private void reads() {
        for (Workload workload : Workload.values()) {
            List<Case> reads = cases(workload, workload.reads());
            overSql(workload.title() + " on Tufa's tables", reads, Way.TUFA);
            overSql(workload.title() + " mapped", reads, Way.MAPPED);
            overSql(workload.title() + " mapped without keys", reads, Way.KEYLESS);
        }
        List<Case> counts = all(Workload::reads, read -> read.is(Trait.MANY_TO_MANY));
        atMost(
                "Counts and sums over many-to-many joins, over the plain join, worst",
                0.6,
                Summary.GREATEST,
                ways(counts, Way.TUFA, Way.SQL));
        List<Case> literal = all(Workload::reads, read -> read.text("literal").isPresent());
        atMost("Unseen literal over prepared, worst", 3, Summary.GREATEST, ways(literal, Way.LITERAL, Way.TUFA));
        List<Case> bridged = all(Workload::reads, read -> read.text("bridge").isPresent());
        atMost("Bridge over SQL, worst", 1.3, Summary.GREATEST, ways(bridged, Way.BRIDGE, Way.SQL));
        Sheet social = results.sheet(Workload.SOCIAL, scale);
        atMost(
                "Right- over left-recursive reachability",
                1.5,
                Summary.GREATEST,
                queries(social, List.of("reach-right"), "reach-left"));
        List<Case> path = List.of(new Case(Workload.SOCIAL, "fewest-hops"));
        atMost("Fewest hops over a breadth-first search in SQL", 1.5, Summary.GREATEST, ways(path, Way.TUFA, Way.SQL));
        add(
                "Fewest hops: Neo4j's `shortestPath` over Tufa, like with like",
                "none",
                Summary.GREATEST,
                backend -> ways(path, Way.neo4jBeside(backend), Way.TUFA).apply(backend),
                ratio -> true);
    }

    private void overSql(String subject, List<Case> reads, Way way) {
        Ratios ratios = ways(reads, way, way.baseline());
        atMost(subject + " over SQL, geometric mean", 1.1, Summary.MEAN, ratios);
        atMost(subject + " over SQL, worst", 2.5, Summary.GREATEST, ratios);
    }

    private void neo4j() {
        for (Workload workload : Workload.values()) {
            List<Case> reads = cases(workload, workload.reads());
            Ratios alike =
                    backend -> ways(reads, Way.neo4jBeside(backend), Way.TUFA).apply(backend);
            Ratios embedded = ways(reads, Way.NEO4J, Way.TUFA);
            add(
                    workload.title() + ": Neo4j over Tufa, like with like, geometric mean",
                    "≥ 1.5",
                    Summary.MEAN,
                    alike,
                    ratio -> ratio.isAtLeast(1.5));
            add(
                    workload.title() + ": embedded Neo4j over Tufa, geometric mean",
                    "none",
                    Summary.MEAN,
                    embedded,
                    ratio -> true);
        }
    }

    private void growth() {
        results.scales().stream()
                .filter(tenth -> Math.abs(scale / tenth - 10) < 1e-6)
                .findFirst()
                .ifPresent(tenth -> {
                    List<Case> growing = new ArrayList<>(all(Workload::reads, read -> !read.is(Trait.BOUND)));
                    growing.addAll(all(Workload::writes, write -> write.is(Trait.SET_BASED)));
                    atMost("Ten times the data, worst", 15, Summary.GREATEST, scales(growing, tenth));
                    List<Case> bound = all(Workload::reads, read -> read.is(Trait.BOUND));
                    atMost(
                            "Ten times the data, reads whose answers do not grow, worst",
                            2,
                            Summary.GREATEST,
                            scales(bound, tenth));
                    List<Case> insert = List.of(new Case(Workload.SOCIAL, "insert-one"));
                    atMost("Ten times the data, committing one insert", 1.5, Summary.GREATEST, scales(insert, tenth));
                });
    }

    private void writes() {
        List<Case> single = all(Workload::writes, write -> write.traits().isEmpty());
        atMost("Single-row write over SQL, worst", 2.5, Summary.GREATEST, ways(single, Way.TUFA, Way.SQL));
        List<Case> bulk = all(Workload::writes, write -> write.is(Trait.BULK));
        atMost("Bulk insert over batched SQL, worst", 2, Summary.GREATEST, ways(bulk, Way.TUFA, Way.SQL));
        atMost(
                "Single-row write through a mapping over SQL, worst",
                1.5,
                Summary.GREATEST,
                ways(single, Way.WRITABLE, Way.SQL));
        atMost(
                "Bulk insert through a mapping over batched SQL, worst",
                1.5,
                Summary.GREATEST,
                ways(bulk, Way.WRITABLE, Way.SQL));
        List<Case> sets = all(Workload::writes, write -> write.is(Trait.SET_BASED));
        atMost(
                "`match` with `insert`, `update` or `delete` over one SQL statement, worst",
                2.5,
                Summary.GREATEST,
                ways(sets, Way.TUFA, Way.SQL));
    }

    private void commands() {
        Sheet sheet = results.commands();
        atMost(
                "`tufa import` over `tufa load`",
                2,
                Summary.GREATEST,
                queries(sheet, List.of(Transfer.IMPORT), Transfer.LOAD));
        atMost(
                "`tufa import` of TypeDB's format over Tufa's",
                1.1,
                Summary.GREATEST,
                queries(sheet, List.of(Transfer.TYPEDB_IMPORT), Transfer.IMPORT));
        atMost(
                "`tufa export` in TypeDB's format over Tufa's",
                1.1,
                Summary.GREATEST,
                queries(sheet, List.of(Transfer.TYPEDB_EXPORT), Transfer.EXPORT));
        atMost(
                "An open question on 400 types over a look-up by type, in 256 MB, worst",
                4,
                Summary.GREATEST,
                queries(sheet, WideSchema.openQuestions(), WideSchema.LOOK_UP));
        atMost(
                "`./tufa run` on the example over a bare H2 program",
                4,
                Summary.GREATEST,
                queries(sheet, List.of(StartUp.TUFA), StartUp.BARE));
        sheet.timing(Streaming.NAME, Way.TUFA, Engine.POSTGRES)
                .map(timing -> String.format(Locale.ROOT, "in %.0f s", timing.median() / 1000))
                .ifPresent(time -> rows.add(List.of("10,000,000 answers in 256 MB", "streams", time, "")));
    }

    private void atMost(String measure, double limit, Summary summary, Ratios ratios) {
        add(measure, "≤ " + Report.scale(limit), summary, ratios, ratio -> ratio.isAtMost(limit));
    }

    private void add(String measure, String target, Summary summary, Ratios ratios, Predicate<Ratio> met) {
        List<String> cells = Engine.ROW_STORES.stream()
                .map(backend -> summary.cell(ratios.apply(backend), met))
                .toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
            rows.add(Stream.concat(Stream.of(measure, target), cells.stream()).toList());
        }
    }

    /** One way over another, at the largest scale. */
    private Ratios ways(List<Case> cases, Way over, Way under) {
        return each(
                cases, (one, backend) -> results.sheet(one.workload(), scale).ratio(one.query(), over, under, backend));
    }

    /** Tufa at the largest scale over Tufa at another. */
    private Ratios scales(List<Case> cases, double smaller) {
        return each(
                cases,
                (one, backend) -> Ratio.of(
                        results.sheet(one.workload(), scale).timing(one.query(), Way.TUFA, backend),
                        results.sheet(one.workload(), smaller).timing(one.query(), Way.TUFA, backend)));
    }

    /** Tufa's time for each of some queries over its time for another. */
    private static Ratios queries(Sheet sheet, List<String> over, String under) {
        return backend -> over.stream()
                .collect(Collectors.toMap(
                        query -> query,
                        query -> Ratio.of(
                                sheet.timing(query, Way.TUFA, backend), sheet.timing(under, Way.TUFA, backend))));
    }

    private static Ratios each(List<Case> cases, BiFunction<Case, Engine, Optional<Ratio>> ratio) {
        return backend -> cases.stream().collect(Collectors.toMap(Case::query, one -> ratio.apply(one, backend)));
    }

    private static List<Case> all(Function<Workload, List<Query>> queries, Predicate<Query> kept) {
        return Stream.of(Workload.values())
                .flatMap(workload -> cases(
                        workload, queries.apply(workload).stream().filter(kept).toList())
                        .stream())
                .toList();
    }

    private static List<Case> cases(Workload workload, List<Query> queries) {
        return queries.stream().map(query -> new Case(workload, query.name())).toList();
    }
}
