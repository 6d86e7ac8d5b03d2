package dev.tufa.backend.trino;

import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlFragment;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.io.Reader;
import java.sql.Connection;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Reads the information schemas of Trino's catalogs. A table of the connection's own catalog is named by its schema, and any other by
 * its catalog too. Trino reports no keys.
 */
final class TrinoCatalog extends SqlCatalog {
    private static final String COLUMNS =
            "SELECT table_name, column_name, data_type, is_nullable = 'YES', COALESCE(comment, '')"
                    + " FROM %s.information_schema.columns WHERE table_schema = ? AND table_name IN (%s) ORDER BY table_name, ordinal_position";
    private static final String COMMENTS =
            "SELECT table_name, comment FROM system.metadata.table_comments WHERE catalog_name = ? AND schema_name = ? AND comment IS NOT NULL";

    /** Trino looks up this many tables by name, and lists the whole schema for more. */
    private static final int NAMES_AT_ONCE = 100;

    private final Connection connection;
    private final Map<Name, List<SqlColumn>> columns = new HashMap<>();
    private final Map<Name, String> comments = new HashMap<>();

    private record Schema(String catalog, String name) {}

    private record Name(Schema schema, String table) {}

    TrinoCatalog(Connection connection) {
        super(connection, new NameSyntax(NameSyntax.Folding.LOWER, true));
        this.connection = connection;
    }

    @Override
    public List<String> schemas() throws SQLException {
        return connection.getCatalog() == null ? List.of() : schemasOf(connection.getCatalog());
    }

    @Override
    public List<String> schemasAround(List<String> name) throws SQLException {
        if (name.size() != 2) {
            return schemas();
        }
        String catalog = lower(name.get(0));
        return schemasOf(catalog).stream().map(schema -> catalog + "." + schema).toList();
    }

    private List<String> schemasOf(String catalog) throws SQLException {
        return ifPresent(
                "SELECT schema_name FROM " + Identifiers.quote(catalog)
                        + ".information_schema.schemata WHERE schema_name <> 'information_schema' ORDER BY 1",
                List.of(),
                row -> row.getString(1));
    }

    /** A warehouse can have thousands of schemas, so only the one that was named is searched. */
    @Override
    public List<Table.Named> tablesAround(List<String> name) throws SQLException {
        Optional<Name> resolved = resolve(name);
        return resolved.isEmpty() ? List.of() : tables(resolved.get().schema());
    }

    @Override
    public List<Table.Named> tables(String written) throws SQLException {
        String[] parts = written.split("\\.", 2);
        Schema schema = parts.length == 2
                ? new Schema(parts[0], parts[1])
                : new Schema(String.valueOf(connection.getCatalog()), written);
        list(
                        COMMENTS,
                        List.of(schema.catalog(), schema.name()),
                        row -> Map.entry(new Name(schema, row.getString(1)), row.getString(2)))
                .forEach(comment -> comments.put(comment.getKey(), comment.getValue()));
        return tables(schema);
    }

    private List<Table.Named> tables(Schema schema) throws SQLException {
        return ifPresent(
                "SELECT table_name FROM " + Identifiers.quote(schema.catalog())
                        + ".information_schema.tables WHERE table_schema = ? ORDER BY 1",
                List.of(schema.name()),
                row -> named(new Name(schema, row.getString(1))));
    }

    private Table.Named named(Name name) throws SQLException {
        List<String> parts = List.of(name.schema().catalog(), name.schema().name(), name.table());
        return new Table.Named(withoutDatabase(parts));
    }

    @Override
    public Optional<SqlTable> table(List<String> written) throws SQLException {
        prefetch(List.of(written));
        Optional<Name> name = resolve(written);
        List<SqlColumn> found = name.map(columns::get).orElse(List.of());
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(SqlTable.withoutKeys(
                        named(name.orElseThrow()), comments.getOrDefault(name.orElseThrow(), ""), found));
    }

    private Optional<Name> resolve(List<String> written) throws SQLException {
        int size = written.size();
        String catalog = size == 3 ? written.get(0) : connection.getCatalog();
        String schema = size > 1 ? written.get(size - 2) : connection.getSchema();
        return size > 3 || catalog == null || schema == null
                ? Optional.empty()
                : Optional.of(new Name(new Schema(lower(catalog), lower(schema)), lower(written.get(size - 1))));
    }

    @Override
    public void prefetch(Collection<List<String>> names) throws SQLException {
        Map<Schema, Set<String>> wanted = new LinkedHashMap<>();
        for (List<String> written : names) {
            resolve(written)
                    .filter(name -> !columns.containsKey(name))
                    .ifPresent(name -> wanted.computeIfAbsent(name.schema(), schema -> new TreeSet<>())
                            .add(name.table()));
        }
        for (Map.Entry<Schema, Set<String>> schema : wanted.entrySet()) {
            List<String> tables = List.copyOf(schema.getValue());
            for (int start = 0; start < tables.size(); start += NAMES_AT_ONCE) {
                describe(schema.getKey(), tables.subList(start, Math.min(tables.size(), start + NAMES_AT_ONCE)));
            }
        }
    }

    private void describe(Schema schema, List<String> tables) throws SQLException {
        List<Map.Entry<String, SqlColumn>> found = ifPresent(
                COLUMNS.formatted(
                        Identifiers.quote(schema.catalog()),
                        String.join(", ", Collections.nCopies(tables.size(), "?"))),
                Stream.concat(Stream.of(schema.name()), tables.stream()).toList(),
                row -> Map.entry(
                        row.getString(1),
                        TrinoTypes.column(row.getString(2), row.getString(3), row.getBoolean(4), row.getString(5))));
        for (String table : tables) {
            columns.put(
                    new Name(schema, table),
                    found.stream()
                            .filter(column -> column.getKey().equals(table))
                            .map(Map.Entry::getValue)
                            .toList());
        }
    }

    /** The rows of a query of a catalog's information schema, or none if there is no such catalog. */
    private <T> List<T> ifPresent(String sql, List<?> parameters, Reader<T> reader) throws SQLException {
        try {
            return list(sql, parameters, reader);
        } catch (SQLException failure) {
            if ("42P01".equals(failure.getSQLState())) {
                return List.of();
            }
            throw failure;
        }
    }

    @Override
    public SqlTable query(String sql) throws SQLException {
        return run("SELECT * FROM (" + sql + ") AS q LIMIT 0", List.of(), rows -> {
            ResultSetMetaData metadata = rows.getMetaData();
            List<SqlColumn> described = new ArrayList<>();
            for (int index = 1; index <= metadata.getColumnCount(); index++) {
                described.add(TrinoTypes.column(
                        lower(metadata.getColumnLabel(index)), metadata.getColumnTypeName(index), true, ""));
            }
            return SqlTable.withoutKeys(new Table.Query(sql), "", described);
        });
    }

    @Override
    public String fragment(String text) {
        return SqlFragment.prepare(text, List.of("--"), "");
    }

    @Override
    public boolean isRefusal(SQLException failure) {
        return TrinoErrors.isRefusal(failure);
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean declaresKeys() {
        return false;
    }
}
