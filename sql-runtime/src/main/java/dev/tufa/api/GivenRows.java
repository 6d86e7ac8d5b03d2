package dev.tufa.api;

import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The input of a {@code given} stage: named columns and any number of rows.
 *
 * <p>A cell is a {@link Concept}, a {@link Value}, a Java string, number, boolean or {@code
 * java.time} object, a {@link List} of those, a {@link Map} for a struct, or null for an empty
 * variable. Where an entity or relation is declared, a string is its iid.
 */
public final class GivenRows {
    private final List<String> columns;
    private final List<@Nullable Object[]> rows = new ArrayList<>();

    private GivenRows(List<String> columns) {
        this.columns = columns;
    }

    /** No rows yet, with these variables, named without the {@code $}. */
    public static GivenRows of(String... columns) {
        return new GivenRows(List.of(columns));
    }

    /** No rows yet, with these variables, named without the {@code $}. */
    public static GivenRows of(List<String> columns) {
        return new GivenRows(List.copyOf(columns));
    }

    /** Adds a row and returns this. The array is kept, not copied. */
    public GivenRows add(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(
                    "A row of " + cells.length + " cells does not fit the columns " + columns + ".");
        }
        rows.add(cells);
        return this;
    }

    public List<String> columns() {
        return columns;
    }

    public int size() {
        return rows.size();
    }

    public @Nullable Object cell(int row, int column) {
        return rows.get(row)[column];
    }
}
