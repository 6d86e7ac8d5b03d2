package dev.tufa.translator.datalog.translate;

import dev.tufa.error.TufaException;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Translates a sequence of stages. Consecutive matches share one rule. A stage that aggregates or limits ends the rule,
 * and the next rule begins with a call of it. Sorts, offsets and limits are held back until a later stage needs them
 * applied, so that they merge into one modifier.
 *
 * <p>A stream may have duplicates, but a relation may not. So {@code rowKey} keeps the variables that tell the stream's
 * rows apart, including those that a {@code select} has dropped.
 */
final class Pipeline {
    private static final int MAX_KEY_WIDTH = 64;
    private static final int MAX_RETURNED_KEY_WIDTH = 16;

    private final Translation translation;
    private final String stem;
    private final Map<Variable, Predicate.Argument> parameters = new HashMap<>();
    private Body body;
    /** The enclosing function's parameters, which are the first positions of every predicate made here. */
    private List<Variable> callKey;

    private Set<Variable> rowKey = new LinkedHashSet<>();

    /** Columns outside the row key, in which rows with one key can still differ until {@link #merge} is called. */
    private final Set<Variable> unmerged = new LinkedHashSet<>();

    private List<Stage.Key> order = List.of();
    private Modifier.Slice slice = Modifier.Slice.ALL;

    Pipeline(Translation translation, String stem, List<Slot> inputs, boolean perCall) {
        this.translation = translation;
        this.stem = stem;
        this.body = new Body(translation);
        inputs.forEach(slot -> body.declare(slot.variable(), slot.sort(), slot.optional()));
        this.callKey = perCall ? inputs.stream().map(Slot::variable).toList() : List.of();
        callKey.forEach(variable -> parameters.put(variable, body.domain(variable)));
    }

    void startFrom(Literal.Atom rows) {
        if (!rows.arguments().isEmpty()) {
            body.literals.add(0, rows);
        }
        rowKey.addAll(rows.arguments());
    }

    /** Starts after an aggregate without groups, whose row a predicate has for each call that has anything to aggregate. */
    void startFrom(Stage.Reduce reduce, Predicate aggregates) {
        List<Variable> arguments = new ArrayList<>(callKey);
        for (Stage.Reduction reduction : reduce.reductions()) {
            Slot slot = reduce.output().slot(reduction.result());
            Variable stored = translation.names.variable("stored");
            arguments.add(stored);
            body.declare(stored, slot.sort(), true);
            body.declare(slot.variable(), slot.sort(), slot.optional());
            body.literals.add(new Literal.Let(
                    slot.variable(),
                    List.of(
                            new Expression.Ref(stored, slot.sort()),
                            Expressions.ofNoRows(reduction.reducer(), slot.sort())),
                    slot.optional()));
            rowKey.add(slot.variable());
        }
        body.literals.add(0, new Literal.Atom(aggregates, arguments, Literal.Polarity.OPTIONAL));
    }

    /** Joins the stages so far, which ran for each input row separately, with those rows, to give one stream. */
    void joinInput(Literal.Atom rows) {
        applySlice();
        callKey = List.of();
        startFrom(rows);
    }

    /** Sorting is stable, so the earlier order breaks ties. */
    void orderBy(List<Stage.Key> keys) {
        Map<Variable, Stage.Key> first = new LinkedHashMap<>();
        Stream.concat(keys.stream(), order.stream()).forEach(key -> first.putIfAbsent(key.variable(), key));
        order = List.copyOf(first.values());
    }

    /** Adds the stages. {@code repeatsObserved} says whether their reader tells one row from two equal rows. */
    void run(List<Stage> stages, boolean repeatsObserved) {
        boolean[] observed = Repeats.observed(stages, repeatsObserved);
        boolean[] ordered = OrderedCalls.orderObserved(stages);
        for (int index = 0; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            if (stage instanceof Stage.Offset offset) {
                merge();
                slice = slice.skip(offset.count());
            } else if (stage instanceof Stage.Limit limit) {
                merge();
                slice = slice.take(limit.count());
            } else if (stage instanceof Stage.Select) {
                if (rowKey.size() > MAX_KEY_WIDTH) {
                    dropAssigned(stage.output().variables());
                }
            } else {
                applySlice();
                transform(stage, ordered[index], observed[index]);
            }
        }
        merge();
    }

    /** Leaves one row for each row key, with the least value of each unmerged column. */
    private void merge() {
        if (unmerged.isEmpty()) {
            return;
        }
        Map<Variable, Variable> candidates = new LinkedHashMap<>();
        List<Stage.Reduction> reductions = new ArrayList<>();
        for (Variable column : unmerged) {
            Variable candidate = translation.names.variable(Modifier.Aggregate.CANDIDATE);
            body.domains.put(candidate, body.domain(column));
            candidates.put(column, candidate);
            reductions.add(
                    new Stage.Reduction(column, Reducer.MIN, new Expression.Ref(candidate, Sort.Values.INTEGER)));
        }
        body.literals.replaceAll(literal -> literal.rename(variable -> candidates.getOrDefault(variable, variable)));
        if (over().isEmpty()) {
            // Without a group, an aggregate would make a row out of none.
            Variable constant = body.freshInteger("group");
            body.literals.add(Literal.Let.of(constant, new Expression.Constant(Value.of(0L)), false));
            rowKey.add(constant);
        }
        List<Variable> groups = over();
        rowKey.addAll(candidates.values());
        unmerged.clear();
        List<Stage.Key> kept = order;
        order = List.of();
        aggregate(groups, reductions);
        order = kept;
    }

    /** Narrows the row key by dropping unselected variables that are computed from the rest of it. */
    private void dropAssigned(List<Variable> selected) {
        Set<Variable> kept = new HashSet<>(selected);
        order.forEach(key -> kept.add(key.variable()));
        Set<Variable> known = new HashSet<>(rowKey);
        known.addAll(callKey);
        for (Literal literal : body.literals) {
            if (literal instanceof Literal.Let let
                    && !kept.contains(let.variable())
                    && known.containsAll(let.inputs())) {
                rowKey.remove(let.variable());
            }
        }
    }

    private void transform(Stage stage, boolean orderIsVisible, boolean repeatsObserved) {
        if (stage instanceof Stage.Match match) {
            match(match, orderIsVisible, repeatsObserved && match.keepsRepeats());
        } else if (stage instanceof Stage.Order sort) {
            orderBy(sort.keys());
        } else if (stage instanceof Stage.Require require) {
            require.variables().forEach(body::require);
        } else if (stage instanceof Stage.Distinct distinct) {
            distinct(distinct.compared().variables(), distinct.merged());
        } else if (stage instanceof Stage.Reduce reduce) {
            reduce.reductions().stream()
                    .map(reduction -> reduce.output().slot(reduction.result()))
                    .forEach(slot -> body.declare(slot.variable(), slot.sort(), slot.optional()));
            aggregate(reduce.groups(), reduce.reductions());
        } else if (stage instanceof Stage.Emit emit) {
            emit(emit);
        } else {
            throw TufaException.internal("A write stage reached the read compiler.");
        }
    }

    private void match(Stage.Match match, boolean orderIsVisible, boolean keepsRepeats) {
        Set<Variable> outer = new HashSet<>(rowKey);
        outer.addAll(callKey);
        Optional<Constraint.Call> ordered = orderIsVisible ? OrderedCalls.find(match, translation) : Optional.empty();
        List<Constraint> constraints = new ArrayList<>(match.pattern().constraints());
        ordered.ifPresent(constraints::remove);
        List<Variable> streamKeys = body.add(match.pattern(), constraints, outer, keepsRepeats);
        unmerged.addAll(match.merged());
        match.output().variables().stream()
                .filter(variable -> !unmerged.contains(variable))
                .forEach(rowKey::add);
        rowKey.addAll(streamKeys);
        ordered.ifPresent(call -> {
            Variable rank = body.freshInteger("rank");
            body.call(call, rank, keepsRepeats);
            rowKey.add(rank);
            order = Stream.concat(order.stream(), Stream.of(new Stage.Key(rank, false)))
                    .toList();
        });
    }

    private void distinct(List<Variable> visible, List<Variable> merged) {
        if (order.stream().allMatch(key -> visible.contains(key.variable()))) {
            rowKey = new LinkedHashSet<>(visible);
            unmerged.addAll(merged);
        } else if (merged.isEmpty()) {
            order = List.of(new Stage.Key(rankDistinct(visible), false));
        } else {
            merge();
            Variable rank = rank();
            rowKey = new LinkedHashSet<>(visible);
            unmerged.addAll(merged);
            unmerged.add(rank);
            order = List.of(new Stage.Key(rank, false));
            merge();
        }
    }

    /** Keeps one row for each value of the variables, and returns a variable with the rank of its first occurrence. */
    Variable rankDistinct(List<Variable> variables) {
        Variable rank = rank();
        Variable first = body.freshInteger("rank");
        aggregate(
                variables,
                List.of(new Stage.Reduction(first, Reducer.MIN, new Expression.Ref(rank, Sort.Values.INTEGER))));
        return first;
    }

    /** Numbers the rows of each call in their order, and returns the variable that holds the number. */
    Variable rank() {
        applySlice();
        Variable rank = body.freshInteger("rank");
        window(Modifier.Ties.ASCENDING, rank);
        return rank;
    }

    /** Variables that tell apart the rows which agree on {@code returned}. A row number replaces very many. */
    List<Variable> restOfKey(List<Variable> returned) {
        List<Variable> rest =
                over().stream().filter(variable -> !returned.contains(variable)).toList();
        return rest.size() > MAX_RETURNED_KEY_WIDTH ? List.of(rank()) : rest;
    }

    List<Predicate.Argument> domainsOf(List<Variable> variables) {
        return body.domainsOf(variables);
    }

    private void aggregate(List<Variable> groups, List<Stage.Reduction> reductions) {
        Modifier modifier = new Modifier.Aggregate(
                callKey, over(), groups.stream().distinct().toList(), reductions, order);
        Set<Variable> outputs = new LinkedHashSet<>(groups);
        outputs.addAll(modifier.results());
        endRule(modifier, outputs, groups.isEmpty());
        order = List.of();
    }

    private void emit(Stage.Emit emit) {
        if (emit.rows().size() > 1) {
            endRule(null, rowKey, false);
        }
        emit.output().slots().forEach(slot -> body.declare(slot.variable(), slot.sort(), slot.optional()));
        List<Variable> cells = emit.output().variables();
        Predicate predicate = predicate(head(cells), false);
        for (List<Expression> row : emit.rows()) {
            List<Literal> literals = new ArrayList<>(body.literals);
            for (int column = 0; column < row.size(); column++) {
                literals.add(Literal.Let.of(cells.get(column), row.get(column), true));
            }
            translation.add(new Rule(predicate, head(cells), literals, null, body.domains));
        }
        continueFrom(predicate, cells);
        order = List.of();
    }

    /** Applies {@code return first}, {@code last} or {@code random}, unless there is at most one row anyway. */
    void pick(TypedFunction.Returns returns) {
        if (returns == TypedFunction.Returns.STREAM || SingleAnswer.isSingle(body, callKey, rowKey)) {
            return;
        }
        if (returns != TypedFunction.Returns.FIRST) {
            applySlice();
            boolean last = returns == TypedFunction.Returns.LAST;
            order = last
                    ? order.stream()
                            .map(key -> new Stage.Key(key.variable(), !key.descending()))
                            .toList()
                    : List.of();
            slice = slice.take(1);
            window(last ? Modifier.Ties.DESCENDING : Modifier.Ties.RANDOM, null);
        } else {
            slice = slice.take(1);
        }
    }

    void define(Predicate function, List<Variable> returned) {
        List<Variable> head = Stream.concat(callKey.stream(), returned.stream()).toList();
        translation.add(new Rule(
                function,
                head,
                body.literals,
                slice.equals(Modifier.Slice.ALL) ? null : pendingWindow(),
                body.domains));
    }

    Predicate answer(List<Variable> outputs) {
        Predicate answer = Predicate.function(translation.names.predicate("answer"), body.domainsOf(outputs), 0, false);
        translation.add(new Rule(answer, outputs, body.literals, pendingWindow(), body.domains));
        return answer;
    }

    private Modifier.Window pendingWindow() {
        return new Modifier.Window(callKey, over(), order, sliceTies(), slice, null);
    }

    /** A bare {@code limit} may stop at the first rows that it meets; any other slice must be repeatable. */
    private Modifier.Ties sliceTies() {
        boolean repeatable = slice.offset() > 0 || (slice.isLimited() && !order.isEmpty());
        return repeatable ? Modifier.Ties.ASCENDING : Modifier.Ties.ANY;
    }

    private void applySlice() {
        if (!slice.equals(Modifier.Slice.ALL)) {
            window(sliceTies(), null);
        }
    }

    private void window(Modifier.Ties ties, @Nullable Variable rank) {
        Modifier modifier = new Modifier.Window(callKey, over(), order, ties, slice, rank);
        Set<Variable> outputs = new LinkedHashSet<>(rowKey);
        outputs.addAll(modifier.results());
        endRule(modifier, outputs, slice.limit() <= 1);
        slice = Modifier.Slice.ALL;
    }

    private List<Variable> over() {
        return rowKey.stream().filter(variable -> !callKey.contains(variable)).toList();
    }

    private void endRule(@Nullable Modifier modifier, Collection<Variable> outputs, boolean single) {
        Predicate predicate = predicate(head(outputs), single);
        translation.add(new Rule(predicate, head(outputs), body.literals, modifier, body.domains));
        continueFrom(predicate, outputs);
    }

    private List<Variable> head(Collection<Variable> outputs) {
        return Stream.concat(callKey.stream(), outputs.stream()).distinct().toList();
    }

    /** Parameters keep their declared sorts, so that a call whose argument the body rejects still gets a count of 0. */
    private Predicate predicate(List<Variable> head, boolean single) {
        List<Predicate.Argument> arguments = head.stream()
                .map(variable -> parameters.getOrDefault(variable, body.domain(variable)))
                .toList();
        return Predicate.function(translation.names.predicate(stem), arguments, callKey.size(), single);
    }

    private void continueFrom(Predicate predicate, Collection<Variable> outputs) {
        List<Variable> head = head(outputs);
        body = new Body(translation);
        for (int position = 0; position < head.size(); position++) {
            body.domains.put(head.get(position), predicate.arguments().get(position));
        }
        body.literals.add(Literal.Atom.of(predicate, head));
        rowKey = new LinkedHashSet<>(outputs);
    }
}
