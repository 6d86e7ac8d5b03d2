package dev.tufa.benchmark;

import dev.tufa.testing.Backend;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Writes the results of a run as Markdown. */
final class Report {
    private static final List<String> COLUMNS = List.of(
            "Workload",
            "SQL",
            "Tufa",
            "Neo4j",
            "Tufa ÷ SQL",
            "Neo4j ÷ Tufa",
            "Mapped ÷ SQL",
            "Bridge ÷ SQL",
            "Literal ÷ Tufa");

    private final StringBuilder text = new StringBuilder();

    private Report() {}

    /** {@code runs} go from the smallest scale to the largest. */
    static String of(List<Results> runs, List<Backend> backends) {
        Report report = new Report();
        Results largest = runs.get(runs.size() - 1);
        report.table(
                "Targets at scale " + scale(largest),
                List.of("Measure", "Target", "PostgreSQL", "H2"),
                new Targets(runs.get(0), largest).rows());
        for (int index = runs.size() - 1; index >= 0; index--) {
            for (Backend backend : backends) {
                report.times(runs.get(index), backend);
            }
            report.failures(runs.get(index));
        }
        return report.text.toString();
    }

    static String scale(Results results) {
        return BigDecimal.valueOf(results.scale()).stripTrailingZeros().toPlainString();
    }

    static String ratio(OptionalDouble ratio) {
        return ratio.isPresent() ? String.format(Locale.ROOT, "%.2f", ratio.getAsDouble()) : "";
    }

    private void times(Results results, Backend backend) {
        Stream<String> workloads = Stream.concat(Workload.READS.stream(), Suite.TIMED_WRITES.stream())
                .map(Workload::name);
        List<List<String>> rows = Stream.concat(workloads, Stream.of(StartUp.NAME))
                .filter(name -> results.timings(name).keySet().stream().anyMatch(side -> side.backend() == backend))
                .map(name -> row(results, name, backend))
                .toList();
        table(Side.title(backend) + " at scale " + scale(results), COLUMNS, rows);
    }

    private static List<String> row(Results results, String workload, Backend backend) {
        List<String> cells = new ArrayList<>(List.of(workload));
        for (Way way : List.of(Way.SQL, Way.TUFA, Way.NEO4J)) {
            cells.add(
                    results.timing(workload, way, backend).map(Timing::toString).orElse(""));
        }
        cells.add(ratio(results.ratio(workload, Way.TUFA, Way.SQL, backend)));
        cells.add(ratio(results.ratio(workload, Way.NEO4J, Way.TUFA, backend)));
        cells.add(ratio(results.ratio(workload, Way.MAPPED, Way.SQL, backend)));
        cells.add(ratio(results.ratio(workload, Way.BRIDGE, Way.SQL, backend)));
        cells.add(ratio(results.ratio(workload, Way.LITERAL, Way.TUFA, backend)));
        return cells;
    }

    private void failures(Results results) {
        if (!results.failures().isEmpty()) {
            text.append("## Failures at scale ").append(scale(results)).append("\n\n");
            results.failures()
                    .forEach(failure ->
                            text.append("- ").append(failure.replace('\n', ' ')).append('\n'));
            text.append('\n');
        }
    }

    private void table(String title, List<String> columns, List<List<String>> rows) {
        text.append("## ").append(title).append("\n\n");
        line(columns);
        text.append("|---").append("|--:".repeat(columns.size() - 1)).append("|\n");
        rows.forEach(this::line);
        text.append('\n');
    }

    private void line(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }
}
