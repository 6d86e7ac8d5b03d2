package dev.tufa.translator.typed;

/** Names a function within one query. Generated functions have a {@code #} in their names, so never clash. */
public record FunctionName(String name) implements Comparable<FunctionName> {
    @Override
    public int compareTo(FunctionName other) {
        return name.compareTo(other.name);
    }

    @Override
    public String toString() {
        return name;
    }
}
