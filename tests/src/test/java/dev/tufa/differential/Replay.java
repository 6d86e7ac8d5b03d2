package dev.tufa.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tufa.api.Concept;
import dev.tufa.api.Proofs;
import dev.tufa.error.Span;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.syntax.tree.FunctionBody;
import dev.tufa.syntax.tree.Node;
import dev.tufa.syntax.tree.Pattern;
import dev.tufa.syntax.tree.Query;
import dev.tufa.syntax.tree.ReducerCall;
import dev.tufa.syntax.tree.Return;
import dev.tufa.syntax.tree.Statement;
import dev.tufa.syntax.tree.Target;
import dev.tufa.syntax.tree.Term;
import dev.tufa.syntax.tree.VariableName;
import dev.tufa.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Checks proofs with the evaluator. Each step must hold for its values. The steps beneath an answer, a call or a branch
 * must be the statements of that text, all of them and in order, and must agree on their variables.
 */
final class Replay {
    private final Facts facts;
    private final Query.Pipeline query;
    private final UnaryOperator<Bindings> renaming;
    private final Campaign campaign;
    private final Map<Question, List<Bindings>> answered = new HashMap<>();

    private record Question(Span pattern, Bindings row) {}

    /** @param renaming turns Tufa's instances into the evaluator's */
    Replay(Facts facts, Query.Pipeline query, UnaryOperator<Bindings> renaming, Campaign campaign) {
        this.facts = facts;
        this.query = query;
        this.renaming = renaming;
        this.campaign = campaign;
    }

    /** Checks that the steps give the answer, and returns it. */
    Bindings answer(Proofs.Proof proof) {
        Map<String, @Nullable Concept> cells = new HashMap<>();
        proof.answer()
                .columns()
                .forEach(column -> cells.put(column.name(), proof.answer().get(column.name())));
        Bindings answer = bindings(cells);
        agree(stages(query.clauses(), proof.because(), Bindings.NONE), answer);
        return answer;
    }

    /** The values after the stages. The steps begin with the last reduce, beneath which the earlier stages stand. */
    private Bindings stages(List<Clause> clauses, List<Proofs.Step> steps, Bindings arguments) {
        Deque<Proofs.Step> remaining = new ArrayDeque<>(steps);
        Bindings row = stages(clauses, remaining, arguments);
        assertThat(remaining).as("steps beyond the text").isEmpty();
        return row;
    }

    private Bindings stages(List<Clause> clauses, Deque<Proofs.Step> steps, Bindings arguments) {
        int start = clauses.size();
        while (start > 0 && !(clauses.get(start - 1) instanceof Clause.Reduce)) {
            start--;
        }
        Bindings row = arguments;
        if (start > 0) {
            Clause.Reduce reduce = (Clause.Reduce) clauses.get(start - 1);
            Proofs.Step step = next(steps, reduce);
            row = bindings(step.values());
            List<String> groups =
                    reduce.groups().stream().map(VariableName::name).toList();
            Optional<List<Bindings>> members =
                    members(step, clauses.subList(0, start - 1), arguments, row.only(groups));
            for (Clause.Reduction reduction : reduce.reductions()) {
                Optional<Concept> result = row.get(reduction.target().variable());
                members.ifPresent(rows -> reduces(reduction.reducer(), rows, result));
            }
        }
        for (Clause clause : clauses.subList(start, clauses.size())) {
            if (clause instanceof Clause.Match match) {
                row = patterns(match.patterns(), steps, row);
            } else if (clause instanceof Clause.Select select) {
                row = row.only(
                        select.variables().stream().map(VariableName::name).toList());
            } else if (clause instanceof Clause.Emit emit) {
                while (steps.element().kind() != Proofs.Kind.EMIT) {
                    steps.remove();
                }
                Bindings emitted = bindings(next(steps, emit).values());
                assertThat(evaluate(List.of(emit), row)).contains(emitted);
                row = emitted;
            }
        }
        return row;
    }

    /** Checks the rows beneath an aggregate, and returns them if they are all there. */
    private Optional<List<Bindings>> members(
            Proofs.Step step, List<Clause> clauses, Bindings arguments, Bindings group) {
        assertThat(step.kind()).isEqualTo(Proofs.Kind.AGGREGATE);
        if (step.rows().isEmpty() || step.rows().getAsLong() == 0) {
            for (Deque<Proofs.Step> best = new ArrayDeque<>(step.because()); !best.isEmpty(); ) {
                agree(stages(clauses, best, arguments), group);
            }
            return step.rows().isEmpty() ? Optional.empty() : Optional.of(List.of());
        }
        List<Bindings> rows = new ArrayList<>();
        for (Proofs.Step member : step.because()) {
            rows.add(agree(agree(stages(clauses, member.because(), arguments), bindings(member.values())), group));
        }
        assertThat(rows).hasSize((int) Math.min(step.rows().getAsLong(), 100));
        return rows.size() == step.rows().getAsLong() ? Optional.of(rows) : Optional.empty();
    }

    private static void reduces(ReducerCall reducer, List<Bindings> rows, Optional<Concept> result) {
        boolean exact = Set.of(ReducerCall.Name.COUNT, ReducerCall.Name.MIN, ReducerCall.Name.MAX)
                        .contains(reducer.name())
                || (result.orElse(null) instanceof Concept.Plain plain && plain.value() instanceof Value.IntegerValue);
        if (exact) {
            assertThat(Evaluator.reduce(reducer, rows))
                    .as(reducer.span().text())
                    .isEqualTo(result);
        }
    }

    private Bindings patterns(List<Pattern> patterns, Deque<Proofs.Step> steps, Bindings before) {
        Bindings row = before;
        for (Pattern pattern : patterns) {
            if (pattern instanceof Pattern.Block block) {
                row = patterns(block.patterns(), steps, row);
            } else if (pattern instanceof Pattern.Or or) {
                Pattern.Block taken = or.branches().stream()
                        .filter(branch -> quotes(steps.element(), branch))
                        .findFirst()
                        .orElseThrow();
                Bindings inner = block(next(steps, taken), taken.patterns(), row);
                Set<String> shared = new HashSet<>(inner.cells().keySet());
                or.branches().forEach(branch -> shared.retainAll(Patterns.variables(branch)));
                row = row.with(inner.only(shared));
            } else if (pattern instanceof Pattern.Try attempt && steps.element().kind() == Proofs.Kind.OPTIONAL) {
                row = block(next(steps, attempt), attempt.patterns(), row);
            } else {
                row = statement(pattern, next(steps, pattern), row);
            }
        }
        return row;
    }

    private Bindings block(Proofs.Step step, List<Pattern> patterns, Bindings before) {
        Deque<Proofs.Step> steps = new ArrayDeque<>(step.because());
        Bindings row = patterns(patterns, steps, before);
        assertThat(steps).as("steps beyond the block").isEmpty();
        return agree(row, bindings(step.values()));
    }

    private Bindings statement(Pattern pattern, Proofs.Step step, Bindings before) {
        Bindings values = bindings(step.values());
        Bindings row = agree(before, values);
        if (pattern instanceof Pattern.Try attempt) {
            assertThat(evaluate(List.of(new Clause.Match(attempt.patterns(), pattern.span())), before))
                    .as(step.statement())
                    .isEmpty();
            return row;
        }
        Question question = new Question(pattern.span(), before.only(Patterns.variables(pattern)));
        assertThat(answered.computeIfAbsent(
                        question,
                        key -> evaluate(List.of(new Clause.Match(List.of(pattern), pattern.span())), key.row())))
                .as(step.statement() + " for " + values)
                .anyMatch(found -> found.only(values.cells().keySet()).equals(values));
        if (step.kind() == Proofs.Kind.CALL) {
            assertThat(step.because()).as("the proof of " + step.statement()).isNotEmpty();
            if (pattern instanceof Statement.LetIn let) {
                call(let.source(), let.targets(), step, row);
            } else if (pattern instanceof Statement.Let let) {
                call(let.value(), let.targets(), step, row);
            }
        }
        return row;
    }

    /** Follows a call into its function, unless an argument makes a call of its own. */
    private void call(Term term, List<? extends Target> targets, Proofs.Step step, Bindings row) {
        if (!(term instanceof Term.Call call)
                || call.arguments().stream().anyMatch(each -> each.span().text().contains("("))) {
            return;
        }
        query.preamble().stream()
                .filter(function ->
                        function.name().name().equals(call.function().name()))
                .forEach(function -> {
                    Bindings arguments = Bindings.NONE;
                    Terms terms = new Terms(new Functions(List.of(), (clauses, input) -> List.of()));
                    for (int index = 0; index < call.arguments().size(); index++) {
                        arguments = arguments.with(
                                function.parameters().get(index).variable().name(),
                                terms.evaluate(call.arguments().get(index), row).map(Terms::plain));
                    }
                    List<Optional<Concept>> results = results(function.body(), step.because(), arguments);
                    for (int index = 0; index < results.size(); index++) {
                        if (targets.get(index) instanceof Target.Binding target
                                && !target.variable().isAnonymous()) {
                            assertThat(results.get(index)).as(step.statement()).isEqualTo(row.get(target.variable()));
                        }
                    }
                    campaign.note("calls followed");
                });
    }

    private List<Optional<Concept>> results(FunctionBody body, List<Proofs.Step> steps, Bindings arguments) {
        if (body.result() instanceof Return.All || body.result() instanceof Return.One) {
            Bindings row = stages(body.clauses(), steps, arguments);
            List<VariableName> returned = body.result() instanceof Return.All all
                    ? all.variables()
                    : ((Return.One) body.result()).variables();
            return returned.stream()
                    .map(variable -> row.cells().getOrDefault(variable.name(), Optional.empty()))
                    .toList();
        }
        assertThat(steps).hasSize(1);
        Optional<List<Bindings>> members =
                members(next(new ArrayDeque<>(steps), body.result()), body.clauses(), arguments, Bindings.NONE);
        boolean counts = body.result() instanceof Return.Reduced reduced
                && reduced.reducers().size() == 1
                && reduced.reducers().get(0).name() == ReducerCall.Name.COUNT;
        return counts && members.isPresent()
                ? List.of(Evaluator.reduce(
                        ((Return.Reduced) body.result()).reducers().get(0), members.get()))
                : List.of();
    }

    private Proofs.Step next(Deque<Proofs.Step> steps, Node text) {
        Proofs.Step step = steps.poll();
        assertThat(step != null && quotes(step, text))
                .as("a step for %s, not %s", text.span().text(), step)
                .isTrue();
        campaign.note(Objects.requireNonNull(step).kind().name());
        return step;
    }

    private static boolean quotes(Proofs.Step step, Node text) {
        return step.line() == text.span().line()
                && bare(step.statement()).equals(bare(text.span().text()));
    }

    private List<Bindings> evaluate(List<Clause> clauses, Bindings row) {
        return Evaluator.answer(
                facts, new Query.Pipeline(query.preamble(), List.of(), clauses, null, query.span()), List.of(row));
    }

    /** Both rows as one, which they must not contradict. */
    private static Bindings agree(Bindings first, Bindings second) {
        assertThat(second.only(first.cells().keySet()))
                .isEqualTo(first.only(second.cells().keySet()));
        return first.with(second);
    }

    private Bindings bindings(Map<String, @Nullable Concept> values) {
        Map<String, Optional<Concept>> cells = new TreeMap<>();
        values.forEach((name, concept) -> cells.put(name, Optional.ofNullable(concept)));
        return renaming.apply(new Bindings(cells));
    }

    /** The text without spaces, semicolons and iids, which Tufa and the evaluator spell differently. */
    static String bare(String text) {
        return text.replaceAll("0x\\p{XDigit}+|[\\s;]", "");
    }
}
