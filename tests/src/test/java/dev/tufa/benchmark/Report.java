package dev.tufa.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes results as Markdown. */
final class Report {
    private static final Pattern SUMMARY = Pattern.compile("(?s)(?<=<!-- targets -->\n).*(?=<!-- end of targets -->)");

    private record Column(String title, Function<String, Optional<?>> cell) {}

    private Report() {}

    /** The tables of targets, and what else their reader must know. */
    static String summary(Results results) {
        String targets = table(List.of("Measure", "Target", "PostgreSQL", "H2"), Targets.rows(results))
                + table(
                        List.of("On DuckDB", "Target", Workload.SOCIAL.title(), Workload.WHOLESALE.title()),
                        DuckDbTargets.rows(results));
        String failures = results.failures().stream()
                .map(failure -> "- " + failure.replace('\n', ' ') + "\n")
                .collect(Collectors.joining());
        return (results.scales().isEmpty()
                        ? ""
                        : "The workloads ran at scale " + scale(results.largestScale()) + ".\n\n")
                + targets
                + (failures.isEmpty() ? "" : "These failed, and are left out of the figures:\n\n" + failures + "\n");
    }

    /** A page with the summary between its markers replaced. */
    static String withSummary(String page, Results results) {
        Matcher markers = SUMMARY.matcher(page);
        if (!markers.find()) {
            throw new IllegalArgumentException("The page has no markers for the targets.");
        }
        return markers.replaceFirst(Matcher.quoteReplacement(summary(results)));
    }

    /** Every time and ratio. */
    static String tables(Results results) {
        StringBuilder text = new StringBuilder();
        for (double scale : results.scales()) {
            for (Workload workload : Workload.values()) {
                List<String> queries = Stream.concat(workload.reads().stream(), workload.writes().stream())
                        .map(Query::name)
                        .toList();
                for (Engine backend : Engine.values()) {
                    String title = workload.title() + " on " + backend.title() + " at scale " + scale(scale);
                    text.append(section(title, queries, columns(results.sheet(workload, scale), backend)));
                }
            }
        }
        List<String> commands = new ArrayList<>(Transfer.NAMES);
        commands.add(WideSchema.LOOK_UP);
        commands.addAll(WideSchema.openQuestions());
        commands.addAll(List.of(StartUp.BARE, StartUp.TUFA, Streaming.NAME));
        List<Column> backends = Engine.ROW_STORES.stream()
                .map(backend ->
                        new Column(backend.title(), name -> results.commands().timing(name, Way.TUFA, backend)))
                .toList();
        return text + section("Whole processes", commands, backends);
    }

    static String scale(double scale) {
        return BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString();
    }

    private static List<Column> columns(Sheet sheet, Engine backend) {
        BiFunction<String, Way, Column> time =
                (title, way) -> new Column(title, query -> sheet.timing(query, way, backend));
        if (backend == Engine.DUCKDB) {
            return List.of(
                    time.apply("SQL", Way.SQL),
                    time.apply("Tufa", Way.MAPPED),
                    ratio("Tufa ÷ SQL", sheet, Way.MAPPED, Way.SQL, backend),
                    ratio("Embedded Neo4j ÷ Tufa", sheet, Way.NEO4J, Way.MAPPED, backend),
                    ratio("LadybugDB ÷ Tufa", sheet, Way.LADYBUG, Way.MAPPED, backend));
        }
        List<Column> columns = new ArrayList<>(List.of(
                time.apply("SQL", Way.SQL),
                time.apply("Tufa", Way.TUFA),
                ratio("Tufa ÷ SQL", sheet, Way.TUFA, Way.SQL, backend),
                ratio("Mapped ÷ SQL", sheet, Way.MAPPED, Way.SQL, backend),
                ratio("Mapped write ÷ SQL", sheet, Way.WRITABLE, Way.SQL, backend),
                time.apply("Keyless SQL", Way.KEYLESS_SQL),
                ratio("Keyless mapped ÷ its SQL", sheet, Way.KEYLESS, Way.KEYLESS_SQL, backend),
                ratio("Bridge ÷ SQL", sheet, Way.BRIDGE, Way.SQL, backend),
                ratio("Literal ÷ Tufa", sheet, Way.LITERAL, Way.TUFA, backend),
                ratio("Embedded Neo4j ÷ Tufa", sheet, Way.NEO4J, Way.TUFA, backend)));
        if (Way.neo4jBeside(backend) == Way.BOLT) {
            columns.add(ratio("Neo4j over Bolt ÷ Tufa", sheet, Way.BOLT, Way.TUFA, backend));
        }
        return columns;
    }

    private static Column ratio(String title, Sheet sheet, Way over, Way under, Engine backend) {
        return new Column(title, query -> sheet.ratio(query, over, under, backend));
    }

    /** A titled table, without the rows and columns that are empty. */
    private static String section(String title, List<String> queries, List<Column> columns) {
        List<Column> filled = columns.stream()
                .filter(column -> queries.stream()
                        .anyMatch(query -> column.cell().apply(query).isPresent()))
                .toList();
        List<List<String>> rows = queries.stream()
                .filter(query -> filled.stream()
                        .anyMatch(column -> column.cell().apply(query).isPresent()))
                .map(query -> prepend(
                        query,
                        filled.stream()
                                .map(column -> column.cell()
                                        .apply(query)
                                        .map(Object::toString)
                                        .orElse(""))))
                .toList();
        return rows.isEmpty()
                ? ""
                : "## " + title + "\n\n"
                        + table(prepend("Query", filled.stream().map(Column::title)), rows);
    }

    private static List<String> prepend(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    private static String table(List<String> columns, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return "";
        }
        return line(columns) + "|---" + "|--:".repeat(columns.size() - 1) + "|\n"
                + rows.stream().map(Report::line).collect(Collectors.joining()) + "\n";
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
