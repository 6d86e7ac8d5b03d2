package dev.tufa.runtime.proof;

import dev.tufa.api.Proofs;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.translator.check.Checker;
import dev.tufa.translator.check.source.SourcedBlock;
import dev.tufa.translator.check.source.SourcedBody;
import dev.tufa.translator.check.source.SourcedPattern;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the rows of a query without answers ran out. It takes the statements in the order of the text, except
 * that each waits for the variables that it needs, and searches for the shortest beginning that has no rows. Each
 * beginning is checked as a query of its own, so that later statements do not narrow its types.
 */
final class DeadEnd {
    /** The rows before the dead end may be a vast product, so they are counted only this far. */
    private static final long MOST_COUNTED = 100_000;

    private final Checker checker;
    private final Query.Pipeline syntax;
    private final Datum[] input;
    private final SourcedBody body;
    private final FiniteCalls finite;
    private final Execution execution;
    private final boolean rewrites;
    private final Fresh fresh;
    private final List<Beginning> beginnings = new ArrayList<>();

    /** The statements that failed when they ran without the later ones, and so wait for those. */
    private final Set<Pattern> postponed = new HashSet<>();

    /** The statements of the last match of the beginning that is being read. */
    private List<Pattern> reading = List.of();

    /** The query up to and including one statement or stage, which mentions some variables. */
    private record Beginning(int clauses, List<Pattern> patterns, Span span, Collection<Variable> variables) {}

    DeadEnd(
            Checker checker,
            Query.Pipeline syntax,
            Datum[] input,
            SourcedBody body,
            FiniteCalls finite,
            Execution execution,
            boolean rewrites,
            Fresh fresh) {
        this.checker = checker;
        this.syntax = syntax;
        this.input = input;
        this.body = body;
        this.finite = finite;
        this.execution = DepthBound.at(execution, DepthBound.SAMPLED);
        this.rewrites = rewrites;
        this.fresh = fresh;
    }

    Entry.Quote find() {
        return Trial.orElse(execution.session(), this::search, failure -> {
            Pattern last = reading.stream()
                    .filter(statement -> !postponed.contains(statement))
                    .reduce((earlier, later) -> later)
                    .orElseThrow(() -> failure);
            postponed.add(last);
            return find();
        });
    }

    private Entry.Quote search() {
        listBeginnings();
        TypedQuery before = null;
        List<Pattern> passed = List.of();

        Beginning failed = beginnings.get(beginnings.size() - 1);
        for (Beginning beginning : beginnings.subList(0, beginnings.size() - 1)) {
            TypedQuery query = check(beginning);
            if (query == null) {
                continue;
            }
            reading = beginning.patterns();
            if (!hasRows(query)) {
                failed = beginning;
                break;
            }
            before = query;
            passed = reading;
        }
        reading = passed;
        return report(failed, before);
    }

    private Entry.Quote report(Beginning failed, @Nullable TypedQuery before) {
        if (before == null) {
            List<Variable> given = body.parameters().variables().stream()
                    .filter(failed.variables()::contains)
                    .toList();
            return quote(failed, given, Cells.of(body.parameters(), input), 1, "nothing matches");
        }
        Variable total = fresh.variable();
        List<Stage> stages = finite.within(before.stages());
        List<Stage> some = Rows.plus(stages, new Stage.Limit(MOST_COUNTED, before.output()));
        long rows = Math.max(
                1,
                Rows.integer(
                        run(before, Rows.plus(some, Rows.count(total))).get(0).get(total)));
        List<Cells> sample = run(before, Rows.plus(stages, new Stage.Limit(1, before.output())));
        Set<String> names = failed.variables().stream().map(Variable::name).collect(Collectors.toSet());
        List<Variable> shown = before.output().variables().stream()
                .filter(variable -> names.contains(variable.name()))
                .toList();
        String least = rows == MOST_COUNTED || finite.applies(before.stages()) ? "at least " : "";
        String remark = least + rows + (rows == 1 ? " row" : " rows") + " reached this, and none passed";
        return sample.isEmpty()
                ? quote(failed, List.of(), Cells.NONE, rows, remark)
                : quote(failed, shown, sample.get(0), rows, remark);
    }

    private Entry.Quote quote(Beginning failed, List<Variable> shown, Cells sample, long rows, String remark) {
        Entry.Citation citation = new Entry.Citation(Proofs.Kind.FAILED, body, failed.span(), shown, remark);
        return new Entry.Quote(citation, sample, OptionalLong.of(rows), List.of());
    }

    private void listBeginnings() {
        beginnings.clear();
        int clauses = 0;
        for (int index = 0; index < body.parts().size(); index++) {
            SourcedBody.Part part = body.parts().get(index);
            Clause clause = syntax.clauses().get(clauses);
            SourcedBlock pattern = part.pattern();
            if (pattern == null) {
                clauses++;
                if (clause instanceof Clause.Reduce reduce && reduce.groups().isEmpty()) {
                    // It gives a row whatever came before.
                    beginnings.clear();
                }
                beginnings.add(new Beginning(
                        clauses, List.of(), part.span(), body.rowAfter(index).variables()));
            } else if (clause instanceof Clause.Match) {
                addPatterns(clauses, pattern, new HashSet<>(body.rowAfter(index).variables()));
                clauses++;
            }
        }
    }

    private void addPatterns(int clauses, SourcedBlock block, Set<Variable> known) {
        List<SourcedPattern> remaining = new ArrayList<>(block.patterns());
        List<Pattern> placed = new ArrayList<>();
        while (!remaining.isEmpty()) {
            SourcedPattern next = remaining.stream()
                    .filter(pattern -> isReady(pattern, known))
                    .min(Comparator.comparing(pattern -> postponed.contains(pattern.syntax())))
                    .orElse(remaining.get(0));
            remaining.remove(next);
            known.addAll(next.binds());
            placed.add(next.syntax());
            beginnings.add(
                    new Beginning(clauses, List.copyOf(placed), next.syntax().span(), next.variables()));
        }
    }

    private static boolean isReady(SourcedPattern pattern, Set<Variable> known) {
        return pattern.syntax() instanceof Statement.Is
                ? !Collections.disjoint(known, pattern.variables())
                : known.containsAll(pattern.needs());
    }

    /** Null if the beginning makes no sense without the rest, as when only that tells a value's type. */
    private @Nullable TypedQuery check(Beginning beginning) {
        List<Clause> clauses = syntax.clauses().subList(0, beginning.clauses());
        if (!beginning.patterns().isEmpty()) {
            clauses = Rows.plus(clauses, new Clause.Match(beginning.patterns(), beginning.span()));
        }
        try {
            return checker.check(new Query.Pipeline(syntax.preamble(), syntax.given(), clauses, null, syntax.span()));
        } catch (TufaException refusal) {
            if (refusal.category() != ErrorCategory.QUERY) {
                throw refusal;
            }
            return null;
        }
    }

    /** No value of the rows is read, so an endless recursion is pruned. */
    private boolean hasRows(TypedQuery query) {
        List<Stage> stages = new ArrayList<>(query.stages());
        if (finite.applies(stages)) {
            stages.addAll(List.of(new Stage.Select(RowType.EMPTY), new Stage.Distinct(RowType.EMPTY)));
        }
        return !run(
                        query,
                        Rows.plus(
                                stages,
                                new Stage.Limit(1, stages.get(stages.size() - 1).output())))
                .isEmpty();
    }

    private List<Cells> run(TypedQuery query, List<Stage> stages) {
        RowType output = stages.get(stages.size() - 1).output();
        return new Compilation(checker.schema(), finite.withCopies(query.functions()), rewrites)
                .whole(query.given(), stages, output)
                .open(execution, Collections.singletonList(input))
                .map(row -> Cells.of(output, row))
                .drain();
    }
}
