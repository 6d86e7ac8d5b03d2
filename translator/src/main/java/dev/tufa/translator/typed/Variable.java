package dev.tufa.translator.typed;

/**
 * A variable, unique by {@code id} in its query or function. Block-local variables that share a name are distinct.
 *
 * @param name the name without the {@code $}
 * @param named false for {@code $_} and for variables that the checker generated
 */
public record Variable(int id, String name, boolean named) implements Comparable<Variable> {
    @Override
    public int compareTo(Variable other) {
        return Integer.compare(id, other.id);
    }

    @Override
    public String toString() {
        return "$" + name;
    }
}
