package dev.tufa.runtime.read;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.calcite.plan.Placeholder;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.typed.Datum;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives a statement's placeholders their values for one run, and holds the text to send with them. */
final class ParameterBinder implements SqlSession.Binder {
    final String text;
    private final List<Placeholder> placeholders;
    private final Run run;
    private final List<FeedRows> feeds = new ArrayList<>();

    /**
     * @param shipment what brings the feeds, if neither arrays nor {@code VALUES} do
     * @param usualText the statement's text with a {@code ?} for each placeholder
     * @param rows the rows of each of the statement's feeds
     */
    ParameterBinder(
            SqlStatement statement, String usualText, Run run, List<List<Datum[]>> rows, @Nullable Shipment shipment) {
        this.run = run;
        for (Feed feed : statement.feeds()) {
            feeds.add(new FeedRows(feed, rows.get(feeds.size()), run));
        }
        boolean arrays = run.dialect.has(Capability.ARRAY_PARAMETERS);
        ParameterisedSql<Placeholder> sql = arrays ? statement.sql() : withoutArrays(statement.sql(), shipment);
        this.text = arrays ? usualText : sql.text();
        this.placeholders = sql.placeholders();
        int most = run.dialect.capabilities().maxParameters();
        if (placeholders.size() > most) {
            throw new TufaException(
                            ErrorCode.BACKEND_LIMIT,
                            "The query needs " + placeholders.size()
                                    + " values in one statement, and the backend takes " + most + ".")
                    .withHint("Pass the values as rows of a 'given' stage, which has no such limit.");
        }
    }

    /** Writes into the text the feeds and the lists, which would otherwise be bound as arrays. */
    private ParameterisedSql<Placeholder> withoutArrays(
            ParameterisedSql<Placeholder> sql, @Nullable Shipment shipment) {
        ParameterisedSql.Builder<Placeholder> marks = new ParameterisedSql.Builder<>();
        Function<Placeholder, String> others = placeholder -> placeholder instanceof Placeholder.Column column
                        && column.shape().isList()
                ? new SqlLiterals(run).column(cell(column), column.shape(), column.column())
                : marks.mark(placeholder);
        List<Integer> sent = sql.placeholders().stream()
                .filter(Placeholder.Values.class::isInstance)
                .map(values -> ((Placeholder.Values) values).feed())
                .toList();
        Iterator<String> queries = (shipment == null
                        ? sent.stream().map(feed -> feeds.get(feed).asValues()).toList()
                        : shipment.queries(
                                sent.stream()
                                        .map(feed -> feeds.get(feed).asColumns())
                                        .toList(),
                                sql.text(others).length()))
                .iterator();
        return marks.build(sql.text(
                placeholder -> placeholder instanceof Placeholder.Values ? queries.next() : others.apply(placeholder)));
    }

    private @Nullable Datum cell(Placeholder.Column column) {
        Datum[] row =
                column instanceof Placeholder.Cell cell ? feeds.get(cell.feed()).onlyRow() : run.input.get(0);
        return row[column.position()];
    }

    @Override
    public void bind(PreparedStatement prepared) throws SQLException {
        for (int index = 0; index < placeholders.size(); index++) {
            bind(prepared, index + 1, placeholders.get(index));
        }
    }

    private void bind(PreparedStatement prepared, int index, Placeholder placeholder) throws SQLException {
        if (placeholder instanceof Placeholder.Literal literal) {
            ValueCodec.bind(
                    prepared, index, new ColumnType.Native(literal.type()), run.literals.get(literal.ordinal()));
        } else if (placeholder instanceof Placeholder.Column column) {
            bindCell(prepared, index, cell(column), column.shape(), column.column());
        } else if (placeholder instanceof Placeholder.Rows rows) {
            feeds.get(rows.feed()).bindColumn(prepared, index, rows);
        } else if (placeholder instanceof Placeholder.Buckets buckets) {
            prepared.setObject(index, feeds.get(buckets.feed()).bucketStarts());
        } else if (placeholder instanceof Placeholder.BucketCount count) {
            prepared.setLong(index, feeds.get(count.feed()).bucketCount());
        } else if (placeholder instanceof Placeholder.RowCount count) {
            prepared.setLong(index, feeds.get(count.feed()).rowCount());
        }
    }

    private void bindCell(PreparedStatement prepared, int index, @Nullable Datum cell, Shape shape, int column)
            throws SQLException {
        ColumnType type = new ColumnType.Native(shape.columns().get(column));
        if (!shape.isList()) {
            ValueCodec.bind(prepared, index, type, ShapeCodec.column(cell, shape, column, run.layout));
        } else if (cell == null) {
            prepared.setNull(index, Types.ARRAY);
        } else {
            run.dialect.bindArray(prepared, index, type, ShapeCodec.items(cell, shape, column, run.layout));
        }
    }
}
