package dev.tufa.error;

import org.jspecify.annotations.Nullable;

/**
 * The text of one query, and where that text begins in the file it came from.
 *
 * @param name a file name or a description such as "function ancestors"; null for a bare query
 * @param line the line of the first character, counted from 1
 * @param column the column of the first character, counted from 1 in code points
 */
public record Source(String text, @Nullable String name, int line, int column) {
    /** A query that stands alone. */
    public static Source of(String text) {
        return new Source(text, null, 1, 1);
    }

    /** Text that errors should attribute to {@code name}, such as a stored function's. */
    public static Source named(String name, String text) {
        return new Source(text, name, 1, 1);
    }

    /** Leaves the text out, since every node of a syntax tree refers to its source. */
    @Override
    public String toString() {
        return name == null ? "query" : name;
    }
}
