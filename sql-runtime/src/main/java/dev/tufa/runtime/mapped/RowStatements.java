package dev.tufa.runtime.mapped;

import dev.tufa.mapping.codec.ValueCodec;
import dev.tufa.mapping.layout.Column;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.mapping.layout.Table;
import dev.tufa.runtime.spi.SqlSession;
import dev.tufa.runtime.tables.Sql;
import dev.tufa.runtime.tables.StorageDialect;
import dev.tufa.runtime.tables.Tuple;
import dev.tufa.runtime.tables.UserTableDialect;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and changes rows of a user's tables, for many given rows at once. The rows go as arrays in one statement,
 * except where the backend joins arrays badly; there a prepared statement finds or changes each stored row.
 */
public final class RowStatements {
    private static final int PAGE = 5_000;
    private static final String PLACE = "\"tufa place\"";
    private static final ColumnType INTEGER = new ColumnType.Native(ValueType.Primitive.INTEGER);
    private static final ColumnType TEXT = new ColumnType.Native(ValueType.Primitive.STRING);

    private final SqlSession session;
    private final UserTableDialect dialect;
    private final boolean takesArrays;
    private final boolean commits;

    /** A column, or an expression over a table's columns. */
    record Field(String sql, ColumnType type) {
        static List<Field> of(List<Column> columns) {
            return columns.stream()
                    .map(column -> new Field(Sql.name(column), column.type()))
                    .toList();
        }
    }

    /** The rows of a source that meet some conditions, and the fields by which they are found. */
    record Rows(Table.Source source, List<String> conditions, List<Field> key) {
        static Rows by(Table.Source source, List<Column> key) {
            return new Rows(source, List.of(), Field.of(key));
        }

        private String from() {
            return source.fromItem() + (source instanceof Table.Query ? " AS source" : "");
        }
    }

    public RowStatements(SqlSession session, StorageDialect storage) {
        this(session, storage.userTables(), storage.searchesByArray(), false);
    }

    private RowStatements(SqlSession session, UserTableDialect dialect, boolean takesArrays, boolean commits) {
        this.commits = commits;
        this.session = session;
        this.dialect = dialect;
        this.takesArrays = takesArrays;
    }

    RowStatements through(SqlSession other) {
        return new RowStatements(other, dialect, takesArrays, false);
    }

    /** The same, for the transaction's last insertion or update of one row. It commits if the row is written, and else fails. */
    RowStatements committing() {
        return new RowStatements(session, dialect, takesArrays, true);
    }

    private <T> List<T> changeReturning(String sql, SqlSession.Binder binder, SqlSession.RowReader<T> reader) {
        return commits
                ? session.updateAndCommit(
                        "WITH tufa_written AS (" + sql
                                + ") SELECT tufa_written.*, 1 / tufa_count.n FROM (SELECT COUNT(*) FROM tufa_written)"
                                + " AS tufa_count (n) LEFT JOIN tufa_written ON TRUE",
                        binder,
                        reader)
                : session.updateReturning(sql, binder, reader);
    }

    SqlSession session() {
        return session;
    }

    UserTableDialect dialect() {
        return dialect;
    }

    /** For each key, some fields of the rows that have it. */
    List<List<Tuple>> find(Rows rows, List<Tuple> keys, List<Field> results) {
        return find(rows, keys, results, "");
    }

    /** The same, and the rows are locked until the transaction ends. */
    List<List<Tuple>> lock(Rows rows, List<Tuple> keys, List<Field> results) {
        return find(rows, keys, results, " " + dialect.lockClause());
    }

    private List<List<Tuple>> find(Rows rows, List<Tuple> keys, List<Field> results, String ending) {
        Given given = new Given(rows.key(), keys, takesArrays);
        String sql = "SELECT " + (given.asArrays ? PLACE : "1")
                + results.stream().map(field -> ", " + field.sql()).collect(Collectors.joining())
                + " FROM " + rows.from() + given.table(", ") + where(rows, given, 0) + ending;
        List<List<Tuple>> found = new ArrayList<>(keys.size());
        given.send((binder, count) -> {
            int start = found.size() - 1;
            Stream.generate(() -> new ArrayList<Tuple>(1)).limit(count).forEach(found::add);
            session.list(sql, binder, row -> found.get(start + row.getInt(1)).add(read(row, 2, results)));
        });
        return found;
    }

    /**
     * Inserts rows, and returns some columns of each as the backend stored it.
     *
     * @param constants further columns, with the SQL literal of each
     */
    List<Tuple> insert(
            Table.Source table,
            List<Column> columns,
            Map<Column, String> constants,
            List<Tuple> rows,
            List<Column> returned) {
        Given given = new Given(Field.of(columns), rows, true);
        List<String> cells = new ArrayList<>(
                IntStream.range(0, columns.size()).mapToObj(given::assigned).toList());
        cells.addAll(constants.values());
        String list = String.join(", ", cells);
        String insert = "INSERT INTO " + table.fromItem()
                + (cells.isEmpty()
                        ? " DEFAULT VALUES"
                        : " (" + Sql.names(Sql.concat(columns, List.copyOf(constants.keySet()))) + ") "
                                + (given.asArrays
                                        ? "SELECT " + list + given.table(" FROM ")
                                        : "VALUES (" + list + ")"));
        List<Tuple> stored = new ArrayList<>();
        if (returned.isEmpty()) {
            change(insert, given);
        } else {
            String sql = dialect.returning(insert, Sql.names(returned));
            List<Field> results = Field.of(returned);
            given.send((binder, count) -> stored.addAll(changeReturning(sql, binder, row -> read(row, 1, results))));
        }
        return stored;
    }

    /**
     * Sets columns, and returns how many rows were changed.
     *
     * @param changes each the new values, and then the key
     */
    long update(Rows rows, List<Column> columns, Map<Column, String> constants, List<Tuple> changes) {
        Given given = new Given(Sql.concat(Field.of(columns), rows.key()), changes, takesArrays);
        StringJoiner settings = new StringJoiner(", ");
        for (int index = 0; index < columns.size(); index++) {
            settings.add(Sql.name(columns.get(index)) + " = " + given.assigned(index));
        }
        constants.forEach((column, literal) -> settings.add(Sql.name(column) + " = " + literal));
        return change(
                "UPDATE " + rows.from() + " SET " + settings + given.table(" FROM ")
                        + where(rows, given, columns.size()),
                given);
    }

    long delete(Rows rows, List<Tuple> keys) {
        Given given = new Given(rows.key(), keys, takesArrays);
        return change("DELETE FROM " + rows.from() + given.table(" USING ") + where(rows, given, 0), given);
    }

    private long change(String sql, Given given) {
        LongAdder changed = new LongAdder();
        given.send((binder, count) -> changed.add(
                commits
                        ? changeReturning(dialect.returning(sql, "1"), binder, row -> true)
                                .size()
                        : session.update(sql, binder)));
        return changed.sum();
    }

    private static String where(Rows rows, Given given, int offset) {
        StringJoiner conditions = new StringJoiner(" AND ", " WHERE ", "");
        for (int index = 0; index < rows.key().size(); index++) {
            conditions.add(rows.key().get(index).sql() + " = " + given.compared(offset + index));
        }
        rows.conditions().forEach(conditions::add);
        return conditions.toString();
    }

    private static Tuple read(ResultSet row, int first, List<Field> fields) throws SQLException {
        Tuple cells = new Tuple(fields.size());
        for (int index = 0; index < fields.size(); index++) {
            cells.set(
                    index, ValueCodec.read(row, first + index, fields.get(index).type()));
        }
        return cells;
    }

    /** Rows on their way to the backend. A user's column travels as an integer or as text, which every type can be read from. */
    private final class Given {
        private final List<Field> fields;
        private final List<ColumnType> carriers;
        private final List<Tuple> rows;
        private final boolean asArrays;

        Given(List<Field> fields, List<Tuple> rows, boolean mayUseArrays) {
            this.fields = fields;
            this.rows = rows;
            asArrays = mayUseArrays && rows.size() > 1 && !fields.isEmpty();
            carriers = fields.stream()
                    .map(field -> !(field.type() instanceof ColumnType.Mapped mapped)
                            ? field.type()
                            : mapped.valueType() == ValueType.Primitive.INTEGER ? INTEGER : TEXT)
                    .toList();
        }

        /** The arrays as a table after some lead, or nothing if the rows go one by one. */
        String table(String lead) {
            if (!asArrays) {
                return "";
            }
            return lead
                    + session.dialect()
                            .unnest(carriers.stream()
                                    .map(session.dialect()::arrayPlaceholder)
                                    .toList())
                    + IntStream.range(0, fields.size())
                            .mapToObj(this::cell)
                            .collect(Collectors.joining(", ", " WITH ORDINALITY AS tufa_given (", ", " + PLACE + ")"));
        }

        private String cell(int index) {
            return asArrays ? "\"tufa cell " + (index + 1) + "\"" : "?";
        }

        private ColumnType.@Nullable Mapped sentAsText(int index) {
            return carriers.get(index).equals(TEXT) && fields.get(index).type() instanceof ColumnType.Mapped mapped
                    ? mapped
                    : null;
        }

        String assigned(int index) {
            ColumnType.Mapped column = sentAsText(index);
            return column == null ? cell(index) : dialect.assigned(cell(index), column);
        }

        String compared(int index) {
            ColumnType.Mapped column = sentAsText(index);
            return column == null ? cell(index) : "CAST(" + cell(index) + " AS " + column.typeName() + ")";
        }

        private @Nullable Value carried(Tuple row, int index) {
            Value value = row.get(index);
            ColumnType.Mapped column = sentAsText(index);
            return value == null || column == null || value instanceof Value.StringValue
                    ? value
                    : Value.of(ColumnValues.text(value, column, dialect));
        }

        /** Gives the binder of each statement in turn, with the number of rows that it binds. */
        void send(ObjIntConsumer<SqlSession.Binder> statement) {
            int step = asArrays ? PAGE : 1;
            for (int start = 0; start < rows.size(); start += step) {
                List<Tuple> page = rows.subList(start, Math.min(rows.size(), start + step));
                statement.accept(prepared -> bind(prepared, page), page.size());
            }
        }

        private void bind(PreparedStatement statement, List<Tuple> page) throws SQLException {
            for (int index = 0; index < fields.size(); index++) {
                if (asArrays) {
                    List<@Nullable Value> values = new ArrayList<>(page.size());
                    for (Tuple row : page) {
                        values.add(carried(row, index));
                    }
                    session.dialect().bindArray(statement, index + 1, carriers.get(index), values);
                } else {
                    ValueCodec.bind(statement, index + 1, carriers.get(index), carried(page.get(0), index));
                }
            }
        }
    }
}
