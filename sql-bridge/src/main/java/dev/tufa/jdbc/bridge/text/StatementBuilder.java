package dev.tufa.jdbc.bridge.text;

import dev.tufa.api.Answers;
import dev.tufa.api.GivenRows;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.result.CellConversions;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Collects the SQL text and the parameter bindings of one execution, as its placeholders are expanded. */
public final class StatementBuilder implements SqlSession.Binder {
    private final @Nullable Object[] parameters;
    private final BiFunction<String, @Nullable GivenRows, Answers> steps;
    private final Shipper shipper;
    private final StringBuilder text = new StringBuilder();
    private final List<Binding> bindings = new ArrayList<>();
    private int fixedLength;

    /** Sets one {@code ?} of the backend's statement. */
    public interface Binding {
        void bind(PreparedStatement statement, int index) throws SQLException;
    }

    /** Gives the query for some rows, if the backend takes them as a {@link Shipment}. */
    public interface Shipper {
        Optional<String> ship(List<Shipment.Cells> columns, int otherLength);
    }

    public StatementBuilder(
            @Nullable Object[] parameters, BiFunction<String, @Nullable GivenRows, Answers> steps, Shipper shipper) {
        this.parameters = parameters;
        this.steps = steps;
        this.shipper = shipper;
    }

    /** The values that the caller bound to the parameters of the user's query. */
    public @Nullable Object[] parameters() {
        return parameters;
    }

    /** Runs a TypeQL query in the statement's transaction. */
    public Answers runStep(String query, @Nullable GivenRows given) {
        return steps.apply(query, given);
    }

    /** A query that gives these rows to the statement, unless they are to be bound as arrays. */
    public Optional<String> shipped(List<Shipment.Cells> columns) {
        return shipper.ship(columns, text.length() + fixedLength);
    }

    public void append(String sql) {
        text.append(sql);
    }

    /** Appends a {@code ?}. */
    public void parameter(Binding binding) {
        text.append('?');
        bindings.add(binding);
    }

    /** Appends a {@code ?} and binds a value to it. */
    public void cell(@Nullable Object cell) {
        if (cell instanceof List<?> items) {
            // The statement casts the array to its type.
            @Nullable
            Object[] texts = items.stream()
                    .map(item -> item == null ? null : CellConversions.text(plain(item)))
                    .toArray();
            parameter((statement, index) ->
                    statement.setArray(index, statement.getConnection().createArrayOf("text", texts)));
        } else {
            parameter((statement, index) -> statement.setObject(index, cell == null ? null : plain(cell)));
        }
    }

    private static Object plain(Object cell) {
        return cell instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : cell;
    }

    /** Expands a compiled statement's placeholders, and returns the SQL to execute. */
    public String expand(ParameterisedSql<BridgePlaceholder> sql) {
        if (sql.placeholders().isEmpty()) {
            return sql.pieces().get(0);
        }
        fixedLength = sql.pieces().stream().mapToInt(String::length).sum();
        sql.forEach(text::append, placeholder -> placeholder.fill(this));
        return text.toString();
    }

    @Override
    public void bind(PreparedStatement statement) throws SQLException {
        for (int index = 0; index < bindings.size(); index++) {
            bindings.get(index).bind(statement, index + 1);
        }
    }
}
