package dev.tufa.runtime.proof;

import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Reducer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small operations on row types and stages. */
final class Rows {

    private Rows() {}

    static <T> List<T> plus(List<T> items, T last) {
        return Stream.concat(items.stream(), Stream.of(last)).toList();
    }

    static Expression ref(Slot slot) {
        return new Expression.Ref(slot.variable(), slot.sort());
    }

    /** The stage that counts its input. */
    static Stage count(Variable result) {
        return new Stage.Reduce(
                List.of(),
                List.of(new Stage.Reduction(result, Reducer.COUNT, null)),
                new RowType(List.of(new Slot(result, Sort.Values.INTEGER, false))));
    }

    static long integer(@Nullable Datum cell) {
        return ((Value.IntegerValue) Evaluator.valueOf(Objects.requireNonNull(cell))).value();
    }

    /** How many stages there are up to the last whose rows depend on all of its input. */
    static int endOfBarriers(List<Stage> stages) {
        int end = stages.size();
        while (end > 0 && !(stages.get(end - 1) instanceof Stage.Reduce || picksRows(stages.get(end - 1)))) {
            end--;
        }
        return end;
    }

    static boolean picksRows(Stage stage) {
        return stage instanceof Stage.Limit || stage instanceof Stage.Offset;
    }

    /** Whether a stage takes only least and greatest values. */
    static boolean isExtreme(Stage stage) {
        return stage instanceof Stage.Reduce reduce
                && reduce.reductions().stream()
                        .allMatch(each -> each.reducer() == Reducer.MIN || each.reducer() == Reducer.MAX);
    }

    /** The emit, passing some columns of its input on after its own. */
    static Stage carrying(Stage.Emit emit, List<Slot> columns) {
        List<List<Expression>> rows = emit.rows().stream()
                .map(cells -> Stream.concat(cells.stream(), columns.stream().map(Rows::ref))
                        .toList())
                .toList();
        return new Stage.Emit(rows, emit.output().plus(columns));
    }

    /** The same columns under new variables. */
    static RowType renamed(RowType row, Fresh fresh) {
        return new RowType(row.slots().stream()
                .map(slot -> new Slot(fresh.variable(), slot.sort(), slot.optional()))
                .toList());
    }

    /** The match that gives each row of a call, repeats included. */
    static Stage.Match call(FunctionName function, RowType arguments, RowType results) {
        RowType output = arguments.plus(results.slots());
        Map<Variable, Sort> sorts = new LinkedHashMap<>();
        output.slots().forEach(slot -> sorts.put(slot.variable(), slot.sort()));
        Constraint call = new Constraint.Call(function, arguments.variables(), results.variables());
        return new Stage.Match(new Conjunction(List.of(call), sorts), output, true);
    }
}
