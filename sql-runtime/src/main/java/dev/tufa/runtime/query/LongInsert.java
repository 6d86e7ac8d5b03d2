package dev.tufa.runtime.query;

import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.mapped.WriteEffects;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.write.WritePlan;
import dev.tufa.syntax.InsertParts;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.QueryShape;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.Query;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * An {@code insert} in {@link InsertParts parts}. Each is compiled when its turn comes and then dropped, and is given the
 * instances of earlier parts that it names.
 */
public final class LongInsert {
    private final List<InsertParts.Part> parts;
    private final SyntaxLimits limits;
    private final Checker checker;

    /** The named variables of all the parts, by how they are written. */
    private final Map<String, Slot> slots = new LinkedHashMap<>();

    private boolean writesOwnTables;

    /** Checks every part. */
    public LongInsert(List<InsertParts.Part> parts, SyntaxLimits limits, Checker checker, Layout mapped) {
        this.parts = parts;
        this.limits = limits;
        this.checker = checker;
        Map<Sort, Sort> sorts = new HashMap<>();
        for (InsertParts.Part part : parts) {
            TypedQuery query = check(part);
            writesOwnTables |= new WriteEffects(query, checker.schema(), mapped).writesOwnTables();
            for (Slot slot : query.output().slots()) {
                if (slot.variable().named()) {
                    slots.putIfAbsent(
                            slot.variable().toString(),
                            new Slot(
                                    new Variable(slots.size(), slot.variable().name(), true),
                                    sorts.computeIfAbsent(slot.sort(), sort -> sort),
                                    false));
                }
            }
        }
    }

    /** A query with the same columns, which stands for the whole. */
    TypedQuery outline() {
        return new TypedQuery(
                RowType.EMPTY,
                List.of(new Stage.Insert(List.of(), new RowType(List.copyOf(slots.values())))),
                null,
                Map.of(),
                List.of());
    }

    boolean writesOwnTables() {
        return writesOwnTables;
    }

    /** Runs the parts, and returns the one row of the {@link #outline}. */
    Datum[] run(Execution execution) {
        Datum[] row = new Datum[slots.size()];
        for (InsertParts.Part part : parts) {
            TypedQuery query = check(part);
            Datum[] input = query.given().variables().stream()
                    .map(variable -> row[slot(variable.toString()).variable().id()])
                    .toArray(Datum[]::new);
            Datum[] output = execution
                    .write(
                            WritePlan.compile(
                                    query.stages().get(query.stages().size() - 1),
                                    query.given(),
                                    checker.schema(),
                                    true),
                            QueryShape.of(part.source(), limits).literals(),
                            Collections.singletonList(input))
                    .get(0);
            for (int column = 0; column < output.length; column++) {
                Variable variable = query.output().slots().get(column).variable();
                if (variable.named()) {
                    row[slot(variable.toString()).variable().id()] = output[column];
                }
            }
        }
        return execution.settle(row);
    }

    /** The {@code match} only tells the checker the exact types, and is never run. */
    private TypedQuery check(InsertParts.Part part) {
        Query.Pipeline insert = (Query.Pipeline) QueryParser.parse(part.source(), limits);
        if (part.earlier().isEmpty()) {
            return checker.check(insert);
        }
        StringJoiner given = new StringJoiner(", ", "given ", "; ");
        StringBuilder match = new StringBuilder();
        for (String variable : part.earlier()) {
            TypeId type = ((Sort.Instances) slot(variable).sort()).types().first();
            String label = checker.schema().label(type);
            given.add(variable + ": " + label);
            if (!checker.schema().directSubtypes(type).isEmpty()) {
                match.append(variable).append(" isa! ").append(label).append("; ");
            }
        }

        Query.Pipeline header =
                (Query.Pipeline) QueryParser.parse(given + (match.isEmpty() ? "limit 1;" : "match " + match), limits);
        return checker.check(new Query.Pipeline(
                List.of(),
                header.given(),
                match.isEmpty()
                        ? insert.clauses()
                        : Stream.concat(header.clauses().stream(), insert.clauses().stream())
                                .toList(),
                null,
                insert.span()));
    }

    private Slot slot(String variable) {
        return Objects.requireNonNull(slots.get(variable));
    }
}
