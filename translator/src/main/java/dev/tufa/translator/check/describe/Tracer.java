package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.scope.Binding;
import dev.tufa.translator.check.scope.Block;
import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.structure.PipelineStage;
import dev.tufa.translator.structure.Structure;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to a query the columns that tell which {@code or} branches and {@code try} blocks produced each row.
 *
 * <pre>
 * before: match { $x has name $n; } or { $x has alias $n; };
 * after:  match { $x has name $n; let $mark = 0; } or { $x has alias $n; let $mark = 1; };
 * </pre>
 *
 * <p>Two branches can give the same answer, so a match or a {@code distinct} merges the rows that differ only in their
 * marks. A {@code try} that leaves a variable empty in the query's own output needs no mark. No row outlives a {@code
 * reduce} or an {@code emit}, so the stages up to the last of those stay as they are.
 */
final class Tracer {
    private static final Sort INTEGER = new Sort.Values(ValueType.Primitive.INTEGER);

    private final Findings findings;
    private final Numbering numbering;
    private final Variables variables;
    private final List<Stage> stages = new ArrayList<>();
    private final List<Slot> marks = new ArrayList<>();
    private final List<Involvement.Witness> witnesses = new ArrayList<>();
    private final Map<Integer, Integer> parents = new HashMap<>();

    Tracer(Findings findings, Numbering numbering, Variables variables) {
        this.findings = findings;
        this.numbering = numbering;
        this.variables = variables;
    }

    TracedQuery trace(TypedQuery query, Structure structure) {
        List<Stage> plain = query.stages();
        int start = query.fetch() == null ? 0 : plain.size();
        for (int index = start; index < plain.size(); index++) {
            if (plain.get(index) instanceof Stage.Reduce || plain.get(index) instanceof Stage.Emit) {
                start = index + 1;
            }
        }
        stages.addAll(plain.subList(0, start));
        for (int index = start; index < plain.size(); index++) {
            add(
                    plain.get(index),
                    index == 0 ? query.given() : plain.get(index - 1).output(),
                    query.output());
        }
        List<Integer> always = structure.stages().stream()
                .filter(PipelineStage.OfBlock.class::isInstance)
                .map(stage -> ((PipelineStage.OfBlock) stage).block())
                .toList();
        List<Integer> columns = IntStream.range(0, marks.size())
                .mapToObj(index -> query.output().size() + index)
                .toList();
        return new TracedQuery(
                query,
                marks.isEmpty()
                        ? null
                        : new TypedQuery(query.given(), stages, null, query.functions(), query.warnings()),
                structure,
                new Involvement(columns, List.copyOf(witnesses), Map.copyOf(parents), always));
    }

    private void add(Stage stage, RowType input, RowType last) {
        if (stage instanceof Stage.Match match) {
            MatchMarker marker = new MatchMarker(input, match.output(), last);
            Conjunction pattern = marker.markVisible(match.pattern(), null);
            stages.add(new Stage.Match(pattern, marked(match.output()), match.keepsRepeats(), marker.merged));
            return;
        }
        stages.add(carrying(stage));
        for (Write write : writes(stage)) {
            if (write instanceof Write.Try attempt) {
                traceWrite(findings.origin(attempt), stage.output(), last);
            }
        }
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
        RowType output = marked(stage.output());
        if (stage instanceof Stage.Select) {
            return new Stage.Select(output);
        } else if (stage instanceof Stage.Order order) {
            return new Stage.Order(order.keys(), output);
        } else if (stage instanceof Stage.Offset offset) {
            return new Stage.Offset(offset.count(), output);
        } else if (stage instanceof Stage.Limit limit) {
            return new Stage.Limit(limit.count(), output);
        } else if (stage instanceof Stage.Distinct) {
            return new Stage.Distinct(output, new RowType(marks).variables());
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

    private RowType marked(RowType row) {
        return new RowType(Stream.concat(row.slots().stream(), marks.stream()).toList());
    }

    /** A {@code try} of a write ran if none of its variables is empty. If one is dropped later, a match notes that now. */
    private void traceWrite(Block block, RowType output, RowType last) {
        List<Slot> optional = output.slots().stream()
                .filter(slot -> slot.optional() && block.bindings().containsKey(slot.variable()))
                .toList();
        List<Integer> columns =
                optional.stream().map(slot -> last.indexOf(slot.variable())).toList();
        if (!columns.contains(-1)) {
            witnesses.add(new Involvement.Witness(numbering.of(block), columns));
            return;
        }
        List<Constraint> present = new ArrayList<>();
        Map<Variable, Sort> sorts = new LinkedHashMap<>();
        for (Slot slot : optional) {
            sorts.put(slot.variable(), slot.sort());
            present.add(new Constraint.Not(new Conjunction(
                    List.of(new Constraint.IsEmpty(new Expression.Ref(slot.variable(), slot.sort()))),
                    Map.of(slot.variable(), slot.sort()))));
        }
        Variable mark = variables.hidden();
        Conjunction body = assigning(new Conjunction(present, sorts), mark, numbering.of(block));
        marks.add(new Slot(mark, INTEGER, true));
        stages.add(new Stage.Match(new Conjunction(List.of(new Constraint.Try(body)), body.sorts()), marked(output)));
    }

    private static Conjunction assigning(Conjunction pattern, Variable mark, int block) {
        List<Constraint> constraints = new ArrayList<>(pattern.constraints());
        constraints.add(new Constraint.Let(mark, new Expression.Constant(Value.of((long) block)), false));
        return using(constraints, pattern, List.of(mark));
    }

    private static Conjunction using(List<Constraint> constraints, Conjunction pattern, List<Variable> used) {
        Map<Variable, Sort> sorts = new LinkedHashMap<>(pattern.sorts());
        used.forEach(mark -> sorts.put(mark, INTEGER));
        return new Conjunction(constraints, sorts);
    }

    /** Marks the blocks of one match. The branches of an {@code or} share their marks, so the row stays narrow. */
    private final class MatchMarker {
        /** The marks that the rest of the row does not determine. */
        final List<Variable> merged = new ArrayList<>();

        private final RowType input;
        private final RowType output;
        private final RowType last;

        /** The index in {@link #marks} of the first that the blocks around and before this one leave free. */
        private int free = marks.size();

        MatchMarker(RowType input, RowType output, RowType last) {
            this.input = input;
            this.output = output;
            this.last = last;
        }

        /** Marks a pattern that is in no {@code or}, so that all its named variables are in the row. */
        Conjunction markVisible(Conjunction pattern, @Nullable Integer parent) {
            return markInside(pattern, parent, true);
        }

        private Conjunction markInside(Conjunction pattern, @Nullable Integer parent, boolean visible) {
            int first = free;
            List<Constraint> constraints = new ArrayList<>();
            for (Constraint constraint : pattern.constraints()) {
                if (constraint instanceof Constraint.Or union && isWritten(union)) {
                    constraints.add(markBranches(union, parent, visible));
                } else if (constraint instanceof Constraint.Try optional && findings.origin(optional.body()) != null) {
                    constraints.add(new Constraint.Try(markOptional(optional.body(), pattern, parent, visible)));
                } else {
                    constraints.add(constraint);
                }
            }
            return using(constraints, pattern, taken(first, free));
        }

        private boolean isWritten(Constraint.Or union) {
            return !union.branches().isEmpty()
                    && findings.origin(union.branches().get(0)) != null;
        }

        private Constraint markBranches(Constraint.Or union, @Nullable Integer parent, boolean visible) {
            int first = free;
            Variable mark = take();
            List<Conjunction> branches = new ArrayList<>();
            int end = free;
            for (Conjunction branch : union.branches()) {
                free = first + 1;
                int block = number(branch, parent);
                branches.add(assigning(markInside(branch, block, false), mark, block));
                end = Math.max(end, free);
            }
            free = end;
            for (Variable inner : taken(first + 1, end)) {
                branches.replaceAll(branch ->
                        branch.sorts().containsKey(inner) ? branch : assigning(branch, inner, Involvement.NO_BLOCK));
            }
            if (visible && (end > first + 1 || !areExclusive(union.branches()))) {
                merged.addAll(taken(first, end));
            }
            return new Constraint.Or(branches);
        }

        /** Whether no answer can come from two branches, since they give a variable of the row different types. */
        private boolean areExclusive(List<Conjunction> branches) {
            return branches.size() == 1
                    || output.variables().stream().anyMatch(variable -> {
                        Set<TypeId> seen = new HashSet<>();
                        return branches.stream()
                                .allMatch(branch -> origin(branch).bindings().get(variable) == Binding.ALWAYS
                                        && (branch.sort(variable) instanceof Sort.Instances
                                                || branch.sort(variable) instanceof Sort.Types)
                                        && TypeSets.typesOf(branch.sort(variable)).stream()
                                                .allMatch(seen::add));
                    });
        }

        private Conjunction markOptional(
                Conjunction body, Conjunction around, @Nullable Integer parent, boolean visible) {
            int block = number(body, parent);
            Optional<Variable> witness = last.variables().stream()
                    .filter(variable -> visible
                            && origin(body).bindings().get(variable) == Binding.ALWAYS
                            && origin(around).binding(variable) == Binding.OPTIONAL
                            && input.indexOf(variable) < 0)
                    .findFirst();
            witness.ifPresent(
                    variable -> witnesses.add(new Involvement.Witness(block, List.of(last.indexOf(variable)))));
            int first = free;
            Variable mark = witness.isPresent() ? null : take();
            Conjunction inside = markInside(body, block, visible);
            for (int index = first; index < free; index++) {
                marks.set(index, new Slot(marks.get(index).variable(), INTEGER, true));
            }
            return mark == null ? inside : assigning(inside, mark, block);
        }

        private Block origin(Conjunction pattern) {
            return Objects.requireNonNull(findings.origin(pattern));
        }

        private int number(Conjunction pattern, @Nullable Integer parent) {
            int block = numbering.of(origin(pattern));
            if (parent != null) {
                parents.put(block, parent);
            }
            return block;
        }

        private Variable take() {
            if (free == marks.size()) {
                marks.add(new Slot(variables.hidden(), INTEGER, false));
            }
            return marks.get(free++).variable();
        }

        private List<Variable> taken(int from, int to) {
            return new RowType(marks.subList(from, to)).variables();
        }
    }
}
