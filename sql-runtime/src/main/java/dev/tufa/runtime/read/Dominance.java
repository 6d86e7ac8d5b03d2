package dev.tufa.runtime.read;

import dev.tufa.translator.datalog.Change;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import dev.tufa.value.operation.Comparator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the rows of a relation by the dominances of its {@link Pruning}. */
record Dominance(List<List<Change>> ways) {

    /** Whether the first row makes the second needless. */
    boolean holds(Datum[] first, Datum[] second) {
        for (List<Change> changes : ways) {
            int position = 0;
            while (position < first.length && differs(first[position], changes.get(position), second[position])) {
                position++;
            }
            if (position == first.length) {
                return true;
            }
        }
        return false;
    }

    /** Whether the first cell differs from the second in this way. */
    static boolean differs(Datum first, Change change, Datum second) {
        if (!change.isOrdered()) {
            return change == Change.ANY || Objects.equals(first, second);
        }
        int order = first instanceof Datum.Items list
                ? Integer.compare(
                        list.items().size(), ((Datum.Items) second).items().size())
                : order(first, second);
        if (order == 0) {
            return !change.isStrict();
        }
        return (order < 0) == (change.weak() == Change.AT_MOST) && !isPrefix(first, second) && !isPrefix(second, first);
    }

    /** A total order, which makes the choice between equally good rows independent of the order of their arrival. */
    static int breakTie(List<@Nullable Datum> first, List<@Nullable Datum> second) {
        for (int index = 0; index < Math.min(first.size(), second.size()); index++) {
            Datum one = first.get(index);
            Datum other = second.get(index);
            int order = one == null || other == null ? Boolean.compare(one != null, other != null) : order(one, other);
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(first.size(), second.size());
    }

    private static int order(Datum first, Datum second) {
        if (first.equals(second)) {
            return 0;
        } else if (first instanceof Datum.Items one && second instanceof Datum.Items other) {
            return breakTie(new ArrayList<>(one.items()), new ArrayList<>(other.items()));
        } else if (first instanceof Datum.Plain one
                && second instanceof Datum.Plain other
                && one.value().type().isOrdered()) {
            return one.value() instanceof Value.IntegerValue left && other.value() instanceof Value.IntegerValue right
                    ? Long.compare(left.value(), right.value())
                    : Comparator.order(one.value(), other.value());
        } else if (first instanceof Datum.Instance one
                && one.identity() instanceof Identity.Native left
                && second instanceof Datum.Instance other
                && other.identity() instanceof Identity.Native right) {
            return Long.compare(left.id(), right.id());
        }
        return first.toString().compareTo(second.toString());
    }

    private static boolean isPrefix(Datum part, Datum whole) {
        return part instanceof Datum.Plain one
                && one.value() instanceof Value.StringValue start
                && whole instanceof Datum.Plain other
                && other.value() instanceof Value.StringValue text
                && text.value().startsWith(start.value());
    }
}
