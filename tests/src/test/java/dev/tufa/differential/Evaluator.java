package dev.tufa.differential;

import dev.tufa.api.Concept;
import dev.tufa.error.ErrorCode;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FetchValue;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Answers a pipeline stage by stage, row by row. An instance reads one state of the data, so each write starts another. */
final class Evaluator {
    private final Facts facts;
    private final Budget budget;
    private final Terms terms;
    private final Patterns patterns;

    private Evaluator(Facts facts, Query.Pipeline query, Budget budget) {
        this.facts = facts;
        this.budget = budget;
        this.terms = new Terms(new Functions(query.preamble(), this::runBody));
        this.patterns = new Patterns(new Things(facts, terms), terms, budget);
    }

    /** The answers to a read. */
    static List<Bindings> answer(Facts facts, Query.Pipeline query, List<Bindings> given) {
        return run(facts, query, given, Snapshot.EMPTY).answers();
    }

    /**
     * Runs any query on a copy of the data.
     *
     * @param observed settles which of several updates in no determined order wins
     */
    static Outcome run(Facts before, Query.Pipeline query, List<Bindings> given, Snapshot observed) {
        Facts facts = query.writes() ? before.copy() : before;
        Changes changes = new Changes(facts, observed);
        Writes writes = new Writes(facts, changes);
        Budget budget = new Budget();
        Evaluator evaluator = new Evaluator(facts, query, budget);
        List<Bindings> rows = given.isEmpty() ? List.of(Bindings.NONE) : given;
        boolean ordered = true;
        for (Clause clause : query.clauses()) {
            if (clause.writes()) {
                rows = writes.run(clause, rows, evaluator.patterns, ordered);
                evaluator = new Evaluator(facts, query, budget);
            } else {
                if (query.writes() && clause instanceof Clause.Match) {
                    evaluator.requireExisting(clause, rows);
                }
                rows = evaluator.stage(clause, rows);
            }
            budget.spend(rows.size());
            ordered = clause instanceof Clause.OrderBy
                    || (ordered && (clause instanceof Clause.Offset || clause instanceof Clause.Limit));
        }
        Set<ErrorCode> faults = writes.faults();
        return faults.isEmpty()
                ? new Outcome(evaluator.fetch(query.fetch(), rows), writes.counts(), facts, faults, changes.chose())
                : Outcome.refused(before, faults);
    }

    private List<Bindings> fetch(@Nullable FetchValue fetch, List<Bindings> rows) {
        if (fetch == null) {
            return rows;
        }
        requireExisting(fetch, rows);
        Documents documents = new Documents(facts, terms, this::runQuery, this::runBody);
        return rows.stream()
                .map(row -> Documents.asRow(documents.fetch(fetch, row)))
                .toList();
    }

    /** A row can still hold an instance that was deleted through another variable. */
    private void requireExisting(Node reader, List<Bindings> rows) {
        Set<String> read = Patterns.variables(reader);
        if (rows.stream().flatMap(row -> row.only(read).instances()).anyMatch(facts::isGone)) {
            throw new Undetermined("Nothing says whether a deleted instance still has its type.");
        }
    }

    /** The sum of no values is taken to be an integer. */
    static Optional<Concept> reduce(ReducerCall call, List<Bindings> rows) {
        VariableName variable = call.variable();
        if (variable == null) {
            return Optional.of(new Concept.Plain(Value.of(rows.size())));
        }
        List<Concept> cells =
                rows.stream().flatMap(row -> row.get(variable).stream()).toList();
        if (call.name() == ReducerCall.Name.COUNT || call.name() == ReducerCall.Name.LIST) {
            boolean counts = call.name() == ReducerCall.Name.COUNT;
            return Optional.of(counts ? new Concept.Plain(Value.of(cells.size())) : new Concept.Items(cells));
        }
        List<Value> values = cells.stream().map(Terms::value).toList();
        ValueType type =
                values.isEmpty() ? ValueType.Primitive.INTEGER : values.get(0).type();
        return Reducer.valueOf(call.name().name()).reduce(type, values).map(Concept.Plain::new);
    }

    /** Runs a subquery that ends in {@code fetch}, whose matches give sets as those of the query do. */
    private List<Bindings> runQuery(List<Clause> clauses, Bindings input) {
        return run(clauses, input, this::stage);
    }

    /** Runs stages that end in {@code return}, whose matches keep the repeats of the streams that they call. */
    private List<Bindings> runBody(List<Clause> clauses, Bindings input) {
        return run(
                clauses,
                input,
                (clause, rows) -> clause instanceof Clause.Match match
                        ? stage(clause, rows).stream()
                                .flatMap(answer ->
                                        Collections.nCopies(patterns.repeats(match.patterns(), answer), answer)
                                                .stream())
                                .toList()
                        : stage(clause, rows));
    }

    private List<Bindings> run(
            List<Clause> clauses, Bindings input, BiFunction<Clause, List<Bindings>, List<Bindings>> stage) {
        List<Bindings> rows = List.of(input);
        for (Clause clause : clauses) {
            rows = stage.apply(clause, rows);
            budget.spend(rows.size());
        }
        return rows;
    }

    private List<Bindings> stage(Clause clause, List<Bindings> rows) {
        if (clause instanceof Clause.Match match) {
            return rows.stream()
                    .flatMap(row -> patterns.match(match.patterns(), row).stream())
                    .toList();
        }
        if (clause instanceof Clause.Select select) {
            return rows.stream().map(row -> row.only(names(select.variables()))).toList();
        }
        if (clause instanceof Clause.OrderBy order) {
            return sort(order.keys(), rows);
        }
        if (clause instanceof Clause.Offset offset) {
            return rows.stream().skip(offset.count()).toList();
        }
        if (clause instanceof Clause.Limit limit) {
            return rows.stream().limit(limit.count()).toList();
        }
        if (clause instanceof Clause.Require require) {
            return rows.stream()
                    .filter(row -> require.variables().stream()
                            .allMatch(each -> row.get(each).isPresent()))
                    .toList();
        }
        if (clause instanceof Clause.Reduce reduce) {
            return reduce(reduce, rows);
        }
        if (clause instanceof Clause.Emit emit) {
            return rows.stream()
                    .flatMap(row -> emit.rows().stream().map(cells -> emit(emit.columns(), cells, row)))
                    .distinct()
                    .toList();
        }
        if (clause instanceof Clause.Distinct) {
            return rows.stream().distinct().toList();
        }
        throw new IllegalArgumentException("Only the query itself can write.");
    }

    private Bindings emit(List<VariableName> columns, Clause.EmitRow cells, Bindings row) {
        Bindings result = Bindings.NONE;
        for (int index = 0; index < columns.size(); index++) {
            Optional<Concept> cell = cells.cells().get(index).flatMap(term -> terms.evaluate(term, row));
            result = result.with(columns.get(index).name(), cell.map(Terms::plain));
        }
        return result;
    }

    private static List<Bindings> reduce(Clause.Reduce reduce, List<Bindings> rows) {
        Map<Bindings, List<Bindings>> groups = new LinkedHashMap<>();
        if (reduce.groups().isEmpty()) {
            groups.put(Bindings.NONE, new ArrayList<>());
        }
        rows.forEach(row -> groups.computeIfAbsent(row.only(names(reduce.groups())), key -> new ArrayList<>())
                .add(row));
        List<Bindings> results = new ArrayList<>();
        groups.forEach((key, members) -> {
            Bindings result = key;
            for (Clause.Reduction reduction : reduce.reductions()) {
                result = result.with(reduction.target().variable().name(), reduce(reduction.reducer(), members));
            }
            results.add(result);
        });
        return results;
    }

    private static List<Bindings> sort(List<Clause.SortKey> keys, List<Bindings> rows) {
        List<Bindings> sorted = rows.stream()
                .sorted((left, right) -> compare(keys, left, right))
                .toList();
        for (int index = 1; index < sorted.size(); index++) {
            Bindings previous = sorted.get(index - 1);
            if (compare(keys, previous, sorted.get(index)) == 0 && !previous.equals(sorted.get(index))) {
                throw new Undetermined("Unequal rows tie in a sort.");
            }
        }
        return sorted;
    }

    /** An empty cell is less than any value. */
    private static int compare(List<Clause.SortKey> keys, Bindings left, Bindings right) {
        for (Clause.SortKey key : keys) {
            Optional<Value> first = left.get(key.variable()).map(Terms::value);
            Optional<Value> second = right.get(key.variable()).map(Terms::value);
            int order = first.isPresent() && second.isPresent()
                    ? Comparator.order(first.get(), second.get())
                    : Boolean.compare(first.isPresent(), second.isPresent());
            if (order != 0) {
                return key.descending() ? -order : order;
            }
        }
        return 0;
    }

    private static List<String> names(List<VariableName> variables) {
        return variables.stream().map(VariableName::name).toList();
    }
}
