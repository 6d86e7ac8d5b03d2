package dev.tufa.calcite.lower;

import dev.tufa.calcite.block.Binding;
import dev.tufa.calcite.block.Block;
import dev.tufa.calcite.block.Context;
import dev.tufa.calcite.block.Derived;
import dev.tufa.calcite.block.Environment;
import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.scalar.Scalars;
import dev.tufa.translator.datalog.Expressions;
import dev.tufa.translator.datalog.Modifier;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Reducer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexNode;

/** Narrows the rows under a limit, a {@code min} or a {@code max} so that the database can stop early, by an index. */
final class FirstRows {
    private FirstRows() {}

    /** Distinct rows, among which are all those of the window's slice. */
    static Environment ofSlice(Environment rows, Modifier.Window window, List<Variable> kept) {
        Modifier.Slice slice = window.slice();
        boolean repeats = !window.ignoresRepeats() && !rows.isKey(kept);
        if (window.order().isEmpty() && window.ties() == Modifier.Ties.ANY) {
            Block block = rows.block;
            // H2 computes a whole derived table before it takes its first row.
            if (!repeats
                    && rows.context.dialect.has(Capability.NESTED_LOOPS_ONLY)
                    && block.sources().size() == 1
                    && block.conditions.isEmpty()) {
                block.sources().get(0).enough = upTo(slice);
            }
            return repeats ? Enclosure.distinct(rows, kept, upTo(slice)) : rows;
        }
        if (rows.context.optimise && upTo(slice).isLimited() && !window.order().isEmpty()) {
            List<Ordering.Key> keys = Ordering.of(rows, window);
            Variable first = window.order().get(0).variable();
            if (repeats) {
                return isOrderedByUnit(rows, first)
                        ? byUnit(rows, first, keys, upTo(slice), true, kept)
                        : sorted(rows, keys, upTo(slice), true, kept);
            }
        }
        return repeats ? Enclosure.distinct(rows, kept, Modifier.Slice.ALL) : rows;
    }

    /** The head of the rows that {@link #ofSlice} gave, sorted and sliced. */
    static Derived sort(
            Environment rows, Modifier.Window window, List<Binding> head, List<Shape> shapes, List<String> names) {
        List<Ordering.Key> keys = keysFor(head, rows, window);
        Variable first = window.order().isEmpty() ? null : window.order().get(0).variable();
        if (first == null || head.isEmpty() || !window.slice().isLimited() || !isOrderedByUnit(rows, first)) {
            return Windowing.sort(rows, keys, window.slice(), false, head, shapes, names);
        }

        // In the select list, the check runs only for the rows that the index gives.
        RexNode check = rows.context.scalars.checkUnitOrder(rows.get(first).first());
        List<Binding> checked = new ArrayList<>(head);
        checked.set(
                0,
                head.get(0)
                        .map(
                                head.get(0).sort(),
                                head.get(0).nullable(),
                                (column, type) -> rows.context.rex.when(check, column)));
        return Windowing.sort(rows, byIndex(rows, first, keys), window.slice(), false, checked, shapes, names)
                .withKeys(Derived.of(rows.block, head, shapes, names).keys());
    }

    /** Ties need no breaking where the keys are all that is selected, since rows that tie are then the same. */
    private static List<Ordering.Key> keysFor(List<Binding> head, Environment rows, Modifier.Window window) {
        if (!rows.context.optimise || window.order().isEmpty() || window.ties() == Modifier.Ties.RANDOM) {
            return Ordering.of(rows, window);
        }
        List<Ordering.Key> own = Ordering.of(rows, window.order(), Modifier.Ties.ANY, window);
        Set<RexNode> sorted = own.stream().map(Ordering.Key::expression).collect(Collectors.toSet());
        boolean selectsOnlyKeys = head.stream()
                .allMatch(binding -> !rows.context.shape(binding.sort()).tagged()
                        && sorted.containsAll(
                                binding.identity().stream().map(Scalars::column).toList()));
        return selectsOnlyKeys ? own : Ordering.of(rows, window);
    }

    private static List<Ordering.Key> byIndex(Environment rows, Variable text, List<Ordering.Key> keys) {
        RexNode column = Scalars.column(rows.get(text).first());
        Ordering.Key exact = keys.get(0);
        List<Ordering.Key> byIndex = new ArrayList<>(keys);
        byIndex.set(
                0,
                new Ordering.Key(
                        exact.descending() ? rows.context.scalars.fromGreatest(column) : column,
                        exact.descending(),
                        exact.nullable()));
        return byIndex;
    }

    private static Modifier.Slice upTo(Modifier.Slice slice) {
        long end = slice.offset() + slice.limit();
        return slice.isLimited() && end >= 0 ? Modifier.Slice.ALL.take(end) : Modifier.Slice.ALL;
    }

    private static Environment sorted(
            Environment rows, List<Ordering.Key> keys, Modifier.Slice slice, boolean distinct, List<Variable> kept) {
        return Enclosure.of(
                rows, kept, (row, shapes, names) -> Windowing.sort(rows, keys, slice, distinct, row, shapes, names));
    }

    /** Whether the variable is text that an index holds in the order of UTF-16 units, and the dialect is optimistic. */
    private static boolean isOrderedByUnit(Environment rows, Variable variable) {
        Binding text = rows.get(variable);
        return rows.context.scalars.trustsUnitOrder()
                && ExpressionLowering.values(text).keySet().equals(Set.of(ValueType.Primitive.STRING))
                && rows.context.scalars.isBareText(text.first())
                && rows.block.leadsWithIndexOn(Scalars.column(text.first()));
    }

    /** If each of the first rows by unit compares alike in both orders, they are the first by code point too. */
    private static Environment byUnit(
            Environment rows,
            Variable variable,
            List<Ordering.Key> keys,
            Modifier.Slice slice,
            boolean distinct,
            List<Variable> kept) {
        Scalars scalars = rows.context.scalars;
        Environment first = sorted(rows, byIndex(rows, variable, keys), slice, distinct, kept);
        first.block.require(scalars.checkUnitOrder(first.get(variable).first()));
        return first;
    }

    /**
     * The rows that a {@code min} or {@code max} without groups needs. H2 takes it from the end of an index only in a
     * query with no condition at all, but follows an index for {@code ORDER BY} under any.
     */
    static Environment ofExtreme(Environment rows, Modifier.Aggregate aggregate, List<Variable> partition) {
        Context context = rows.context;
        List<Optional<Variable>> arguments = aggregate.reductions().stream()
                .map(reduction -> Optional.ofNullable(reduction.argument()).flatMap(Expressions::asVariable))
                .distinct()
                .toList();
        if (!context.optimise
                || !context.dialect.has(Capability.NESTED_LOOPS_ONLY)
                || !aggregate.ignoresRepeats()
                || !partition.isEmpty()
                || !aggregate.groups().isEmpty()
                || arguments.size() != 1
                || arguments.get(0).isEmpty()) {
            return rows;
        }
        Variable variable = arguments.get(0).get();
        Binding value = rows.get(variable);
        RexNode column = Scalars.column(value.first());
        if (value.nullable() || value.parts().size() != 1 || !rows.block.leadsWithIndexOn(column)) {
            return rows;
        }
        boolean text = isOrderedByUnit(rows, variable);
        if (!text
                && rows.block.items.size() == 1
                && Set.of(context.rex.isNotNull(column)).containsAll(rows.block.conditions)) {
            rows.block.conditions.clear();
            return rows;
        } else if (aggregate.reductions().size() > 1) {
            return rows;
        }
        boolean greatest = aggregate.reductions().get(0).reducer() == Reducer.MAX;
        List<Ordering.Key> keys =
                Ordering.of(rows, List.of(new Stage.Key(variable, greatest)), Modifier.Ties.ANY, aggregate);
        Modifier.Slice one = Modifier.Slice.ALL.take(1);
        return text
                ? byUnit(rows, variable, keys, one, false, List.of(variable))
                : sorted(rows, keys, one, false, List.of(variable));
    }
}
