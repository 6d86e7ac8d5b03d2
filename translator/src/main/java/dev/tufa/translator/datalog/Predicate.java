package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Slot;
import dev.tufa.translator.typed.Sort;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A derived predicate. Two predicates are equal if their names are.
 *
 * @param arguments what each position holds
 * @param bound the positions whose values a caller must supply
 * @param single whether it has at most one row for each value of the bound positions
 */
public record Predicate(String name, Kind kind, List<Argument> arguments, List<Integer> bound, boolean single) {
    public Predicate {
        arguments = List.copyOf(arguments);
        bound = List.copyOf(bound);
    }

    /**
     * How a predicate is evaluated. {@code FUNCTION}, {@code UNION} and {@code EXTERNAL} exist only until the magic-set
     * rewrite, which turns each into one of the kinds listed after them.
     */
    public enum Kind {
        /** The rows that the query is run on. */
        INPUT,
        /** A function, a stage, or a {@code not} or {@code try} block, which needs its bound positions supplied. */
        FUNCTION,
        /** An {@code or} block. Its bound positions are chosen for each call, from what the caller has bound. */
        UNION,
        /** An operation that the backend lacks, and the JVM must compute. */
        EXTERNAL,
        /** The results of an external operation. SQL finds the operands, and the JVM applies the last literal. */
        COMPUTED,
        /** A subquery inside the rule that calls it, correlated on its bound positions. */
        NESTED,
        /** A finite relation, whose rules bind every position themselves. */
        RELATION,
        /** A relation that is materialised by its own SQL statement, to keep the one that reads it small. */
        STORED
    }

    /** What a position or a variable holds: its sort, and whether it may be empty. */
    public record Argument(Sort sort, boolean optional) {
        public static Argument of(Slot slot) {
            return new Argument(slot.sort(), slot.optional());
        }
    }

    /** A predicate of kind {@code FUNCTION}, whose first positions are its parameters. */
    public static Predicate function(String name, List<Argument> arguments, int parameters, boolean single) {
        return new Predicate(name, Kind.FUNCTION, arguments, positions(parameters), single);
    }

    /** Whether all its rows can be computed without values from a caller. */
    public boolean isFinite() {
        return kind == Kind.INPUT || kind == Kind.RELATION || kind == Kind.STORED || kind == Kind.COMPUTED;
    }

    /** The positions from 0 to {@code count - 1}. */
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
        return except(bound, items);
    }

    /** The items of a list, except those at the given positions. */
    public static <T> List<T> except(Collection<Integer> positions, List<T> items) {
        return IntStream.range(0, items.size())
                .filter(position -> !positions.contains(position))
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

    /** Whether it is computed only for the values that its callers supply. */
    public boolean hasDemand() {
        return !isFinite() && !bound.isEmpty();
    }
}
