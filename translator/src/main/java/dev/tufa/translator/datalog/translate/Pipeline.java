package dev.tufa.translator.datalog.translate;

import dev.tufa.error.TufaException;
import dev.tufa.translator.datalog.Literal;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.datalog.Predicate;
import dev.tufa.translator.datalog.Rule;
import dev.tufa.translator.datalog.Sorts;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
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
 * Translates a run of stages. Consecutive matches share one rule; a stage that counts or slices rows ends the rule, and
 * the next begins with a call of it.
 *
 * <p>A stream may repeat rows and a relation may not. So a variable that a {@code select} drops stays in {@code
 * identity}, and the stream has one row for each distinct value of that.
 */
final class Pipeline {
    private static final int WIDEST_IDENTITY = 64;

    private final Translation translation;
    private final String stem;
    private final Map<Variable, Predicate.Argument> parameters = new HashMap<>();
    private Body body;
    /** The parameters of the call that the stages run in. They lead every predicate made here. */
    private List<Variable> context;

    private Set<Variable> identity = new LinkedHashSet<>();
    private List<Stage.Key> order = List.of();
    private Modifier.Slice slice = Modifier.Slice.ALL;

    Pipeline(Translation translation, String stem, List<Slot> inputs, boolean perCall) {
        this.translation = translation;
        this.stem = stem;
        this.body = new Body(translation);
        inputs.forEach(slot -> body.declare(slot.variable(), slot.sort(), slot.optional()));
        this.context = perCall ? inputs.stream().map(Slot::variable).toList() : List.of();
        context.forEach(variable -> parameters.put(variable, body.domain(variable)));
    }

    void startFrom(Literal.Atom rows) {
        if (!rows.arguments().isEmpty()) {
            body.literals.add(0, rows);
        }
        identity.addAll(rows.arguments());
    }

    /** Makes the calls, one for each of the rows, and goes on with all their answers as one stream. */
    void leaveCalls(Literal.Atom rows) {
        applySlice();
        context = List.of();
        startFrom(rows);
    }

    /** Sorting is stable, so the earlier order breaks ties. */
    void orderBy(List<Stage.Key> keys) {
        Map<Variable, Stage.Key> first = new LinkedHashMap<>();
        Stream.concat(keys.stream(), order.stream()).forEach(key -> first.putIfAbsent(key.variable(), key));
        order = List.copyOf(first.values());
    }

    void run(List<Stage> stages) {
        int lastReordering = -1;
        for (int index = 0; index < stages.size(); index++) {
            if (stages.get(index) instanceof Stage.Order || stages.get(index) instanceof Stage.Reduce) {
                lastReordering = index;
            }
        }
        for (int index = 0; index < stages.size(); index++) {
            Stage stage = stages.get(index);
            if (stage instanceof Stage.Offset offset) {
                slice = slice.skip(offset.count());
            } else if (stage instanceof Stage.Limit limit) {
                slice = slice.take(limit.count());
            } else if (stage instanceof Stage.Select) {
                if (identity.size() > WIDEST_IDENTITY) {
                    dropAssigned(stage.output().variables());
                }
            } else {
                applySlice();
                transform(stage, index > lastReordering);
            }
        }
    }

    /** A variable that is computed from the rest of the identity tells no rows apart, so a wide row need not keep it. */
    private void dropAssigned(List<Variable> selected) {
        Set<Variable> kept = new HashSet<>(selected);
        order.forEach(key -> kept.add(key.variable()));
        Set<Variable> known = new HashSet<>(identity);
        known.addAll(context);
        for (Literal literal : body.literals) {
            if (literal instanceof Literal.Let let
                    && !kept.contains(let.variable())
                    && known.containsAll(let.inputs())) {
                identity.remove(let.variable());
            }
        }
    }

    private void transform(Stage stage, boolean orderShows) {
        if (stage instanceof Stage.Match match) {
            match(match, orderShows);
        } else if (stage instanceof Stage.Order sort) {
            orderBy(sort.keys());
        } else if (stage instanceof Stage.Require require) {
            require.variables().forEach(body::require);
        } else if (stage instanceof Stage.Distinct) {
            distinct(stage.output().variables());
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

    private void match(Stage.Match match, boolean orderShows) {
        Set<Variable> outer = new HashSet<>(identity);
        outer.addAll(context);
        Optional<Constraint.Call> ordered = orderShows ? OrderedCalls.find(match, translation) : Optional.empty();
        List<Constraint> constraints = new ArrayList<>(match.pattern().constraints());
        ordered.ifPresent(constraints::remove);
        body.add(match.pattern(), constraints, outer);
        identity.addAll(match.output().variables());
        ordered.ifPresent(call -> {
            Variable rank = body.freshInteger("rank");
            body.call(call, List.of(rank));
            identity.add(rank);
            order = Stream.concat(order.stream(), Stream.of(new Stage.Key(rank, false)))
                    .toList();
        });
    }

    private void distinct(List<Variable> visible) {
        if (order.stream().allMatch(key -> visible.contains(key.variable()))) {
            identity = new LinkedHashSet<>(visible);
        } else {
            order = List.of(new Stage.Key(rankDistinct(visible), false));
        }
    }

    /** Leaves one row for each value of the variables, and returns a variable that says where that value first came. */
    Variable rankDistinct(List<Variable> variables) {
        applySlice();
        Variable rank = body.freshInteger("rank");
        window(Modifier.Ties.ASCENDING, rank);
        Variable first = body.freshInteger("rank");
        aggregate(variables, List.of(new Stage.Reduction(first, Reducer.MIN, new Expression.Ref(rank, Sorts.INTEGER))));
        return first;
    }

    private void aggregate(List<Variable> groups, List<Stage.Reduction> reductions) {
        Modifier modifier = new Modifier.Aggregate(
                context, over(), groups.stream().distinct().toList(), reductions, order);
        Set<Variable> outputs = new LinkedHashSet<>(groups);
        outputs.addAll(modifier.results());
        endRule(modifier, outputs, groups.isEmpty());
        order = List.of();
    }

    private void emit(Stage.Emit emit) {
        if (emit.rows().size() > 1) {
            endRule(null, identity, false);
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

    /** Keeps the rows that a function returns. */
    void pick(TypedFunction.Returns returns) {
        if (returns == TypedFunction.Returns.STREAM || Determination.isSingle(body, context, identity)) {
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
        List<Variable> head = Stream.concat(context.stream(), returned.stream()).toList();
        translation.add(new Rule(
                function,
                head,
                body.literals,
                slice.equals(Modifier.Slice.ALL) ? null : pendingWindow(),
                body.domains));
    }

    Predicate answer(List<Variable> outputs) {
        Predicate answer = new Predicate(
                translation.names.predicate("answer"),
                Predicate.Kind.FUNCTION,
                body.domainsOf(outputs),
                List.of(),
                false);
        translation.add(new Rule(answer, outputs, body.literals, pendingWindow(), body.domains));
        return answer;
    }

    private Modifier.Window pendingWindow() {
        return new Modifier.Window(context, over(), order, sliceTies(), slice, null);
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
        Modifier modifier = new Modifier.Window(context, over(), order, ties, slice, rank);
        Set<Variable> outputs = new LinkedHashSet<>(identity);
        outputs.addAll(modifier.results());
        endRule(modifier, outputs, slice.limit() <= 1);
        slice = Modifier.Slice.ALL;
    }

    private List<Variable> over() {
        return identity.stream().filter(variable -> !context.contains(variable)).toList();
    }

    private void endRule(@Nullable Modifier modifier, Collection<Variable> outputs, boolean single) {
        Predicate predicate = predicate(head(outputs), single);
        translation.add(new Rule(predicate, head(outputs), body.literals, modifier, body.domains));
        continueFrom(predicate, outputs);
    }

    private List<Variable> head(Collection<Variable> outputs) {
        return Stream.concat(context.stream(), outputs.stream()).distinct().toList();
    }

    /** The parameters keep their declared sorts: a call whose body filters its argument out still counts zero rows. */
    private Predicate predicate(List<Variable> head, boolean single) {
        return new Predicate(
                translation.names.predicate(stem),
                Predicate.Kind.FUNCTION,
                head.stream()
                        .map(variable -> parameters.getOrDefault(variable, body.domain(variable)))
                        .toList(),
                Predicate.positions(context.size()),
                single);
    }

    private void continueFrom(Predicate predicate, Collection<Variable> outputs) {
        List<Variable> head = head(outputs);
        body = new Body(translation);
        for (int position = 0; position < head.size(); position++) {
            body.domains.put(head.get(position), predicate.arguments().get(position));
        }
        body.literals.add(Literal.Atom.of(predicate, head));
        identity = new LinkedHashSet<>(outputs);
    }
}
