package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A derived predicate, identified by its name.
 *
 * @param bound the positions that a caller must supply
 * @param single whether it has at most one row for any values of the bound positions
 */
public record Predicate(String name, Kind kind, List<Argument> arguments, List<Integer> bound, boolean single) {
    public Predicate {
        arguments = List.copyOf(arguments);
        bound = List.copyOf(bound);
    }

    /** Where a predicate's rows come from. */
    public enum Kind {
        /** The rows that the query is run on. */
        INPUT,
        /** A function, a stage, or a {@code not} or {@code try} block: it runs on the values of its bound positions. */
        FUNCTION,
        /** An {@code or} block: it runs on any positions from which each of its rules can bind the rest. */
        UNION,
        /** An operation that the backend cannot do. The JVM computes it for the values demanded. */
        EXTERNAL,
        /** An external predicate that has been given its demand. Its rule reads that, then does the operation. */
        COMPUTED,
        /** A subquery inside the rule that calls it, correlated on its bound positions. */
        NESTED,
        /** A finite relation, whose rules bind every position themselves. */
        RELATION,
        /** A relation that must be computed by a statement of its own, to keep the statement that reads it small. */
        STORED
    }

    /** What one position holds. */
    public record Argument(Sort sort, boolean optional) {
        public static Argument of(Slot slot) {
            return new Argument(slot.sort(), slot.optional());
        }
    }

    /** Whether the predicate has all its rows whatever its caller has bound. */
    public boolean isFinite() {
        return kind == Kind.INPUT || kind == Kind.RELATION || kind == Kind.STORED || kind == Kind.COMPUTED;
    }

    /** The positions from 0 up to a count. */
    public static List<Integer> positions(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    public int arity() {
        return arguments.size();
    }

    public Predicate copy(String newName, Kind newKind) {
        return new Predicate(newName, newKind, arguments, bound, single);
    }

    /** The items at the bound positions of a list that has one item for each position. */
    public <T> List<T> boundOf(List<T> items) {
        return bound.stream().map(items::get).toList();
    }

    /** The items at the other positions. */
    public <T> List<T> freeOf(List<T> items) {
        return IntStream.range(0, items.size())
                .filter(position -> !bound.contains(position))
                .mapToObj(items::get)
                .toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Predicate predicate && name.equals(predicate.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
