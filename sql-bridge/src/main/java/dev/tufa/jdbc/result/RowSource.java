package dev.tufa.jdbc.result;

import dev.tufa.error.TufaException;
import dev.tufa.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stream of rows behind a result set. Its methods may throw {@link TufaException}.
 *
 * <p>A cell is null, a boxed number or boolean, a {@code BigDecimal}, a {@code String}, a {@code
 * java.time} object, a duration or struct {@link Value}, or a {@code List} of cells.
 */
public interface RowSource extends AutoCloseable {
    /** Moves to the next row, if there is one. */
    boolean next();

    /** A cell of the current row, counted from 0. */
    @Nullable
    Object cell(int column);

    /** The cell as an object of the Java API, such as a {@code Concept}, for {@code getObject(int, Class)}. */
    default @Nullable Object concept(int column) {
        return cell(column);
    }

    @Override
    default void close() {}

    /** Rows that are already in memory. */
    static RowSource of(List<@Nullable Object[]> rows) {
        return new RowSource() {
            private int position = -1;

            @Override
            public boolean next() {
                position++;
                return position < rows.size();
            }

            @Override
            public @Nullable Object cell(int column) {
                return rows.get(position)[column];
            }
        };
    }
}
