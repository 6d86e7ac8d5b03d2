package dev.tufa.translator.typed;

/** Names a function within one query. Functions that the checker makes up have unspellable names. */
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
