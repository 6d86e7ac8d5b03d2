package dev.tufa.runtime.spi;

import dev.tufa.value.ValueType;
import java.util.List;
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
}
