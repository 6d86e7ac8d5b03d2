package dev.tufa.runtime.spi;

import dev.tufa.value.ValueType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Brings rows that the runtime holds to one statement, on a backend that has a better way than a {@code VALUES} list. */
public interface Shipment extends AutoCloseable {
    /**
     * The values of one column, in their native encoding.
     *
     * @param list whether each cell is an {@code Object[]} of values of the type
     */
    record Cells(ValueType type, boolean list, List<@Nullable Object> cells) {}

    /**
     * A query for each table, which gives its rows until this is closed.
     *
     * @param tables each has at least one column
     * @param otherLength the characters in the rest of the statement
     */
    List<String> queries(List<List<Cells>> tables, int otherLength);

    /** Frees what the backend keeps for the rows, even if the query was stopped. It never fails, and may be repeated. */
    @Override
    void close();

    /** Opens a statement's rows, and closes its shipment, if it has one, as soon as they end, fail or are closed. */
    static <T> Cursor<T> during(@Nullable Shipment shipment, Supplier<Cursor<T>> opening) {
        if (shipment == null) {
            return opening.get();
        }
        Cursor<T> rows;
        try {
            rows = opening.get();
        } catch (RuntimeException | Error failure) {
            shipment.close();
            throw failure;
        }
        return new Cursor<>() {
            @Override
            public @Nullable T next() {
                T row = null;
                try {
                    row = rows.next();
                    return row;
                } finally {
                    if (row == null) {
                        close();
                    }
                }
            }

            @Override
            public void close() {
                try (shipment) {
                    rows.close();
                }
            }
        };
    }
}
