package dev.tufa.runtime.query;

import dev.tufa.api.Answer;
import dev.tufa.api.Column;
import dev.tufa.api.Explanation;
import dev.tufa.api.GivenRows;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.runtime.read.NestedRead;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Variable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes how a compiled query runs, one read at a time. */
public final class Explainer implements Execution.Observer {
    private final CompiledQuery query;
    private final Execution execution;
    private final @Nullable GivenRows given;
    private final Map<ReadStatement, List<Datum[]>> inputs = new HashMap<>();
    private final Map<ReadStatement, Tally> tallies = new HashMap<>();

    private record Tally(long runs, long rows, long nanoseconds) {
        Tally plus(Tally other) {
            return new Tally(runs + other.runs, rows + other.rows, nanoseconds + other.nanoseconds);
        }
    }

    /** @param given without rows, a query that takes some is analysed on none */
    public Explainer(CompiledQuery query, Execution execution, @Nullable GivenRows given) {
        List<String> names = query.parameters().stream().map(Column::name).toList();
        this.given = given != null || names.isEmpty() ? given : GivenRows.of(names);
        this.query = query;
        this.execution = execution;
    }

    /** The sections. With {@link Explanation.Section#ANALYSIS} it runs the query, which the caller undoes. */
    public Explanation explain(Set<Explanation.Section> wanted) {
        boolean analyse = wanted.contains(Explanation.Section.ANALYSIS);
        List<ReadStatement> reads = query.reads(execution);
        Optional<NestedRead> nested = query.nested(execution);
        List<Datum[]> start = query.input(given, execution);
        if (!analyse && !start.isEmpty()) {
            reads.stream()
                    .filter(read -> read.input().equals(query.typed().given()))
                    .findFirst()
                    .ifPresent(read -> inputs.put(read, start));
        }
        Map<Explanation.Section, String> sections = new EnumMap<>(Explanation.Section.class);
        if (analyse) {
            sections.put(Explanation.Section.ANALYSIS, analysis(reads));
        }
        for (Explanation.Section section : wanted) {
            switch (section) {
                case TYPES -> sections.put(section, types());
                case DATALOG ->
                    sections.put(
                            section, each(reads, read -> read.plan(execution).datalog()));
                case PASSES ->
                    sections.put(
                            section, each(reads, read -> read.plan(execution).passes()));
                case ALGEBRA ->
                    sections.put(
                            section, each(reads, read -> read.plan(execution).algebra()));
                case SQL ->
                    sections.put(
                            section,
                            nested.map(NestedRead::sql)
                                            .orElseGet(() -> each(
                                                    reads,
                                                    read -> read.plan(execution).sql()))
                                    + query.explainWrites(execution).stream()
                                            .map(write -> "\n\n" + write)
                                            .collect(Collectors.joining()));
                case BACKEND ->
                    sections.put(
                            section,
                            nested.map(one -> one.backendPlan(
                                            execution.session(), execution.literals(), input(reads.get(0)), analyse))
                                    .orElseGet(() -> each(reads, read -> backendPlan(read, analyse))));
                case ANALYSIS -> {}
            }
        }
        return new Explanation(Collections.unmodifiableMap(sections));
    }

    @Override
    public void opening(ReadStatement statement, List<Datum[]> input) {
        inputs.putIfAbsent(statement, input);
    }

    @Override
    public void closed(ReadStatement statement, long rows, long nanoseconds) {
        tallies.merge(statement, new Tally(1, rows, nanoseconds), Tally::plus);
    }

    private String backendPlan(ReadStatement read, boolean analyse) {
        return read.plan(execution).backendPlan(execution.session(), read.literals(execution), input(read), analyse);
    }

    private List<Datum[]> input(ReadStatement read) {
        return inputs.getOrDefault(
                read, read.input().size() == 0 ? Collections.singletonList(new Datum[0]) : List.of());
    }

    private String analysis(List<ReadStatement> reads) {
        StringBuilder text = new StringBuilder();
        query.profileFunctions(execution, query.input(given, execution))
                .forEach(line -> text.append(line).append('\n'));
        reads.forEach(read -> read.plan(execution));
        execution.observe(this);
        long started = System.nanoTime();
        long answers = 0;
        try (Cursor<Answer> cursor = query.run(execution, given)) {
            while (cursor.next() != null) {
                answers++;
            }
        }
        String total =
                answers + (answers == 1 ? " answer in " : " answers in ") + milliseconds(System.nanoTime() - started);
        if (reads.size() < 2 || query.nested(execution).isPresent()) {
            return text + total;
        }
        for (int index = 0; index < reads.size(); index++) {
            Tally tally = tallies.getOrDefault(reads.get(index), new Tally(0, 0, 0));
            text.append("read %d: runs %d, rows %d, %s\n"
                    .formatted(index + 1, tally.runs(), tally.rows(), milliseconds(tally.nanoseconds())));
        }
        return text + total;
    }

    private static String milliseconds(long nanoseconds) {
        return String.format(Locale.ROOT, "%.3f ms", nanoseconds / 1e6);
    }

    private static String each(List<ReadStatement> reads, Function<ReadStatement, String> describe) {
        if (reads.isEmpty()) {
            return "-- the query reads nothing";
        }
        StringJoiner text = new StringJoiner("\n\n");
        for (int index = 0; index < reads.size(); index++) {
            String heading = reads.size() == 1 ? "" : "-- read " + (index + 1) + " of " + reads.size() + "\n";
            text.add(heading + describe.apply(reads.get(index)).strip());
        }
        return text.toString();
    }

    /** Each named variable, as the last stage that has it knows it. */
    private String types() {
        Map<Variable, Slot> slots = new LinkedHashMap<>();
        query.typed().given().slots().forEach(slot -> slots.put(slot.variable(), slot));
        query.typed()
                .stages()
                .forEach(stage -> stage.output().slots().forEach(slot -> slots.put(slot.variable(), slot)));
        return slots.values().stream()
                .filter(slot -> slot.variable().named())
                .map(slot -> describe(query.concepts().column(slot)))
                .collect(Collectors.joining("\n"));
    }

    private static String describe(Column column) {
        String types = column.kind() == Column.Kind.VALUE
                ? column.valueTypes().get(0).label()
                : String.join(" | ", column.types());
        String shown = column.types().size() > 1 && (column.list() || column.optional()) ? "(" + types + ")" : types;
        return "$" + column.name() + ": " + (column.kind() == Column.Kind.TYPE ? "type " : "")
                + (types.isEmpty() ? "nothing" : shown) + (column.list() ? "[]" : "") + (column.optional() ? "?" : "");
    }
}
