package dev.tufa.runtime.proof;

import dev.tufa.runtime.pipeline.Execution;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the witnesses of a block with calls. Each read runs the recursions that the block calls, so a read for each level
 * of a deep proof takes quadratic time. After a few levels, this therefore binds only the inputs that have stopped
 * changing, such as the start of a path, and keeps all the witnesses for later levels.
 */
final class WideningLookup {
    private static final int NARROW_LEVELS = 8;

    private final List<Slot> inputs;
    private final Lookup narrow;
    private final Function<List<Slot>, Lookup> lookups;
    private final List<Variable> variables;

    /** The inputs that the block can bind itself. */
    private final Predicate<Variable> bindable;

    private final Map<Variable, Set<@Nullable Datum>> seen = new HashMap<>();
    private final Set<List<@Nullable Datum>> read = new HashSet<>();
    private final Map<List<@Nullable Datum>, List<Cells>> witnesses = new HashMap<>();
    private int levels;
    private List<Slot> fixed = List.of();
    private @Nullable Lookup wide;

    /** @param lookups makes a look-up of the block that takes some of the inputs */
    WideningLookup(
            List<Slot> inputs, Lookup narrow, Function<List<Slot>, Lookup> lookups, Predicate<Variable> bindable) {
        this.inputs = inputs;
        this.narrow = narrow;
        this.lookups = lookups;
        this.bindable = bindable;
        variables = new RowType(inputs).variables();
    }

    /** The witnesses for each goal, whose cells are those of the inputs. */
    Map<Goal, List<Cells>> find(List<Goal> goals, Execution execution) {
        if (wide == null) {
            List<Slot> unchanged = inputs.stream()
                    .filter(slot -> !addsValues(slot.variable(), goals))
                    .toList();
            boolean canWiden = !unchanged.isEmpty()
                    && inputs.stream().allMatch(slot -> unchanged.contains(slot) || bindable.test(slot.variable()));
            if (++levels <= NARROW_LEVELS || !canWiden) {
                return narrow.find(goals, execution);
            }
            fixed = unchanged;
            wide = lookups.apply(fixed);
        }
        List<Variable> bound = new RowType(fixed).variables();
        List<Goal> unread = new ArrayList<>();
        for (Goal goal : goals) {
            List<@Nullable Datum> cells = Cells.of(variables, goal.cells).list(bound);
            if (read.add(cells)) {
                unread.add(new Goal(cells, 0));
            }
        }
        wide.find(unread, execution).values().stream()
                .flatMap(List::stream)
                .forEach(witness -> witnesses
                        .computeIfAbsent(witness.list(variables), key -> new ArrayList<>())
                        .add(witness));
        return goals.stream()
                .collect(Collectors.toMap(goal -> goal, goal -> witnesses.getOrDefault(goal.cells, List.of())));
    }

    private boolean addsValues(Variable input, List<Goal> goals) {
        int position = variables.indexOf(input);
        Set<@Nullable Datum> values = seen.computeIfAbsent(input, key -> new HashSet<>());
        int before = values.size();
        goals.forEach(goal -> values.add(goal.cells.get(position)));
        return values.size() > before;
    }
}
