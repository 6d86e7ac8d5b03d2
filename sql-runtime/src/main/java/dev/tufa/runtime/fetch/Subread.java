package dev.tufa.runtime.fetch;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.Projection;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.runtime.read.NestedRead;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A subquery of a {@code fetch}. It runs as one statement for a batch of rows, unless it was nested in the statement
 * that made them.
 */
final class Subread {
    /** The reads for each of its own rows. */
    final List<Subread> inner = new ArrayList<>();

    final ReadStatement statement;
    private final Projection sent;
    private final List<Integer> sources;
    private final boolean first;
    private final int ordinal;

    /**
     * Adds itself to {@code siblings}, the other subqueries of the enclosing row.
     *
     * @param first whether only the first row is wanted
     */
    Subread(ReadStatement statement, RowType enclosing, boolean first, List<Subread> siblings) {
        this.statement = statement;
        this.sent = new Projection(enclosing, statement.input());
        this.sources =
                statement.input().variables().stream().map(enclosing::indexOf).toList();
        this.first = first;
        this.ordinal = siblings.size();
        siblings.add(this);
    }

    /** For each enclosing row, the rows that it gives. */
    List<List<NestedRead.Row>> rows(Execution execution, List<NestedRead.Row> enclosing) {
        List<List<NestedRead.Row>> groups = new ArrayList<>(enclosing.size());
        if (enclosing.isEmpty() || !enclosing.get(0).found().isEmpty()) {
            enclosing.forEach(row -> groups.add(row.found().get(ordinal)));
            return groups;
        }
        List<Datum[]> input = new ArrayList<>(enclosing.size());
        enclosing.forEach(row -> input.add(sent.apply(row.cells())));
        for (List<Datum[]> found : statement.forEach(execution, input)) {
            List<NestedRead.Row> group = new ArrayList<>(first ? 1 : found.size());
            (first && found.size() > 1 ? found.subList(0, 1) : found).forEach(row -> group.add(NestedRead.Row.of(row)));
            groups.add(group);
        }
        return groups;
    }

    static List<NestedRead.Part> parts(List<Subread> reads, Execution execution) {
        return reads.stream()
                .map(read -> new NestedRead.Part(
                        read.statement.plan(execution), read.sources, read.first, parts(read.inner, execution)))
                .toList();
    }

    /** These statements and those within, each before its own. */
    static Stream<ReadStatement> statements(List<Subread> reads) {
        return reads.stream().flatMap(read -> Stream.concat(Stream.of(read.statement), statements(read.inner)));
    }
}
