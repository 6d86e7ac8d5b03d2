package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a query the marks: columns that tell which {@code or} branches and {@code try} or {@code if} blocks produced
 * each row. They never tell rows apart, so the answers stay the same. No row outlives a {@code reduce}, an {@code emit}
 * or a {@code fetch}, so the stages up to the last of those stay as they are.
 */
final class Tracer {
    private final TypedQuery query;
    private final Findings findings;
    private final Numbering numbering;
    private final Marks marks;
    private final List<Stage> stages = new ArrayList<>();
    private final List<LateUnions> awaitingLimit = new ArrayList<>();

    Tracer(TypedQuery query, Findings findings, Numbering numbering, Variables variables) {
        this.query = query;
        this.findings = findings;
        this.numbering = numbering;
        marks = new Marks(variables, query.output());
    }

    TracedQuery trace(Structure structure) {
        List<Stage> plain = query.stages();
        int start = query.fetch() == null ? 0 : plain.size();
        for (int index = start; index < plain.size(); index++) {
            if (plain.get(index) instanceof Stage.Reduce || plain.get(index) instanceof Stage.Emit) {
                start = index + 1;
            }
        }
        stages.addAll(plain.subList(0, start));
        int limit = LateUnions.freeLimit(query);
        for (int index = start; index < plain.size(); index++) {
            add(
                    plain.get(index),
                    index == 0 ? query.given() : plain.get(index - 1).output(),
                    index < limit);
        }
        List<Integer> always = structure.stages().stream()
                .filter(PipelineStage.OfBlock.class::isInstance)
                .map(stage -> ((PipelineStage.OfBlock) stage).block())
                .toList();
        return new TracedQuery(
                query,
                marks.count() == 0
                        ? null
                        : new TypedQuery(query.given(), stages, null, query.functions(), query.warnings()),
                structure,
                marks.involvement(always));
    }

    private void add(Stage stage, RowType input, boolean limited) {
        if (stage instanceof Stage.Match match) {
            LateUnions late = new LateUnions(match);
            mark(
                    new Stage.Match(match.pattern(), kept(match.output()), match.keepsRepeats()),
                    input,
                    match.pattern(),
                    limited ? late : null);
            if (!late.isEmpty()) {
                awaitingLimit.add(late);
            }
            return;
        }
        stages.add(carrying(stage));
        if (stage instanceof Stage.Limit && !awaitingLimit.isEmpty()) {
            RowType row = kept(stage.output());
            awaitingLimit.forEach(late -> mark(late.again(row), row, late.source(), null));
            awaitingLimit.clear();
            stages.add(new Stage.Select(marks.after(stage.output())));
        }
        traceWrites(writes(stage), Conjunction.TRUE, stage.output());
    }

    private void mark(Stage.Match match, RowType input, Conjunction source, @Nullable LateUnions late) {
        Block top = Objects.requireNonNull(findings.origin(source));
        stages.add(new MatchMarker(findings, numbering, marks, match, input, top, late).marked());
    }

    private RowType kept(RowType row) {
        RowType wider = row;
        for (LateUnions late : awaitingLimit) {
            wider = late.keptIn(wider);
        }
        return wider;
    }

    private static List<Write> writes(Stage stage) {
        if (stage instanceof Stage.Put put) {
            return put.insert().steps();
        } else if (stage instanceof Stage.Insert insert) {
            return insert.steps();
        }
        return stage instanceof Stage.Update update ? update.steps() : List.of();
    }

    /** The same stage, which passes on the marks so far. */
    private Stage carrying(Stage stage) {
        RowType output = marks.after(kept(stage.output()));
        if (stage instanceof Stage.Select) {
            return new Stage.Select(output);
        } else if (stage instanceof Stage.Order order) {
            return new Stage.Order(order.keys(), output);
        } else if (stage instanceof Stage.Offset offset) {
            return new Stage.Offset(offset.count(), output);
        } else if (stage instanceof Stage.Limit limit) {
            return new Stage.Limit(limit.count(), output);
        } else if (stage instanceof Stage.Distinct) {
            return new Stage.Distinct(output, marks.between(0, marks.count()));
        } else if (stage instanceof Stage.Require require) {
            return new Stage.Require(require.variables(), output);
        } else if (stage instanceof Stage.Insert insert) {
            return new Stage.Insert(insert.steps(), output);
        } else if (stage instanceof Stage.Update update) {
            return new Stage.Update(update.steps(), output);
        } else if (stage instanceof Stage.Put put) {
            return new Stage.Put(
                    new Stage.Match(put.match().pattern(), output),
                    new Stage.Insert(put.insert().steps(), output),
                    output);
        }
        return new Stage.Delete(((Stage.Delete) stage).steps(), output);
    }

    /**
     * Traces the {@code try} and {@code if} blocks among some writes, which ran for the rows where {@code around} holds.
     * A {@code try} whose variables are all answered needs no mark; for any other block a match tests the row again.
     */
    private void traceWrites(List<Write> writes, Conjunction around, RowType output) {
        for (Write write : writes) {
            if (write instanceof Write.Try attempt) {
                int block = numbering.of(findings.origin(attempt));
                List<Variable> present = present(attempt, output);
                Conjunction ran = entering(attempt.conditions(), present, around, output);
                if (around.constraints().isEmpty()
                        && attempt.conditions().constraints().isEmpty()
                        && present.stream().allMatch(marks::isAnswered)) {
                    marks.witness(block, present);
                } else {
                    int index = marks.count();
                    Conjunction body = Marks.assigning(ran, marks.at(index), block);
                    marks.allowEmpty(index, index + 1);
                    Map<Variable, Sort> sorts = new LinkedHashMap<>();
                    marks.after(output).slots().stream()
                            .filter(slot -> body.sorts().containsKey(slot.variable()))
                            .forEach(slot -> sorts.put(slot.variable(), slot.sort()));
                    stages.add(new Stage.Match(
                            new Conjunction(List.of(new Constraint.Try(body)), sorts), marks.after(output)));
                }
                traceWrites(attempt.steps(), ran, output);
            }
        }
    }

    /** The variables that show whether a block ran: those that it requires, and those that a {@code put} may not find. */
    private static List<Variable> present(Write.Try attempt, RowType output) {
        List<Variable> present = new ArrayList<>(attempt.required());
        for (Write step : attempt.steps()) {
            if (step instanceof Write.NewObject made) {
                present.add(made.variable());
            } else if (step instanceof Write.NewAttribute made) {
                present.add(made.variable());
            }
        }
        present.removeIf(variable ->
                output.indexOf(variable) < 0 || !output.slot(variable).optional());
        return present;
    }

    /** What holds of the rows that enter a block. */
    private static Conjunction entering(
            Conjunction conditions, List<Variable> present, Conjunction around, RowType output) {
        List<Constraint> constraints = new ArrayList<>(around.constraints());
        Map<Variable, Sort> sorts = new LinkedHashMap<>(around.sorts());
        constraints.addAll(conditions.constraints());
        sorts.putAll(conditions.sorts());
        for (Variable variable : present) {
            Sort sort = sorts.computeIfAbsent(variable, key -> output.slot(key).sort());
            constraints.add(new Constraint.IsPresent(new Expression.Ref(variable, sort)));
        }
        return new Conjunction(constraints, sorts);
    }
}
