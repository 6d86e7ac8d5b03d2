package dev.tufa.runtime.read;

import dev.tufa.calcite.plan.Feed;
import dev.tufa.calcite.plan.Hole;
import dev.tufa.calcite.plan.Shape;
import dev.tufa.calcite.plan.SqlStatement;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.runtime.session.SqlSession;
import dev.tufa.translator.typed.Datum;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement, ready to run many times. */
final class Query {
    final SqlStatement statement;
    final String text;
    final RowDecoder decoder;

    Query(SqlStatement statement) {
        this.statement = statement;
        this.text = statement.text();
        this.decoder = new RowDecoder(statement.shapes());
    }

    SqlSession.Rows<Datum[]> open(Run run, List<Datum[]> delta) {
        return run.session.query(text, binder(run, delta), decoder);
    }

    SqlSession.Binder binder(Run run, List<Datum[]> delta) {
        int most = run.session.dialect().maxParameters();
        if (statement.holes().size() > most) {
            throw new TufaException(
                            ErrorCode.BACKEND_LIMIT,
                            "The query needs " + statement.holes().size()
                                    + " values in one statement, and the backend takes " + most + ".")
                    .withHint("Pass the values as rows of a 'given' stage, which has no such limit.");
        }
        List<FeedRows> feeds = new ArrayList<>(statement.feeds().size());
        for (Feed feed : statement.feeds()) {
            feeds.add(new FeedRows(feed, run.rows(feed, delta), run));
        }
        return prepared -> {
            for (int index = 0; index < statement.holes().size(); index++) {
                bind(prepared, index + 1, statement.holes().get(index), run, feeds, delta);
            }
        };
    }

    private static void bind(
            PreparedStatement prepared, int index, Hole hole, Run run, List<FeedRows> feeds, List<Datum[]> delta)
            throws SQLException {
        if (hole instanceof Hole.Literal literal) {
            ValueCodec.bind(
                    prepared, index, new ColumnType.Native(literal.type()), run.literals.get(literal.ordinal()));
        } else if (hole instanceof Hole.Input input) {
            bindCell(prepared, index, run.input.get(0)[input.position()], input.shape(), input.column(), run.layout);
        } else if (hole instanceof Hole.NewRow row) {
            bindCell(prepared, index, delta.get(0)[row.position()], row.shape(), row.column(), run.layout);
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

    private static void bindCell(
            PreparedStatement prepared, int index, @Nullable Datum cell, Shape shape, int column, Layout layout)
            throws SQLException {
        ColumnType type = new ColumnType.Native(shape.columns().get(column));
        if (!shape.isList()) {
            ValueCodec.bind(prepared, index, type, Cells.column(cell, shape, column, layout));
        } else if (cell == null) {
            prepared.setNull(index, Types.ARRAY);
        } else {
            ValueCodec.bindArray(prepared, index, type, Cells.items(cell, shape, column, layout));
        }
    }
}
