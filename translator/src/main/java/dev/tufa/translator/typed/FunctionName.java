package dev.tufa.translator.typed;

/** Names a function within one query. Generated functions have a {@code #} in their names, so never clash. */
public record FunctionName(String name) implements Comparable<FunctionName> {
    private static final String HIDING = "#with";

    /** The name of a {@code with} function that hides a stored one. */
    public static FunctionName hiding(String stored) {
        return new FunctionName(stored + HIDING);
    }

    /** The name as a user wrote it. That of a generated function still has a {@code #}. */
    public String written() {
        return name.endsWith(HIDING) ? name.substring(0, name.length() - HIDING.length()) : name;
    }

    @Override
    public int compareTo(FunctionName other) {
        return name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
