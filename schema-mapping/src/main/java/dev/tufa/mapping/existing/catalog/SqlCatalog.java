package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A backend's catalog, read through one connection. A statement that fails leaves its transaction usable. */
public abstract class SqlCatalog {
    private static final int PROBES_AT_ONCE = 200;
    private static final int SAMPLE_ROWS = 10_000;
    private static final int SAMPLE_SECONDS = 2;
    private static final String CANCELLED = "57014";

    private final Connection connection;
    private final NameSyntax names;

    /** Reads the current row of a result, or its metadata. */
    public interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }

    protected SqlCatalog(Connection connection, NameSyntax names) {
        this.connection = connection;
        this.names = names;
    }

    public final NameSyntax names() {
        return names;
    }

    /** The SQL schema in which an unqualified name is looked for first, if there is one. */
    public Optional<String> currentSchema() throws SQLException {
        return Optional.ofNullable(connection.getSchema());
    }

    /**
     * A folder of data files, by a name that {@link #tables} takes in place of an SQL schema's. It is nothing if the backend reads no
     * files, or the path leads to none.
     */
    public Optional<String> folder(String path) {
        return Optional.empty();
    }

    /** Every SQL schema, in order of name. */
    public abstract List<String> schemas() throws SQLException;

    /** The tables and views of an SQL schema, in order of name; partitions are not listed. */
    public abstract List<Table.Named> tables(String schema) throws SQLException;

    /** The SQL schemas among which a name of these parts is looked for. */
    public List<String> schemasAround(List<String> name) throws SQLException {
        return schemas();
    }

    /** The tables and views that a name of these parts may have been meant for. */
    public List<Table.Named> tablesAround(List<String> name) throws SQLException {
        List<Table.Named> all = new ArrayList<>();
        for (String schema : schemas()) {
            all.addAll(tables(schema));
        }
        return all;
    }

    /** The table or view that a statement would find under these exact name parts. */
    public abstract Optional<SqlTable> table(List<String> name) throws SQLException;

    /** Announces names that {@link #table} will be asked for, so that a server can describe them all at once. */
    public void prefetch(Collection<List<String>> names) throws SQLException {}

    /** The columns of a {@code SELECT}, which is not run. */
    public abstract SqlTable query(String sql) throws SQLException;

    /**
     * A query with a row for each element of an array column: some other columns, then the element, then its position
     * from 0. A row with a null element counts for nothing.
     *
     * @param from a table, under the alias {@code here}
     * @param others the start of the select list
     */
    public String elements(String from, String others, String array, String position) {
        return "SELECT " + others + ", item.content AS " + array + ", item.place - 1 AS " + position + " FROM " + from
                + ", UNNEST(here." + array + ") WITH ORDINALITY AS item (content, place)";
    }

    /** Whether a column is filled and unique in a view's first rows. It is false if they are slow to come. */
    public final boolean seemsToIdentify(Table.Named view, String column) throws SQLException {
        String sql = "SELECT COUNT(*) = COUNT(DISTINCT c) FROM (SELECT " + Identifiers.quote(column) + " AS c FROM "
                + view.fromItem() + " FETCH FIRST " + SAMPLE_ROWS + " ROWS ONLY) AS sample";
        Savepoint savepoint = savepoint();
        try (Statement statement = connection.createStatement()) {
            // On H2 the timeout is the session's.
            int usual = statement.getQueryTimeout();
            statement.setQueryTimeout(SAMPLE_SECONDS);
            try (ResultSet row = statement.executeQuery(sql)) {
                return row.next() && row.getBoolean(1);
            } finally {
                statement.setQueryTimeout(usual);
            }
        } catch (SQLException failure) {
            if (!isRefusal(failure) && !CANCELLED.equals(failure.getSQLState())) {
                throw failure;
            }
            if (savepoint != null) {
                connection.rollback(savepoint);
            }
            return false;
        }
    }

    /**
     * The columns that hold a row's position in a table or file that has no primary key, if the backend has any. They are among its
     * columns, and a proposed mapping uses them only where nothing else identifies a row.
     */
    public List<String> position(SqlTable table) {
        return List.of();
    }

    /** Whether the backend's tables usually declare their keys. If not, a proposed mapping looks for them in the rows. */
    public boolean declaresKeys() {
        return true;
    }

    /** The text of a query or a condition, ready to stand in parentheses. */
    public abstract String fragment(String text);

    /**
     * Whether the tables, queries and fragments seen so far may read tables that the backend leaves out of a
     * statement's snapshot, so that a read needs a transaction's.
     */
    public boolean hidesTables() {
        return false;
    }

    /** Has the backend check some {@code SELECT}s that have no {@code WHERE} yet, and the rights to run them. */
    public final void probe(List<String> selects) throws SQLException {
        for (int start = 0; start < selects.size(); start += PROBES_AT_ONCE) {
            run(
                    selects.stream()
                            .skip(start)
                            .limit(PROBES_AT_ONCE)
                            .map(select -> "SELECT 1 FROM (" + select + " WHERE 1 = 0) AS probe")
                            .collect(Collectors.joining(" UNION ALL ")),
                    List.of(),
                    ResultSet::next);
        }
    }

    /** Whether a failure is the statement's own fault, as opposed to the connection's or the server's. */
    public abstract boolean isRefusal(SQLException failure);

    /** Why the backend refused a statement, in one line and without the statement. */
    public static String reason(SQLException failure) {
        String line = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return line.replaceFirst("^ERROR: ", "")
                .replaceFirst("; SQL statement:.*", "")
                .replaceFirst("(?s)^(Syntax error) in SQL statement.*", "$1");
    }

    protected final DatabaseMetaData metadata() throws SQLException {
        return connection.getMetaData();
    }

    /** A name without the database's own name in front. */
    protected final List<String> withoutDatabase(List<String> name) throws SQLException {
        return name.size() == 3 && names.matches(name.get(0), connection.getCatalog()) ? name.subList(1, 3) : name;
    }

    public final <T> List<T> list(String sql, List<?> parameters, Reader<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, parameters.get(index));
            }
            return all(statement.executeQuery(), reader);
        }
    }

    protected static <T> List<T> all(ResultSet result, Reader<T> reader) throws SQLException {
        try (ResultSet rows = result) {
            List<T> items = new ArrayList<>();
            while (rows.next()) {
                items.add(reader.read(rows));
            }
            return items;
        }
    }

    /** Whether a statement that may fail needs a savepoint before it. If not, its failure must leave the connection usable. */
    protected boolean hasSavepoints() {
        return true;
    }

    private @Nullable Savepoint savepoint() throws SQLException {
        return hasSavepoints() && !connection.getAutoCommit() ? connection.setSavepoint() : null;
    }

    /** Runs a statement that holds a user's text or names, and so may fail. */
    public final <T> T run(String sql, List<?> parameters, Reader<T> reader) throws SQLException {
        Savepoint savepoint = savepoint();
        T result;
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, parameters.get(index));
            }
            try (ResultSet rows = statement.executeQuery()) {
                result = reader.read(rows);
            }
        } catch (SQLException failure) {
            if (savepoint != null && isRefusal(failure)) {
                connection.rollback(savepoint);
            }
            throw failure;
        }
        if (savepoint != null) {
            connection.releaseSavepoint(savepoint);
        }
        return result;
    }
}
