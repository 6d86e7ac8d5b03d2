package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Compilation;
import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.runtime.pipeline.ReadStatement;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs a match for many input rows at once, and keeps for each the answers in which some expressions have wanted values.
 * A wanted value may be empty, so there is a statement for each combination of empty ones that occurs.
 */
final class Lookup {
    private final Compilation compilation;
    private final List<Slot> inputs;
    private final Stage.Match match;
    private final List<Expression> keys;
    private final List<Stage> after;
    private final RowType output;
    private final Map<BitSet, ReadStatement> statements = new HashMap<>();
    private final Fresh fresh;

    /** @param after stages that apply to the answers that are kept for one input row */
    Lookup(
            Compilation compilation,
            Fresh fresh,
            List<Slot> inputs,
            Stage.Match match,
            List<Expression> keys,
            List<Stage> after) {
        this.compilation = compilation;
        this.fresh = fresh;
        this.inputs = inputs;
        this.match = match;
        this.keys = keys;
        this.after = after;
        output = after.isEmpty() ? match.output() : after.get(after.size() - 1).output();
    }

    /** The answers for each goal, whose cells are those of the inputs and then the wanted values. */
    Map<Goal, List<Cells>> find(List<Goal> goals, Execution execution) {
        Map<BitSet, List<Goal>> groups =
                goals.stream().collect(Collectors.groupingBy(this::emptyKeys, LinkedHashMap::new, Collectors.toList()));
        Map<Goal, List<Cells>> found = new LinkedHashMap<>();
        groups.forEach((empty, group) -> {
            List<Datum[]> sent = group.stream().map(goal -> sent(goal, empty)).toList();
            Iterator<List<Datum[]>> answers = statements
                    .computeIfAbsent(empty, this::compile)
                    .forEach(execution, sent)
                    .iterator();
            group.forEach(goal -> found.put(
                    goal,
                    answers.next().stream().map(row -> Cells.of(output, row)).toList()));
        });
        return found;
    }

    private BitSet emptyKeys(Goal goal) {
        BitSet empty = new BitSet();
        for (int index = inputs.size(); index < goal.cells.size(); index++) {
            empty.set(index, goal.cells.get(index) == null);
        }
        return empty;
    }

    private static Datum[] sent(Goal goal, BitSet empty) {
        return IntStream.range(0, goal.cells.size())
                .filter(index -> !empty.get(index))
                .mapToObj(goal.cells::get)
                .toArray(Datum[]::new);
    }

    private ReadStatement compile(BitSet empty) {
        List<Slot> wanted = new ArrayList<>();
        List<Constraint> tests = new ArrayList<>();
        Map<Variable, Sort> sorts = new LinkedHashMap<>();
        for (int index = 0; index < keys.size(); index++) {
            Expression key = keys.get(index);
            key.variables()
                    .forEach(variable ->
                            sorts.put(variable, match.output().slot(variable).sort()));
            if (empty.get(inputs.size() + index)) {
                tests.add(new Constraint.IsEmpty(key));
                continue;
            }
            Variable value = fresh.variable();
            wanted.add(new Slot(value, key.sort(), false));
            sorts.put(value, key.sort());
            tests.add(
                    key instanceof Expression.Ref ref && !(key.sort() instanceof Sort.Values)
                            ? new Constraint.Is(ref.variable(), value)
                            : new Constraint.Compare(Comparator.EQUAL, key, new Expression.Ref(value, key.sort())));
        }
        RowType row = match.output().plus(wanted);
        List<Stage> stages = new ArrayList<>();
        stages.add(new Stage.Match(match.pattern(), row, match.keepsRepeats()));
        if (!tests.isEmpty()) {
            stages.add(new Stage.Match(new Conjunction(tests, sorts), row));
            stages.add(new Stage.Select(match.output()));
        }
        stages.addAll(after);
        return compilation.perRow(new RowType(inputs).plus(wanted), stages, output);
    }
}
