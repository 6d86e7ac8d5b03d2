package dev.tufa.translator.check.describe;

import dev.tufa.translator.check.scope.Variables;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Constraint;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The columns that are added to one query to name its blocks, and how to read them. */
final class Marks {

    private final Variables variables;
    private final RowType answers;
    private final List<Slot> slots = new ArrayList<>();
    private final List<Involvement.Witness> witnesses = new ArrayList<>();
    private final Map<Integer, Involvement.Nesting> nestings = new HashMap<>();

    /** @param answers the query's own output, after which the marks come */
    Marks(Variables variables, RowType answers) {
        this.variables = variables;
        this.answers = answers;
    }

    int count() {
        return slots.size();
    }

    /** A mark, which is added if it is the next. */
    Variable at(int index) {
        if (index == slots.size()) {
            slots.add(new Slot(variables.hidden(), Sort.Values.INTEGER, false));
        }
        return slots.get(index).variable();
    }

    List<Variable> between(int from, int to) {
        return new RowType(slots.subList(from, to)).variables();
    }

    void allowEmpty(int from, int to) {
        slots.subList(from, to).replaceAll(slot -> new Slot(slot.variable(), Sort.Values.INTEGER, true));
    }

    /** A row with the marks so far. */
    RowType after(RowType row) {
        return row.plus(slots);
    }

    boolean isAnswered(Variable variable) {
        return answers.indexOf(variable) >= 0;
    }

    /** Notes that a block is involved if none of these variables of the answers is empty. */
    void witness(int block, List<Variable> present) {
        witnesses.add(new Involvement.Witness(
                block, present.stream().map(answers::indexOf).toList()));
    }

    void nest(int block, Involvement.Nesting nesting) {
        nestings.put(block, nesting);
    }

    Involvement involvement(List<Integer> always) {
        List<Integer> columns = IntStream.range(answers.size(), answers.size() + slots.size())
                .boxed()
                .toList();
        return new Involvement(columns, List.copyOf(witnesses), Map.copyOf(nestings), always);
    }

    /** The pattern, which also puts a block's number in a mark. */
    static Conjunction assigning(Conjunction pattern, Variable mark, int block) {
        List<Constraint> constraints = new ArrayList<>(pattern.constraints());
        constraints.add(new Constraint.Let(mark, new Expression.Constant(Value.of((long) block)), false));
        return using(constraints, pattern, List.of(mark));
    }

    /** Constraints over a pattern's variables and these marks. */
    static Conjunction using(List<Constraint> constraints, Conjunction pattern, List<Variable> used) {
        Map<Variable, Sort> sorts = new LinkedHashMap<>(pattern.sorts());
        used.forEach(mark -> sorts.put(mark, Sort.Values.INTEGER));
        return new Conjunction(constraints, sorts);
    }
}
