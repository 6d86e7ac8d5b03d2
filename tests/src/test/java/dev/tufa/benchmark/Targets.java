package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/** The table of targets. A figure is given only when all that it rests on was measured. */
record Targets(Results smallest, Results largest) {
    List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        List<Workload> reads = Workload.READS;
        List<Workload> bulk = only(Suite.TIMED_WRITES, write -> write.is("bulk"));
        List<Workload> single = only(Suite.TIMED_WRITES, write -> !write.is("bulk"));
        List<Workload> bridged = only(reads, read -> read.text("bridge").isPresent());
        List<Workload> literal = only(reads, read -> read.text("literal").isPresent());
        List<Workload> bound = only(reads, read -> read.is("bound"));
        List<Workload> insert = List.of(Workload.named(single, "insert-one"));
        String scales = ", scale " + Report.scale(largest) + " over " + Report.scale(smallest);
        rows.add(atMost("Reads over SQL, geometric mean", 1.2, on -> mean(ratios(reads, Way.TUFA, Way.SQL, on))));
        rows.add(atMost("Reads over SQL, worst", 3, on -> worst(ratios(reads, Way.TUFA, Way.SQL, on))));
        rows.add(againstNeo4j());
        rows.add(atMost("Bulk insert over batched SQL, worst", 2, on -> worst(ratios(bulk, Way.TUFA, Way.SQL, on))));
        rows.add(atMost("Single-row write over SQL, worst", 2.5, on -> worst(ratios(single, Way.TUFA, Way.SQL, on))));
        rows.add(atMost("Right- over left-recursive reachability", 1.5, this::rightOverLeft));
        rows.add(atMost("Bound reads" + scales + ", worst", 2, on -> worst(growth(bound, on))));
        rows.add(atMost("Committing one insert" + scales, 1.5, on -> worst(growth(insert, on))));
        rows.add(atMost(
                "Unseen literal over prepared, worst", 3, on -> worst(ratios(literal, Way.LITERAL, Way.TUFA, on))));
        rows.add(atMost(
                "Mapped reads over SQL, geometric mean", 1.2, on -> mean(ratios(reads, Way.MAPPED, Way.SQL, on))));
        rows.add(atMost("Bridge over SQL, worst", 1.3, on -> worst(ratios(bridged, Way.BRIDGE, Way.SQL, on))));
        rows.add(atMost(
                "`./tufa run` on the example over a bare H2 program",
                4,
                on -> largest.ratio(StartUp.NAME, Way.TUFA, Way.SQL, on)));
        String streamed = largest.timing(Streaming.NAME, Way.TUFA, Backend.POSTGRES)
                .map(timing -> String.format(Locale.ROOT, "in %.0f s", timing.median() / 1000))
                .orElse("");
        rows.add(List.of("10,000,000 answers under a 256 MB heap", "streams", streamed, ""));
        return rows;
    }

    private List<String> againstNeo4j() {
        Function<Backend, OptionalDouble> figure = on -> mean(ratios(Workload.READS, Way.NEO4J, Way.TUFA, on));
        return List.of(
                "Neo4j's reads over Tufa's, geometric mean",
                "≥ 1.5, ≥ 1.0",
                cell(figure.apply(Backend.POSTGRES), ratio -> ratio >= 1.5),
                cell(figure.apply(Backend.H2), ratio -> ratio >= 1));
    }

    private static List<String> atMost(String measure, double limit, Function<Backend, OptionalDouble> figure) {
        return List.of(
                measure,
                "≤ " + limit,
                cell(figure.apply(Backend.POSTGRES), ratio -> ratio <= limit),
                cell(figure.apply(Backend.H2), ratio -> ratio <= limit));
    }

    private static String cell(OptionalDouble figure, Predicate<Double> met) {
        String text = Report.ratio(figure);
        return figure.isEmpty() || met.test(figure.getAsDouble()) ? text : "**" + text + ", missed**";
    }

    private OptionalDouble rightOverLeft(Backend backend) {
        return Results.ratio(
                largest.timing("reach-right", Way.TUFA, backend), largest.timing("reach-left", Way.TUFA, backend));
    }

    private List<OptionalDouble> ratios(List<Workload> workloads, Way over, Way under, Backend backend) {
        return workloads.stream()
                .map(workload -> largest.ratio(workload.name(), over, under, backend))
                .toList();
    }

    private List<OptionalDouble> growth(List<Workload> workloads, Backend backend) {
        return workloads.stream()
                .filter(workload -> smallest.scale() < largest.scale())
                .map(workload -> Results.ratio(
                        largest.timing(workload.name(), Way.TUFA, backend),
                        smallest.timing(workload.name(), Way.TUFA, backend)))
                .toList();
    }

    private static OptionalDouble mean(List<OptionalDouble> ratios) {
        return allOrNone(ratios).map(Math::log).average().stream()
                .map(Math::exp)
                .findFirst();
    }

    private static OptionalDouble worst(List<OptionalDouble> ratios) {
        return allOrNone(ratios).max();
    }

    private static DoubleStream allOrNone(List<OptionalDouble> ratios) {
        return ratios.contains(OptionalDouble.empty())
                ? DoubleStream.empty()
                : ratios.stream().mapToDouble(OptionalDouble::getAsDouble);
    }

    private static List<Workload> only(List<Workload> workloads, Predicate<Workload> kept) {
        return workloads.stream().filter(kept).toList();
    }
}
