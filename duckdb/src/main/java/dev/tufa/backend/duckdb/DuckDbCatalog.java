package dev.tufa.backend.duckdb;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlFragment;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the tables and views of a DuckDB file, and data files. */
final class DuckDbCatalog extends SqlCatalog {
    private static final NameSyntax NAMES = new NameSyntax(NameSyntax.Folding.NONE, true, true);
    private static final String HERE = " WHERE database_name = current_database()";
    private static final String SCHEMAS = "SELECT schema_name FROM duckdb_schemas()" + HERE + " ORDER BY 1";
    private static final String TABLES =
            "SELECT schema_name, table_name, COALESCE(comment, ''), TRUE FROM duckdb_tables()" + HERE
                    + " UNION ALL SELECT schema_name, view_name, COALESCE(comment, ''), FALSE FROM duckdb_views()"
                    + HERE + " AND NOT internal ORDER BY 1, 2";
    private static final String COMMENTS = "SELECT schema_name, table_name, column_name, comment FROM duckdb_columns()"
            + HERE + " AND comment IS NOT NULL";
    private static final String CONSTRAINTS =
            "SELECT schema_name, table_name, constraint_type, constraint_column_names, referenced_table, referenced_column_names FROM duckdb_constraints()"
                    + HERE + " AND constraint_type <> 'CHECK' ORDER BY constraint_index";

    private final DuckDbLocation location;
    private @Nullable Contents contents;

    private record Listed(Table.Named name, String comment, boolean isTable) {}

    private record Constraint(
            String kind, List<String> columns, @Nullable String target, List<String> targetColumns) {}

    /** All that the database declares. Each of DuckDB's catalog functions lists everything, so it is asked only once. */
    private record Contents(
            List<Listed> tables, Map<List<String>, String> comments, Map<List<String>, List<Constraint>> constraints) {}

    DuckDbCatalog(Connection connection) throws SQLException {
        super(connection, NAMES);
        location = connection.unwrap(ReadConnection.class).location();
    }

    @Override
    public boolean declaresKeys() {
        return false;
    }

    @Override
    protected boolean hasSavepoints() {
        return false;
    }

    @Override
    public Optional<String> currentSchema() throws SQLException {
        return location.folder().isPresent() ? folder(".") : super.currentSchema();
    }

    @Override
    public Optional<String> folder(String path) {
        String bare = NAMES.isPath(path) ? DataFiles.unquote(path) : path;
        return !bare.isEmpty()
                        && (location.bases().stream()
                                        .anyMatch(base -> new DataFiles(base)
                                                .existing(bare)
                                                .isPresent())
                                || (DataFiles.isGlob(bare)
                                        && DataFiles.formatOf(bare).isPresent()))
                ? Optional.of(DataFiles.quote(bare))
                : Optional.empty();
    }

    @Override
    public List<String> schemas() throws SQLException {
        return list(SCHEMAS, List.of(), row -> row.getString(1));
    }

    @Override
    public List<Table.Named> tables(String schema) throws SQLException {
        return NAMES.isPath(schema)
                ? filesAt(DataFiles.unquote(schema)).tables(DataFiles.unquote(schema))
                : contents().tables().stream()
                        .map(Listed::name)
                        .filter(name -> name.sqlSchema().equals(schema))
                        .toList();
    }

    @Override
    public Optional<SqlTable> table(List<String> name) throws SQLException {
        if (NAMES.isPath(name.get(0))) {
            return Optional.of(file(name.get(0)));
        }
        List<String> parts = withoutDatabase(name);
        Optional<Listed> found = parts.size() > 2
                ? Optional.empty()
                : find(
                        parts.size() == 2 ? parts.get(0) : super.currentSchema().orElse(""),
                        parts.get(parts.size() - 1));
        String written = String.join(".", name);
        if (found.isEmpty() && DataFiles.formatOf(written).isPresent()) {
            throw new TufaException(ErrorCode.INVALID_MAPPING, "There is no table or view '" + written + "'.")
                    .withHint("A file's name needs single quotes, as in @table(\"" + DataFiles.quote(written) + "\").");
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(describe(found.get()));
    }

    private SqlTable file(String quoted) throws SQLException {
        String path = DataFiles.unquote(quoted);
        DataFiles files = filesAt(path);
        DataFiles.Found found = files.find(path);
        FileReaders.Call call = new FileReaders(this).call(found);
        Table.Named source = new Table.Named(List.of(quoted, files.shortName(path)), call.fromItem());
        List<SqlColumn> columns = described(source);
        boolean isCsv = found.format() == DataFiles.Format.CSV;
        List<String> position = isCsv
                ? List.of("ordinality")
                : found.isOneFile() ? List.of("file_row_number") : List.of("filename", "file_row_number");
        if (isCsv && RowPositions.areFree(columns, position)) {
            source = new Table.Named(
                    source.qualifiedName(), call.withOrdinality().fromItem());
        }
        return RowPositions.add(SqlTable.withoutKeys(source, "", columns), position);
    }

    @Override
    public List<String> position(SqlTable table) {
        return RowPositions.of(table);
    }

    /** The files of the first folder in which a path or a glob finds any. */
    private DataFiles filesAt(String path) throws SQLException {
        List<DataFiles> candidates =
                location.bases().stream().map(DataFiles::new).toList();
        for (DataFiles files : candidates) {
            if (candidates.size() == 1
                    || files.existing(path).isPresent()
                    || (DataFiles.isGlob(path)
                            && !list("SELECT 1 FROM glob(?) LIMIT 1", List.of(files.glob(path)), row -> true)
                                    .isEmpty())) {
                return files;
            }
        }
        return candidates.get(0);
    }

    private Optional<Listed> find(String schema, String name) throws SQLException {
        return contents().tables().stream()
                .filter(table -> NAMES.matches(table.name().sqlSchema(), schema)
                        && NAMES.matches(table.name().name(), name))
                .findFirst();
    }

    private SqlTable describe(Listed table) throws SQLException {
        Table.Named name = table.name();
        Contents declared = contents();
        List<Constraint> constraints = declared.constraints().getOrDefault(name.qualifiedName(), List.of());
        List<SqlColumn> columns = columns(name).stream()
                .map(column -> column.declared(
                        !constraints.contains(new Constraint("NOT NULL", List.of(column.name()), null, List.of())),
                        false,
                        declared.comments().getOrDefault(List.of(name.sqlSchema(), name.name(), column.name()), "")))
                .toList();
        if (!table.isTable()) {
            return SqlTable.withoutKeys(name, table.comment(), columns);
        }
        List<String> primaryKey = List.of();
        List<List<String>> keys = new ArrayList<>();
        List<ForeignKey> foreignKeys = new ArrayList<>();
        for (Constraint constraint : constraints) {
            List<String> own = exact(constraint.columns(), columns);
            primaryKey = constraint.kind().equals("PRIMARY KEY") ? own : primaryKey;
            if (constraint.kind().equals("PRIMARY KEY") || constraint.kind().equals("UNIQUE")) {
                keys.add(own);
            }
            Listed target = constraint.target() == null
                    ? null
                    : find(name.sqlSchema(), constraint.target()).orElse(null);
            if (target != null) {
                foreignKeys.add(new ForeignKey(
                        own, target.name(), exact(constraint.targetColumns(), described(target.name())), true, false));
            }
        }
        SqlTable described = new SqlTable(
                name,
                true,
                table.comment(),
                columns,
                primaryKey,
                keys,
                keys.stream().map(key -> key.get(0)).toList(),
                foreignKeys);
        return primaryKey.isEmpty() ? RowPositions.add(described, List.of("rowid")) : described;
    }

    /** A constraint spells names as its definition did, in any case. */
    private static List<String> exact(List<String> names, List<SqlColumn> columns) {
        return names.stream()
                .map(name -> columns.stream()
                        .map(SqlColumn::name)
                        .filter(column -> NAMES.matches(column, name))
                        .findFirst()
                        .orElse(name))
                .toList();
    }

    private Contents contents() throws SQLException {
        if (contents == null) {
            Map<List<String>, String> comments = new HashMap<>();
            Map<List<String>, List<Constraint>> constraints = new HashMap<>();
            list(
                            COMMENTS,
                            List.of(),
                            row -> Map.entry(
                                    List.of(row.getString(1), row.getString(2), row.getString(3)), row.getString(4)))
                    .forEach(entry -> comments.put(entry.getKey(), entry.getValue()));
            list(
                            CONSTRAINTS,
                            List.of(),
                            row -> Map.entry(
                                    List.of(row.getString(1), row.getString(2)),
                                    new Constraint(row.getString(3), texts(row, 4), row.getString(5), texts(row, 6))))
                    .forEach(entry -> constraints
                            .computeIfAbsent(entry.getKey(), table -> new ArrayList<>())
                            .add(entry.getValue()));
            contents = new Contents(
                    list(
                            TABLES,
                            List.of(),
                            row -> new Listed(
                                    new Table.Named(List.of(row.getString(1), row.getString(2))),
                                    row.getString(3),
                                    row.getBoolean(4))),
                    comments,
                    constraints);
        }
        return contents;
    }

    private static List<String> texts(ResultSet row, int column) throws SQLException {
        return Stream.of((Object[]) row.getArray(column).getArray())
                .map(String::valueOf)
                .toList();
    }

    @Override
    public SqlTable query(String sql) throws SQLException {
        Table.Source source = new Table.Query(sql);
        return SqlTable.withoutKeys(source, "", columns(source));
    }

    /** The columns, as if none had a collation. */
    private List<SqlColumn> described(Table.Source source) throws SQLException {
        return list(
                "DESCRIBE SELECT * FROM " + source.fromItem(),
                List.of(),
                row -> column(row.getString(1), row.getString(2), false));
    }

    private static SqlColumn column(String name, String type, boolean collated) {
        return new SqlColumn(
                name,
                type.startsWith("ENUM") ? "enum" + type.substring(4) : type.toLowerCase(Locale.ROOT),
                DuckDbTypes.of(type, collated),
                DuckDbTypes.element(type)
                        .map(element -> DuckDbTypes.of(element, collated))
                        .orElse(null),
                true,
                false,
                "");
    }

    /** No catalog function shows a collation, so each column of text is asked how it compares. */
    private List<SqlColumn> columns(Table.Source source) throws SQLException {
        List<SqlColumn> columns = new ArrayList<>(described(source));
        List<SqlColumn> texts = columns.stream()
                .filter(column -> column.declaredType().matches("varchar(\\[\\d*])?"))
                .toList();
        if (texts.isEmpty()) {
            return columns;
        }
        String tests = texts.stream()
                .map(column -> "cast_to_type('a', %1$s) <= 'B' OR cast_to_type('\u00e1', %1$s) IN ('a', 'a\u0301')"
                        .formatted("here." + Identifiers.quote(column.name()) + (column.type() == null ? "[1]" : "")))
                .collect(Collectors.joining(", "));
        return run(
                "SELECT " + tests + " FROM (SELECT 1) LEFT JOIN (SELECT * FROM " + source.fromItem()
                        + " LIMIT 0) AS here ON TRUE",
                List.of(),
                row -> {
                    row.next();
                    for (int index = 0; index < texts.size(); index++) {
                        SqlColumn text = texts.get(index);
                        columns.set(
                                columns.indexOf(text),
                                column(
                                        text.name(),
                                        text.declaredType().toUpperCase(Locale.ROOT),
                                        row.getBoolean(index + 1)));
                    }
                    return columns;
                });
    }

    @Override
    public String elements(String from, String others, String array, String position) {
        return "SELECT " + others + ", UNNEST(here." + array + ") AS " + array + ", UNNEST(range(array_length(here."
                + array + "))) AS " + position + " FROM " + from;
    }

    @Override
    public String fragment(String text) {
        return SqlFragment.prepare(text, List.of("--"), "");
    }

    @Override
    public boolean isRefusal(SQLException failure) {
        return !Set.of("", "INTERRUPT", "Connection", "FATAL", "Out of Memory").contains(DuckDbErrors.kind(failure));
    }
}
