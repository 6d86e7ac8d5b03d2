package dev.tufa.runtime.backend.h2;

import dev.tufa.mapping.existing.catalog.ForeignKey;
import dev.tufa.mapping.existing.catalog.NameSyntax;
import dev.tufa.mapping.existing.catalog.SqlCatalog;
import dev.tufa.mapping.existing.catalog.SqlColumn;
import dev.tufa.mapping.existing.catalog.SqlFragment;
import dev.tufa.mapping.existing.catalog.SqlTable;
import dev.tufa.mapping.layout.Identifiers;
import dev.tufa.mapping.layout.Table;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTransientException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads H2's information schema and JDBC metadata. */
final class H2Catalog extends SqlCatalog {
    private static final String SCHEMAS = "SELECT SCHEMA_NAME FROM INFORMATION_SCHEMA.SCHEMATA ORDER BY SCHEMA_NAME";

    private static final String TABLES = """
            SELECT TABLE_SCHEMA, TABLE_NAME, COALESCE(REMARKS, ''), TABLE_TYPE = 'BASE TABLE' AND STORAGE_TYPE <> 'TABLE LINK'
            FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_TYPE NOT LIKE '%TEMPORARY'""";

    private static final String COLUMNS = """
            SELECT COLUMN_NAME, IS_NULLABLE = 'YES', COALESCE(REMARKS, ''),
              IS_GENERATED = 'ALWAYS' OR IDENTITY_GENERATION = 'ALWAYS'
            FROM INFORMATION_SCHEMA.COLUMNS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION""";

    private static final String ENFORCED = """
            SELECT CONSTRAINT_NAME FROM INFORMATION_SCHEMA.TABLE_CONSTRAINTS
            WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND ENFORCED = 'YES'""";

    /** One of these words in a string only costs a transaction. */
    private static final Pattern READS_TABLE = Pattern.compile("(?i)\\b(select|table)\\b");

    private boolean hidesTables;

    private record Found(Table.Named name, String comment, boolean constrained) {}

    private record Declared(String name, boolean nullable, boolean generated, String comment) {}

    /** One column of an index or a key. */
    private record Part(String whole, int position, String column, boolean unique) {}

    private record Reference(
            String constraint, String column, Table.Named target, String targetColumn, boolean hasDeleteRule) {}

    H2Catalog(Connection connection) throws SQLException {
        super(connection, names(connection.getMetaData()));
    }

    private static NameSyntax names(DatabaseMetaData metadata) throws SQLException {
        NameSyntax.Folding folding = NameSyntax.Folding.NONE;
        if (metadata.storesUpperCaseIdentifiers()) {
            folding = NameSyntax.Folding.UPPER;
        } else if (metadata.storesLowerCaseIdentifiers()) {
            folding = NameSyntax.Folding.LOWER;
        }
        return new NameSyntax(folding, !metadata.supportsMixedCaseQuotedIdentifiers());
    }

    @Override
    public List<String> schemas() throws SQLException {
        return list(SCHEMAS, List.of(), row -> row.getString(1));
    }

    @Override
    public List<Table.Named> tables(String schema) throws SQLException {
        return list(
                TABLES + " ORDER BY LOWER(REPLACE(TABLE_NAME, 'I', 'i')), TABLE_NAME",
                List.of(schema),
                row -> found(row).name());
    }

    private static Found found(ResultSet row) throws SQLException {
        return new Found(
                new Table.Named(List.of(row.getString(1), row.getString(2))), row.getString(3), row.getBoolean(4));
    }

    @Override
    public Optional<SqlTable> table(List<String> name) throws SQLException {
        List<String> parts = withoutDatabase(name);
        if (parts.size() > 2) {
            return Optional.empty();
        }
        List<String> qualified =
                parts.size() == 2 ? parts : List.of(currentSchema().orElse(""), parts.get(0));
        List<Found> found = list(TABLES + " AND TABLE_NAME = ?", qualified, H2Catalog::found);
        return found.isEmpty() ? Optional.empty() : Optional.of(describe(found.get(0)));
    }

    private SqlTable describe(Found table) throws SQLException {
        List<String> name = table.name().qualifiedName();
        List<Declared> declared = list(
                COLUMNS,
                name,
                row -> new Declared(
                        row.getString(1),
                        row.getBoolean(2) || !table.constrained(),
                        row.getBoolean(4),
                        row.getString(3)));
        String select = declared.stream()
                .map(column -> Identifiers.quote(column.name()))
                .collect(Collectors.joining(", "));
        List<SqlColumn> columns = columns(select, table.name().fromItem(), declared);
        if (!table.constrained()) {
            hidesTables = true;
            return SqlTable.withoutKeys(table.name(), table.comment(), columns);
        }
        List<String> primaryKey = all(
                        metadata().getPrimaryKeys(null, name.get(0), name.get(1)),
                        row -> new Part("", row.getInt("KEY_SEQ"), row.getString("COLUMN_NAME"), true))
                .stream()
                .sorted(Comparator.comparingInt(Part::position))
                .map(Part::column)
                .toList();
        List<Part> parts = all(
                metadata().getIndexInfo(null, name.get(0), name.get(1), false, true),
                row -> new Part(
                        row.getString("INDEX_NAME"),
                        row.getInt("ORDINAL_POSITION"),
                        row.getString("COLUMN_NAME"),
                        !row.getBoolean("NON_UNIQUE")));
        List<List<String>> keys = group(parts.stream().filter(Part::unique).toList(), Part::whole).stream()
                .map(index -> index.stream().map(Part::column).toList())
                .toList();
        List<String> indexed = parts.stream()
                .filter(part -> part.position() == 1)
                .map(Part::column)
                .toList();
        return new SqlTable(
                table.name(), true, table.comment(), columns, primaryKey, keys, indexed, foreignKeys(name, declared));
    }

    private List<ForeignKey> foreignKeys(List<String> name, List<Declared> declared) throws SQLException {
        List<Reference> references = all(
                metadata().getImportedKeys(null, name.get(0), name.get(1)),
                row -> new Reference(
                        row.getString("FK_NAME"),
                        row.getString("FKCOLUMN_NAME"),
                        new Table.Named(List.of(row.getString("PKTABLE_SCHEM"), row.getString("PKTABLE_NAME"))),
                        row.getString("PKCOLUMN_NAME"),
                        row.getInt("DELETE_RULE") != DatabaseMetaData.importedKeyNoAction));
        List<String> enforced = references.isEmpty() ? List.of() : list(ENFORCED, name, row -> row.getString(1));
        List<String> order = declared.stream().map(Declared::name).toList();
        return group(references, Reference::constraint).stream()
                .map(key -> new ForeignKey(
                        key.stream().map(Reference::column).toList(),
                        key.get(0).target(),
                        key.stream().map(Reference::targetColumn).toList(),
                        enforced.contains(key.get(0).constraint()),
                        key.get(0).hasDeleteRule()))
                .sorted(Comparator.comparingInt(
                        key -> order.indexOf(key.columns().get(0))))
                .toList();
    }

    private static <T> Collection<List<T>> group(List<T> items, Function<T, String> name) {
        return items.stream()
                .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    @Override
    public SqlTable query(String sql) throws SQLException {
        return SqlTable.withoutKeys(new Table.Query(sql), "", columns("*", "(" + sql + ") AS q", List.of()));
    }

    private List<SqlColumn> columns(String select, String from, List<Declared> declared) throws SQLException {
        return run("SELECT " + select + " FROM " + from + " WHERE 1 = 0", List.of(), rows -> {
            ResultSetMetaData metadata = rows.getMetaData();
            List<SqlColumn> columns = new ArrayList<>();
            for (int index = 1; index <= metadata.getColumnCount(); index++) {
                Declared column = declared.isEmpty()
                        ? new Declared(metadata.getColumnLabel(index), true, false, "")
                        : declared.get(index - 1);
                String type = metadata.getColumnTypeName(index);
                int precision = metadata.getPrecision(index);
                String first = Identifiers.quote(column.name()) + "[1]";
                columns.add(new SqlColumn(
                        column.name(),
                        type.toLowerCase(Locale.ROOT) + (type.equals("DECFLOAT") ? "(" + precision + ")" : ""),
                        H2Types.of(type, precision, metadata.getScale(index)),
                        type.endsWith(" ARRAY") && !select.endsWith("[1]")
                                ? columns(first, from, List.of()).get(0).type()
                                : null,
                        column.nullable(),
                        column.generated(),
                        column.comment()));
            }
            return columns;
        });
    }

    /** H2's {@code UNNEST} cannot refer to another table. The outer join keeps the range inside the loop over the rows. */
    @Override
    public String elements(String from, String others, String array, String position) {
        String within = "place.X <= COALESCE(CARDINALITY(here." + array + "), 0)";
        return "SELECT " + others + ", CASE WHEN " + within + " THEN here." + array + "[place.X] END AS " + array
                + ", place.X - 1 AS " + position + " FROM " + from + " LEFT JOIN SYSTEM_RANGE(1, "
                + H2Dialect.INSTANCE.capabilities().maxArrayLength() + ") AS place ON " + within;
    }

    @Override
    public String fragment(String text) {
        String fragment = SqlFragment.prepare(text, List.of("--", "//"), "");
        hidesTables |= READS_TABLE.matcher(fragment).find();
        return fragment;
    }

    /** For a view or a derived table, H2 takes only the tables of its {@code FROM}: no subquery's, and no inner view's. */
    @Override
    public boolean hidesTables() {
        return hidesTables;
    }

    @Override
    public boolean isRefusal(SQLException failure) {
        return !(failure instanceof SQLNonTransientConnectionException || failure instanceof SQLTransientException);
    }
}
