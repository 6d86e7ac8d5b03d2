package dev.tufa.translator.schema;

/** An inclusive range of counts; {@code max} is {@link #UNBOUNDED} when there is no upper end. */
public record Cardinality(long min, long max) {
    public static final long UNBOUNDED = Long.MAX_VALUE;
    public static final Cardinality ANY = new Cardinality(0, UNBOUNDED);
    public static final Cardinality OPTIONAL = new Cardinality(0, 1);
    public static final Cardinality ONE = new Cardinality(1, 1);

    public boolean isBounded() {
        return max != UNBOUNDED;
    }

    public boolean allows(long count) {
        return min <= count && count <= max;
    }

    @Override
    public String toString() {
        return min + ".." + (isBounded() ? Long.toString(max) : "");
    }
}
