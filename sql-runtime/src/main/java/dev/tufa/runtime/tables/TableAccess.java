package dev.tufa.runtime.tables;

import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.tables.InstanceTable;
import dev.tufa.mapping.tables.StoredTable;
import dev.tufa.runtime.spi.Cursor;
import dev.tufa.runtime.spi.SqlSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Runs batched look-ups, inserts, updates and deletes on Tufa's tables in one session, and counts the rows written to
 * each table.
 */
public final class TableAccess {
    static final int PAGE = 5_000;

    private final SqlSession session;
    private final Function<SqlSession, StorageDialect> dialects;
    private final StorageDialect dialect;
    private final Map<StoredTable, Long> written = new LinkedHashMap<>();

    /**
     * A query for the rows with given keys.
     *
     * @param start the text up to the condition on the key, ending in {@code WHERE} or {@code AND}
     * @param ending the text after that condition
     */
    public record Search(String start, List<Column> key, String ending, List<Column> results) {
        /** Some columns of a table's rows. */
        public static Search of(String from, List<Column> key, List<Column> results) {
            return new Search("SELECT " + Sql.names(results) + " FROM " + from + " WHERE ", key, "", results);
        }

        public Search endingWith(String text) {
            return new Search(start, key, " " + text, results);
        }
    }

    public TableAccess(SqlSession session, Function<SqlSession, StorageDialect> dialects) {
        this.session = session;
        this.dialects = dialects;
        this.dialect = dialects.apply(session);
    }

    /** The same backend's tables, through another session. */
    public TableAccess through(SqlSession other) {
        return new TableAccess(other, dialects);
    }

    public SqlSession session() {
        return session;
    }

    public StorageDialect dialect() {
        return dialect;
    }

    /** How many rows of each table were inserted, updated or deleted. */
    public Map<StoredTable, Long> written() {
        return Collections.unmodifiableMap(written);
    }

    /** The rows whose key is one of the given ones, which must be distinct. */
    public List<Tuple> find(Search search, List<Tuple> keys) {
        List<Tuple> found = new ArrayList<>();
        SqlSession.RowReader<Tuple> reader = row -> Tuple.read(row, search.results());
        if (isArraySearch(search.key(), keys)) {
            String sql = search.start() + anyOf(search.key()) + search.ending();
            for (List<Tuple> page : pages(keys)) {
                found.addAll(session.list(sql, bindKeys(search.key(), page), reader));
            }
        } else {
            String sql = search.start() + Sql.matching(search.key()) + search.ending();
            for (Tuple key : keys) {
                found.addAll(session.list(sql, statement -> key.bind(statement, search.key()), reader));
            }
        }
        return found;
    }

    /** The same for values of one column, which may be text that is indexed by its prefix alone. */
    List<Tuple> findValues(Search search, List<Tuple> values) {
        Column column = search.key().get(0);
        Optional<String> prefix =
                session.dialect().indexedPrefix(Sql.name(column)).filter(any -> column.isUnbounded());
        if (prefix.isEmpty()) {
            return find(search, values);
        }
        String sql = search.start() + anyOf(search.key()) + " AND " + prefix.get() + " = ANY(ARRAY(SELECT "
                + session.dialect().indexedPrefix("wanted").orElseThrow() + " FROM "
                + session.dialect().unnest(List.of(session.dialect().arrayPlaceholder(column.type()))) + " AS wanted))"
                + search.ending();
        List<Tuple> found = new ArrayList<>();
        for (List<Tuple> page : pages(values)) {
            found.addAll(session.list(
                    sql,
                    statement -> {
                        bindKeys(search.key(), page).bind(statement);
                        session.dialect().bindArray(statement, 2, column.type(), Tuple.column(page, 0));
                    },
                    row -> Tuple.read(row, search.results())));
        }
        return found;
    }

    /** The first row of a query, if it has one. */
    public Optional<Tuple> first(String sql, List<Column> results) {
        return session
                .list(sql + " FETCH FIRST 1 ROW ONLY", SqlSession.Binder.NONE, row -> Tuple.read(row, results))
                .stream()
                .findFirst();
    }

    /** Whether a {@code FROM} clause, with any {@code WHERE}, has a row. */
    public boolean exists(String from) {
        return first("SELECT 1 FROM " + from, List.of()).isPresent();
    }

    /** Streams the rows of a query, a page at a time. */
    public void forEachPage(String sql, List<Column> results, Consumer<List<Tuple>> action) {
        try (Cursor<Tuple> rows = session.query(sql, SqlSession.Binder.NONE, row -> Tuple.read(row, results))) {
            List<Tuple> page = new ArrayList<>();
            for (Tuple row = rows.next(); row != null; row = rows.next()) {
                page.add(row);
                if (page.size() == PAGE) {
                    action.accept(page);
                    page = new ArrayList<>();
                }
            }
            if (!page.isEmpty()) {
                action.accept(page);
            }
        }
    }

    /** Inserts rows, and returns false if a unique index refused one. */
    public boolean insert(StoredTable table, List<Column> columns, List<Tuple> rows) {
        count(table, rows.size());
        return rows.isEmpty() || dialect.insert(table, columns, rows);
    }

    /** Copies rows inside the backend. */
    public void copy(StoredTable table, List<Column> columns, String query) {
        count(table, session.update(Sql.insertInto(table, columns) + query, SqlSession.Binder.NONE));
    }

    /**
     * Sets columns of instances' rows, and moves their version on.
     *
     * @param rows the new values, then the instance's identity
     * @return for each row, how many were changed
     */
    public int[] update(InstanceTable instanceTable, List<Column> columns, List<Tuple> rows) {
        count(instanceTable.table(), rows.size());
        String version = Sql.name(InstanceTable.VERSION);
        String sql = "UPDATE " + instanceTable.table().sql() + " SET " + version + " = COALESCE(" + version + ", 0) + 1"
                + Sql.join(columns, "", column -> ", " + Sql.name(column) + " = ?") + " WHERE "
                + Sql.matching(instanceTable.identity());
        return each(sql, Sql.concat(columns, instanceTable.identity()), rows);
    }

    /** Deletes the rows whose key is one of the given ones. */
    public void delete(StoredTable table, List<Column> key, List<Tuple> keys) {
        count(table, keys.size());
        String start = "DELETE FROM " + table.sql() + " WHERE ";
        if (isArraySearch(key, keys)) {
            pages(keys).forEach(page -> session.update(start + anyOf(key), bindKeys(key, page)));
        } else {
            each(start + Sql.matching(key), key, keys);
        }
    }

    private int[] each(String sql, List<Column> parameters, List<Tuple> rows) {
        if (rows.size() > 1 && dialect.searchesByArray()) {
            return session.batch(sql, rows, (statement, row) -> row.bind(statement, parameters));
        }
        return rows.stream()
                .mapToInt(row -> (int) session.update(sql, statement -> row.bind(statement, parameters)))
                .toArray();
    }

    private boolean isArraySearch(List<Column> key, List<Tuple> keys) {
        return keys.size() > 1
                && key.size() == 1
                && !(key.get(0).type() instanceof ColumnType.Mapped)
                && dialect.searchesByArray();
    }

    private String anyOf(List<Column> key) {
        return Sql.name(key.get(0)) + " = ANY("
                + session.dialect().arrayPlaceholder(key.get(0).type()) + ")";
    }

    private SqlSession.Binder bindKeys(List<Column> key, List<Tuple> keys) {
        return statement -> session.dialect().bindArray(statement, 1, key.get(0).type(), Tuple.column(keys, 0));
    }

    public void count(StoredTable table, long rows) {
        written.merge(table, rows, Long::sum);
    }

    /** A list cut into pieces of a size that suits one statement. */
    static <T> List<List<T>> pages(List<T> items) {
        List<List<T>> pages = new ArrayList<>();
        for (int start = 0; start < items.size(); start += PAGE) {
            pages.add(items.subList(start, Math.min(items.size(), start + PAGE)));
        }
        return pages;
    }
}
