package dev.tufa.benchmark;

import dev.tufa.benchmark.Query.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of targets on DuckDB, with a column for each workload. */
final class DuckDbTargets {
    private static final double OVER_SQL = 1.2;
    private static final double NEO4J_OVER = 5;
    private static final Set<Trait> ALL = Set.of();
    private static final Set<Trait> ANALYTIC = Set.of(Trait.ANALYTIC);

    private static final Target NEAR_SQL = new Target("≤ " + Report.scale(OVER_SQL), ratio -> ratio.isAtMost(OVER_SQL));
    private static final Target PAST_NEO4J =
            new Target("≥ " + Report.scale(NEO4J_OVER), ratio -> ratio.isAtLeast(NEO4J_OVER));
    private static final Target NONE = new Target("none", ratio -> true);

    private static final List<Measure> MEASURES = List.of(
            new Measure("Tufa over SQL, geometric mean", NEAR_SQL, Summary.MEAN, ALL, Way.MAPPED, Way.SQL),
            new Measure("Tufa over SQL, worst", NEAR_SQL, Summary.GREATEST, ALL, Way.MAPPED, Way.SQL),
            overTufa("Analytic reads: Neo4j over Tufa, geometric mean", PAST_NEO4J, Summary.MEAN, ANALYTIC, Way.NEO4J),
            overTufa("Analytic reads: Neo4j over Tufa, worst", PAST_NEO4J, Summary.LEAST, ANALYTIC, Way.NEO4J),
            overTufa("All reads: Neo4j over Tufa, geometric mean", NONE, Summary.MEAN, ALL, Way.NEO4J),
            overTufa("Analytic reads: LadybugDB over Tufa, geometric mean", NONE, Summary.MEAN, ANALYTIC, Way.LADYBUG),
            overTufa("All reads: LadybugDB over Tufa, geometric mean", NONE, Summary.MEAN, ALL, Way.LADYBUG));

    private record Target(String text, Predicate<Ratio> met) {}

    /** @param traits those that a read must have to count */
    private record Measure(String title, Target target, Summary summary, Set<Trait> traits, Way over, Way under) {
        String cell(Results results, Workload workload) {
            Sheet sheet = results.sheet(workload, results.largestScale());
            return summary.cell(
                    workload.reads().stream()
                            .filter(read -> read.traits().containsAll(traits))
                            .collect(Collectors.toMap(
                                    Query::name, read -> sheet.ratio(read.name(), over, under, Engine.DUCKDB))),
                    target.met());
        }
    }

    private DuckDbTargets() {}

    /** The rows for which something was measured. */
    static List<List<String>> rows(Results results) {
        List<List<String>> rows = new ArrayList<>();
        for (Measure measure : MEASURES) {
            List<String> cells = Stream.of(Workload.values())
                    .map(workload -> measure.cell(results, workload))
                    .toList();
            if (!cells.stream().allMatch(String::isEmpty)) {
                rows.add(Stream.concat(
                                Stream.of(measure.title(), measure.target().text()), cells.stream())
                        .toList());
            }
        }
        return rows;
    }

    private static Measure overTufa(String title, Target target, Summary summary, Set<Trait> traits, Way rival) {
        return new Measure(title, target, summary, traits, rival, Way.MAPPED);
    }
}
