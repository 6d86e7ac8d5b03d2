package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.translator.typed.Datum;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills the holes of a statement for one run of it. */
final class Parameters implements SqlSession.Binder {
    private final SqlStatement statement;
    private final Run run;
    private final List<FeedRows> feeds;

    /** @param rows the rows of each of the statement's feeds */
    Parameters(SqlStatement statement, Run run, List<List<Datum[]>> rows) {
        int most = run.session.dialect().capabilities().maxParameters();
        if (statement.holes().size() > most) {
            throw new TufaException(
                            ErrorCode.BACKEND_LIMIT,
                            "The query needs " + statement.holes().size()
                                    + " values in one statement, and the backend takes " + most + ".")
                    .withHint("Pass the values as rows of a 'given' stage, which has no such limit.");
        }
        this.statement = statement;
        this.run = run;
        this.feeds = new ArrayList<>(rows.size());
        for (Feed feed : statement.feeds()) {
            feeds.add(new FeedRows(feed, rows.get(feeds.size()), run));
        }
    }

    @Override
    public void bind(PreparedStatement prepared) throws SQLException {
        for (int index = 0; index < statement.holes().size(); index++) {
            bind(prepared, index + 1, statement.holes().get(index));
        }
    }

    private void bind(PreparedStatement prepared, int index, Hole hole) throws SQLException {
        if (hole instanceof Hole.Literal literal) {
            ValueCodec.bind(
                    prepared, index, new ColumnType.Native(literal.type()), run.literals.get(literal.ordinal()));
        } else if (hole instanceof Hole.Input input) {
            bindCell(prepared, index, run.input.get(0)[input.position()], input.shape(), input.column());
        } else if (hole instanceof Hole.Cell cell) {
            bindCell(prepared, index, feeds.get(cell.feed()).onlyRow()[cell.position()], cell.shape(), cell.column());
        } else if (hole instanceof Hole.Rows rows) {
            feeds.get(rows.feed()).bindColumn(prepared, index, rows);
        } else if (hole instanceof Hole.Buckets buckets) {
            prepared.setObject(index, feeds.get(buckets.feed()).bucketStarts());
        } else if (hole instanceof Hole.BucketCount count) {
            prepared.setLong(index, feeds.get(count.feed()).bucketCount());
        } else if (hole instanceof Hole.RowCount count) {
            prepared.setLong(index, feeds.get(count.feed()).rowCount());
        }
    }

    private void bindCell(PreparedStatement prepared, int index, @Nullable Datum cell, Shape shape, int column)
            throws SQLException {
        ColumnType type = new ColumnType.Native(shape.columns().get(column));
        if (!shape.isList()) {
            ValueCodec.bind(prepared, index, type, Cells.column(cell, shape, column, run.layout));
        } else if (cell == null) {
            prepared.setNull(index, Types.ARRAY);
        } else {
            ValueCodec.bindArray(prepared, index, type, Cells.items(cell, shape, column, run.layout));
        }
    }
}
