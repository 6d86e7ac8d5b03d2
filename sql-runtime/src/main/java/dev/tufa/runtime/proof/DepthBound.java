package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypedFunction;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Comparator;
import dev.tufa.value.operation.Operations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Calls copies of the endless functions that also return the depth of each row, up to a bound. Every row is found with
 * some bound, but there may be exponentially many within it. The bound is a parameter after the query's own literals.
 */
final class DepthBound extends FiniteCalls {
    /** The depth at which to stop where a sample of the rows will do. */
    static final int SAMPLED = 6;

    private static final Expression ZERO = new Expression.Constant(Value.of(0L));

    private final Fresh fresh;
    private final Expression bound;

    DepthBound(Set<FunctionName> endless, Fresh fresh, int literals) {
        super(endless);
        this.fresh = fresh;
        bound = new Expression.Parameter(literals, ValueType.Primitive.INTEGER);
    }

    /** A run in which the bound is this depth. */
    static Execution at(Execution execution, long depth) {
        return execution.withLiterals(Rows.plus(execution.literals(), Value.of(depth)));
    }

    @Override
    Map<FunctionName, TypedFunction> withCopies(Map<FunctionName, TypedFunction> functions) {
        Map<FunctionName, TypedFunction> all = new LinkedHashMap<>(functions);
        functions.forEach((name, function) -> {
            if (isEndless(name)) {
                all.put(copyName(name), copy(function));
            }
        });
        return all;
    }

    @Override
    Conjunction replaceCalls(Conjunction pattern) {
        return measured(pattern, ZERO, fresh.variable());
    }

    private static FunctionName copyName(FunctionName name) {
        return new FunctionName(name.name() + "#bounded");
    }

    private TypedFunction copy(TypedFunction function) {
        int start = Rows.endOfBarriers(function.body());
        List<Stage> body = new ArrayList<>(function.body().subList(0, start));
        Expression depth = ZERO;
        List<Slot> carried = List.of();
        for (Stage stage : function.body().subList(start, function.body().size())) {
            if (stage instanceof Stage.Match match && callsEndless(match.pattern())) {
                Slot deeper = integer();
                carried = Rows.plus(carried, deeper);
                body.add(new Stage.Match(
                        measured(match.pattern(), depth, deeper.variable()),
                        match.output().plus(carried)));
                depth = Rows.ref(deeper);
            } else if (!(stage instanceof Stage.Order)) {
                body.add(carrying(stage, carried));
            }
        }
        Slot result = integer();
        Map<Variable, Sort> sorts = new LinkedHashMap<>(Map.of(result.variable(), Sort.Values.INTEGER));
        depth.variables().forEach(variable -> sorts.put(variable, Sort.Values.INTEGER));
        List<Constraint> last = List.of(
                new Constraint.Compare(Comparator.LESS, depth, bound),
                new Constraint.Let(result.variable(), apply("+", depth, new Expression.Constant(Value.of(1L))), false));
        body.add(new Stage.Match(
                new Conjunction(last, sorts), body.get(body.size() - 1).output().plus(List.of(result))));
        return new TypedFunction(
                copyName(function.name()),
                function.parameters(),
                body,
                Rows.plus(function.returned(), result.variable()),
                function.returns(),
                function.results().plus(List.of(integer())));
    }

    /** The stage, passing more columns on. */
    private static Stage carrying(Stage stage, List<Slot> columns) {
        RowType output = stage.output().plus(columns);
        if (stage instanceof Stage.Match match) {
            return new Stage.Match(match.pattern(), output);
        } else if (stage instanceof Stage.Require require) {
            return new Stage.Require(require.variables(), output);
        } else if (stage instanceof Stage.Emit emit) {
            return Rows.carrying(emit, columns);
        }
        return new Stage.Select(output);
    }

    /** The pattern with bounded calls, which also binds {@code depth} to the greatest of their depths and {@code least}. */
    private Conjunction measured(Conjunction pattern, Expression least, Variable depth) {
        List<Constraint> constraints = new ArrayList<>();
        Map<Variable, Sort> sorts = new LinkedHashMap<>(pattern.sorts());
        Expression greatest = least;
        for (Constraint constraint : pattern.constraints()) {
            Variable own = fresh.variable();
            if (constraint instanceof Constraint.Call call && isEndless(call.function())) {
                constraints.add(new Constraint.Call(
                        copyName(call.function()), call.arguments(), Rows.plus(call.results(), own)));
            } else if (constraint instanceof Constraint.Or or
                    && or.branches().stream().anyMatch(this::callsEndless)) {
                constraints.add(new Constraint.Or(or.branches().stream()
                        .map(branch -> measured(branch, ZERO, own))
                        .toList()));
            } else {
                constraints.add(constraint);
                continue;
            }
            Expression read = new Expression.Ref(own, Sort.Values.INTEGER);
            greatest = greatest.equals(ZERO) ? read : apply("max", greatest, read);
        }
        greatest.variables().forEach(variable -> sorts.put(variable, Sort.Values.INTEGER));
        sorts.put(depth, Sort.Values.INTEGER);
        constraints.add(new Constraint.Let(depth, greatest, false));
        return new Conjunction(constraints, sorts);
    }

    private Slot integer() {
        return new Slot(fresh.variable(), Sort.Values.INTEGER, false);
    }

    private static Expression apply(String operation, Expression left, Expression right) {
        List<ValueType> integers = List.of(ValueType.Primitive.INTEGER, ValueType.Primitive.INTEGER);
        return new Expression.Apply(Operations.resolve(operation, integers), List.of(left, right), Sort.Values.INTEGER);
    }
}
