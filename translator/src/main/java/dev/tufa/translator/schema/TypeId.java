package dev.tufa.translator.schema;

/**
 * The identity of an entity, relation, attribute or role type. Ids are allotted in definition
 * order, survive renames and are never reused.
 */
public record TypeId(int value) implements Comparable<TypeId> {
    /** The largest id. */
    public static final int MAX_VALUE = 65_535;

    public TypeId {
        if (value < 1 || value > MAX_VALUE) {
            throw new IllegalArgumentException("Type id out of range: " + value);
        }
    }

    @Override
    public int compareTo(TypeId other) {
        return Integer.compare(value, other.value);
    }

    @Override
    public String toString() {
        return "#" + value;
    }
}
