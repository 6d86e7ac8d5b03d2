package dev.tufa.backend.trino;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.spi.Shipment;
import dev.tufa.runtime.spi.SqlSession;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings the rows that the runtime holds to one statement. They are written into it as JSON arrays, which Trino plans far faster than
 * {@code VALUES}. Those that would make it too long go into tables of the scratch schema.
 */
final class TrinoShipment implements Shipment {
    /** The characters that are left free for the statement's parameters and comments: a tenth. */
    private static final int RESERVE = 10;

    private final SqlSession session;
    private final @Nullable ScratchSchema scratch;
    private final int maxLength;
    private final List<String> created = new ArrayList<>();

    TrinoShipment(SqlSession session, @Nullable ScratchSchema scratch, int maxLength) {
        this.session = session;
        this.scratch = scratch;
        this.maxLength = maxLength;
    }

    @Override
    public List<String> queries(List<List<Cells>> tables, int otherLength) {
        List<JsonRows> rows = tables.stream().map(JsonRows::new).toList();
        String[] queries = new String[rows.size()];
        long room = room() - otherLength;
        // The smallest come first, so that the fewest need a table.
        for (int index : IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingLong(each -> rows.get(each).length()))
                .toList()) {
            JsonRows table = rows.get(index);
            queries[index] = table.length() <= room || table.size() == 0
                    ? table.query(0, table.size())
                    : "SELECT * FROM " + stored(table);
            room -= queries[index].length();
        }
        return List.of(queries);
    }

    private long room() {
        return (long) maxLength - maxLength / RESERVE;
    }

    private String stored(JsonRows rows) {
        if (scratch == null) {
            throw new TufaException(
                            ErrorCode.BACKEND_LIMIT,
                            String.format(
                                    Locale.ROOT,
                                    "The query must send Trino %,d rows that it has derived or was given, and they do not fit in a statement of maxQueryLength, %,d characters.",
                                    rows.size(),
                                    maxLength))
                    .withHint(
                            "Name a schema in which Tufa may keep them, as in ?scratchSchema=hive.scratch, or raise maxQueryLength and the cluster's query.max-length.");
        }
        String table = scratch.newName();
        // Noted first: the table may exist although its creation seemed to fail.
        created.add(table);
        scratch.create(table, rows.types());
        String insert = "INSERT INTO " + table + " ";
        int start = 0;
        while (start < rows.size()) {
            int end = rows.endWithin(start, room() - insert.length());
            session.execute(insert + rows.query(start, end));
            start = end;
        }
        // A catalog can be set to overwrite a table with each insert.
        long stored = session.list("SELECT COUNT(*) FROM " + table, SqlSession.Binder.NONE, row -> row.getLong(1))
                .get(0);
        if (stored != rows.size()) {
            throw new TufaException(
                            ErrorCode.STORAGE_FAILED,
                            "A table of the scratchSchema holds " + stored + " rows after " + rows.size()
                                    + " were inserted.")
                    .withHint("Name a schema in a catalog whose inserts append, and are seen at once.");
        }
        return table;
    }

    @Override
    public void close() {
        if (scratch != null) {
            created.forEach(scratch::drop);
        }
        created.clear();
    }
}
