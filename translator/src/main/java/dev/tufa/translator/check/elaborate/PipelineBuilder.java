package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.tree.Clause;
import dev.tufa.translator.check.scope.PutPattern;
import dev.tufa.translator.check.scope.Step;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the stages of a pipeline. */
final class PipelineBuilder {
    private final Context context;
    private final Conversions conversions;
    private final Columns columns;
    private final List<Stage> stages = new ArrayList<>();

    /** Consecutive inserts are merged into one stage: none reads data, and each stage would copy the rows. */
    private final List<Write> inserts = new ArrayList<>();

    private final List<Step> insertSteps = new ArrayList<>();

    PipelineBuilder(Context context, Columns columns) {
        this.context = context;
        this.conversions = new Conversions(context);
        this.columns = columns;
    }

    List<Stage> build(List<Step> steps) {
        for (Step step : steps) {
            context.variables().refresh(step);
            if (step instanceof Step.Change change && change.clause() instanceof Clause.Insert) {
                WriteBuilder builder = new WriteBuilder(context, columns, change);
                inserts.addAll(builder.build());
                insertSteps.add(step);
                change.outputs().forEach(variable -> columns.put(builder.slot(variable)));
            } else {
                endInserts();
                buildStep(step);
                ended(step);
            }
        }
        endInserts();
        return stages;
    }

    /** The stages of a function's body, or of a fetch block that ends in {@code return}. */
    List<Stage> buildBody(List<Step> steps) {
        build(steps)
                .replaceAll(stage -> stage instanceof Stage.Match match
                        ? new Stage.Match(match.pattern(), match.output(), true)
                        : stage);
        return stages;
    }

    private void endInserts() {
        if (!inserts.isEmpty()) {
            stages.add(new Stage.Insert(List.copyOf(inserts), columns.snapshot()));
            inserts.clear();
            insertSteps.forEach(this::ended);
            insertSteps.clear();
        }
    }

    private void ended(Step step) {
        context.observer().ended(step, stages.get(stages.size() - 1).output());
    }

    private void buildStep(Step step) {
        if (step instanceof Step.Match match) {
            stages.add(MatchBuilder.build(match, columns, context));
        } else if (step instanceof Step.Change change) {
            stages.add(buildChange(change));
        } else if (step instanceof Step.Modifier modifier) {
            stages.add(buildModifier(modifier.clause(), modifier.variables()));
        } else if (step instanceof Step.Reduce reduce) {
            stages.add(buildReduce(reduce));
        } else if (step instanceof Step.Exists exists) {
            buildExists(exists.result());
        } else if (step instanceof Step.Emit emit) {
            stages.add(EmitBuilder.build(emit, columns, context));
        }
    }

    private Stage buildChange(Step.Change change) {
        if (change.clause() instanceof Clause.Delete) {
            return new DeleteBuilder(context, columns, change, new WriteRules(context)).build();
        }
        List<Write> writes = new WriteBuilder(context, columns, change).build();
        if (change.clause() instanceof Clause.Update) {
            return new Stage.Update(writes, columns.snapshot());
        }
        Stage.Match match = MatchBuilder.build(PutPattern.of(change, context.variables()), columns, context);
        return new Stage.Put(match, new Stage.Insert(writes, match.output()), match.output());
    }

    private Stage buildModifier(Clause clause, List<Variable> variables) {
        if (clause instanceof Clause.Select) {
            columns.replaceAll(columns.project(variables).slots());
            return new Stage.Select(columns.snapshot());
        } else if (clause instanceof Clause.Require) {
            variables.forEach(columns::require);
            return new Stage.Require(variables, columns.snapshot());
        } else if (clause instanceof Clause.OrderBy order) {
            Map<Variable, Stage.Key> keys = new LinkedHashMap<>();
            for (int index = 0; index < variables.size(); index++) {
                Variable variable = variables.get(index);
                checkOrdered(variable, order.keys().get(index).span());
                keys.putIfAbsent(
                        variable,
                        new Stage.Key(variable, order.keys().get(index).descending()));
            }
            return new Stage.Order(List.copyOf(keys.values()), columns.snapshot());
        } else if (clause instanceof Clause.Offset offset) {
            return new Stage.Offset(offset.count(), columns.snapshot());
        } else if (clause instanceof Clause.Limit limit) {
            return new Stage.Limit(limit.count(), columns.snapshot());
        }
        return new Stage.Distinct(columns.snapshot());
    }

    private void checkOrdered(Variable key, Span span) {
        Sort sort = columns.sort(key);
        Set<ValueType> valueTypes = context.valueTypes(sort);
        boolean ordered = valueTypes.stream()
                .allMatch(one -> valueTypes.stream().allMatch(other -> Comparator.LESS.accepts(one, other)));
        if (valueTypes.isEmpty() || context.hasObjects(sort) || !ordered) {
            throw new TufaException(
                            ErrorCode.VALUE_TYPE_MISMATCH,
                            "'%s' has no single order, since it can be %s.".formatted(key, context.describe(sort)),
                            span)
                    .withHint(
                            "Sort by values or attributes that compare with each other; label() gives a type's name.");
        }
    }

    private Stage buildReduce(Step.Reduce reduce) {
        List<Slot> slots = new ArrayList<>(columns.project(reduce.groups()).slots());
        List<Stage.Reduction> reductions = new ArrayList<>();
        for (Step.Aggregate aggregate : reduce.aggregates()) {
            Reducer reducer = Reducer.valueOf(aggregate.reducer().name().name());
            Variable variable = aggregate.argument();
            Span span = aggregate.reducer().span();
            Expression argument = variable == null ? null : columns.ref(variable);
            Sort sort = Sort.Values.INTEGER;
            if (argument != null && reducer == Reducer.LIST) {
                Sorts.checkItem(argument.sort(), span);
                sort = new Sort.ListOf(argument.sort());
            } else if (argument != null && reducer != Reducer.COUNT) {
                argument = conversions.value(argument, span);
                sort = resultOf(reducer, argument, span);
            }
            boolean alwaysFed = !reduce.groups().isEmpty()
                    && variable != null
                    && !columns.slot(variable).optional();
            slots.add(
                    new Slot(aggregate.result(), sort, reducer.mayBeEmpty() && (reducer == Reducer.STD || !alwaysFed)));
            reductions.add(new Stage.Reduction(aggregate.result(), reducer, argument));
            context.variables().revise(aggregate.result(), Sorts.category(sort));
            if (!aggregate.marked()) {
                columns.presumePresent(aggregate.result());
            }
        }
        columns.replaceAll(slots);
        return new Stage.Reduce(reduce.groups(), reductions, columns.snapshot());
    }

    private static Sort resultOf(Reducer reducer, Expression argument, Span span) {
        try {
            return new Sort.Values(reducer.result(Conversions.valueType(argument)));
        } catch (TufaException refusal) {
            throw refusal.orAt(span);
        }
    }

    private void buildExists(Variable result) {
        Variable count = context.variables().hidden();
        columns.replaceAll(List.of(new Slot(count, Sort.Values.INTEGER, false)));
        stages.add(new Stage.Reduce(
                List.of(), List.of(new Stage.Reduction(count, Reducer.COUNT, null)), columns.snapshot()));
        Draft draft = new Draft(context.variables(), columns::sort);
        draft.declare(result, Sorts.BOOLEAN);
        draft.anyOf(List.of(true, false), (branch, found) -> {
            branch.compare(
                    found ? Comparator.GREATER : Comparator.EQUAL,
                    branch.ref(count),
                    new Expression.Constant(Value.of(0L)));
            branch.add(new Constraint.Let(branch.use(result), new Expression.Constant(Value.of(found)), false));
        });
        columns.put(new Slot(result, Sorts.BOOLEAN, false));
        stages.add(new Stage.Match(draft.finish(), columns.snapshot()));
    }
}
