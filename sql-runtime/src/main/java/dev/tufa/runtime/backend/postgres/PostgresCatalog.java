package dev.tufa.runtime.backend.postgres;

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
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code pg_catalog}, which unlike the information schema shows constraints to an account that can only select. */
final class PostgresCatalog extends SqlCatalog {
    private static final String SCHEMAS = "SELECT nspname FROM pg_catalog.pg_namespace ORDER BY nspname";

    private static final String TABLES = """
            SELECT c.relname FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
            WHERE n.nspname = ? AND c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
            ORDER BY lower(c.relname), c.relname""";

    // Constraints do not reach the children of table inheritance, whose rows a SELECT returns too.
    private static final String TABLE = """
            SELECT wanted, c.oid, n.nspname, c.relname, coalesce(pg_catalog.obj_description(c.oid, 'pg_class'), ''),
              c.relkind IN ('p', 'm') OR (c.relkind = 'r'
                AND NOT EXISTS (SELECT 1 FROM pg_catalog.pg_inherits WHERE inhparent = c.oid)),
              c.relkind IN ('r', 'p'), c.relkind = 'p'
            FROM unnest(CAST(? AS text[])) AS wanted JOIN pg_catalog.pg_class c ON c.oid = pg_catalog.to_regclass(wanted)
            JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')""";

    // Old C libraries do not order C.UTF-8 by code point, so that is tried.
    private static final String COLUMNS = """
            SELECT a.attrelid, a.attname, a.atttypid, a.atttypmod,
              CASE WHEN NOT l.collisdeterministic THEN 'NONDETERMINISTIC'
                WHEN l.collname IN ('C', 'POSIX') OR (l.collname = 'default' AND EXISTS (
                  SELECT 1 FROM pg_catalog.pg_database d WHERE datname = pg_catalog.current_database()
                    AND coalesce(to_jsonb(d) ->> 'datlocprovider', 'c') <> 'i'
                    AND CASE WHEN datcollate IN ('C', 'POSIX') THEN true
                      WHEN datcollate ~* '^C[.]utf-?8$' AND pg_catalog.pg_encoding_to_char(encoding) = 'UTF8'
                      THEN convert_from(decode('f09f9880', 'hex'), pg_catalog.pg_encoding_to_char(encoding)) COLLATE "default"
                        > convert_from(decode('efbfbd', 'hex'), pg_catalog.pg_encoding_to_char(encoding)) END))
                THEN 'BY_CODE_POINT' ELSE 'BY_LANGUAGE' END,
              a.attnotnull, coalesce(pg_catalog.col_description(a.attrelid, a.attnum), ''),
              a.attidentity = 'a' OR a.attgenerated <> ''
            FROM pg_catalog.pg_attribute a LEFT JOIN pg_catalog.pg_collation l ON l.oid = a.attcollation
            WHERE a.attrelid = ANY(CAST(? AS oid[])) AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum""";

    // An expression in an index has no attribute, and gives a null name.
    private static final String INDEXES = """
            SELECT i.indrelid, i.indisprimary, i.indisunique, ARRAY(
              SELECT CAST(a.attname AS text) FROM unnest(CAST(i.indkey AS int2[])) WITH ORDINALITY k(number, place)
              LEFT JOIN pg_catalog.pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = k.number
              WHERE k.place <= i.indnkeyatts ORDER BY k.place)
            FROM pg_catalog.pg_index i WHERE i.indrelid = ANY(CAST(? AS oid[])) AND i.indisvalid AND i.indpred IS NULL
            ORDER BY i.indisprimary DESC, i.indexrelid""";

    // A key to a partitioned table has a copy for each partition, whose parent is on the same table.
    private static final String FOREIGN_KEYS = """
            SELECT c.conrelid, n.nspname, t.relname,
              ARRAY(SELECT CAST(a.attname AS text) FROM unnest(c.conkey) WITH ORDINALITY k(number, place)
                JOIN pg_catalog.pg_attribute a ON a.attrelid = c.conrelid AND a.attnum = k.number ORDER BY k.place),
              ARRAY(SELECT CAST(a.attname AS text) FROM unnest(c.confkey) WITH ORDINALITY k(number, place)
                JOIN pg_catalog.pg_attribute a ON a.attrelid = c.confrelid AND a.attnum = k.number ORDER BY k.place),
              c.convalidated AND NOT t.relrowsecurity AND NOT EXISTS (
                SELECT 1 FROM pg_catalog.pg_trigger g WHERE g.tgconstraint = c.oid AND g.tgenabled NOT IN ('O', 'A')),
              rn.nspname, r.relname, c.confdeltype <> 'a'
            FROM pg_catalog.pg_constraint c JOIN pg_catalog.pg_class t ON t.oid = c.confrelid
            JOIN pg_catalog.pg_namespace n ON n.oid = t.relnamespace
              LEFT JOIN pg_catalog.pg_class r ON t.relispartition AND r.oid = pg_catalog.pg_partition_root(t.oid)
              LEFT JOIN pg_catalog.pg_namespace rn ON rn.oid = r.relnamespace
            WHERE c.conrelid = ANY(CAST(? AS oid[])) AND c.contype = 'f' AND NOT EXISTS (
              SELECT 1 FROM pg_catalog.pg_constraint p WHERE p.oid = c.conparentid AND p.conrelid = c.conrelid)
            ORDER BY c.conkey, c.conname""";

    private static final String PARTITIONS = """
            SELECT parent, n.nspname, c.relname
            FROM unnest(CAST(? AS oid[])) AS parent, pg_catalog.pg_partition_tree(parent) AS tree
              JOIN pg_catalog.pg_class c ON c.oid = tree.relid JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
            WHERE tree.isleaf AND pg_catalog.has_schema_privilege(n.oid, 'USAGE') ORDER BY n.nspname, c.relname""";
    // The outer join gives one row of nulls, which have the column's type and collation.
    private static final String QUERY_COLUMN = """
            CAST(pg_catalog.pg_typeof(q.%1$s) AS oid), coalesce((SELECT collisdeterministic FROM pg_catalog.pg_collation
              WHERE oid = pg_catalog.to_regcollation(pg_catalog.pg_collation_for(CAST(q.%1$s AS text)))), true)""";

    private final PostgresTypes types = new PostgresTypes(this);

    private final Map<String, Optional<SqlTable>> described = new HashMap<>();

    private record Found(
            String wanted,
            long oid,
            Table.Named name,
            String comment,
            boolean constrained,
            boolean isBaseTable,
            boolean partitioned) {}

    private record Index(boolean primary, boolean unique, List<@Nullable String> columns) {}

    private record Output(String name, int modifier) {}

    PostgresCatalog(Connection connection) {
        super(connection, new NameSyntax(NameSyntax.Folding.ASCII_LOWER, false));
    }

    @Override
    public List<String> schemas() throws SQLException {
        return list(SCHEMAS, List.of(), row -> row.getString(1));
    }

    @Override
    public List<Table.Named> tables(String schema) throws SQLException {
        return list(TABLES, List.of(schema), row -> new Table.Named(List.of(schema, row.getString(1))));
    }

    @Override
    public Optional<SqlTable> table(List<String> name) throws SQLException {
        prefetch(List.of(name));
        return described.getOrDefault(new Table.Named(withoutDatabase(name)).fromItem(), Optional.empty());
    }

    @Override
    public void prefetch(Collection<List<String>> names) throws SQLException {
        Set<String> wanted = new LinkedHashSet<>();
        for (List<String> name : names) {
            List<String> parts = withoutDatabase(name);
            if (parts.size() <= 2) {
                wanted.add(new Table.Named(parts).fromItem());
            }
        }
        wanted.removeAll(described.keySet());
        if (wanted.isEmpty()) {
            return;
        }
        List<Found> found = run(
                TABLE,
                List.of((Object) wanted.toArray(String[]::new)),
                rows -> all(
                        rows,
                        row -> new Found(
                                row.getString(1),
                                row.getLong(2),
                                new Table.Named(List.of(row.getString(3), row.getString(4))),
                                row.getString(5),
                                row.getBoolean(6),
                                row.getBoolean(7),
                                row.getBoolean(8))));
        Set<Long> constrained =
                found.stream().filter(Found::constrained).map(Found::oid).collect(Collectors.toSet());
        Map<Long, List<SqlColumn>> columns = byTable(
                COLUMNS,
                found,
                row -> types.column(
                                row.getString(2),
                                row.getLong(3),
                                row.getInt(4),
                                PostgresTypes.Collation.valueOf(row.getString(5)))
                        .declared(
                                !(row.getBoolean(6) && constrained.contains(row.getLong(1))),
                                row.getBoolean(8),
                                row.getString(7)));
        Map<Long, List<Index>> indexes =
                byTable(INDEXES, found, row -> new Index(row.getBoolean(2), row.getBoolean(3), texts(row.getArray(4))));
        Map<Long, List<List<ForeignKey>>> foreignKeys =
                byTable(FOREIGN_KEYS, found, row -> foreignKeys(row, constrained.contains(row.getLong(1))));

        wanted.forEach(name -> described.put(name, Optional.empty()));
        for (Found table : found) {
            described.put(
                    table.wanted(),
                    Optional.of(describe(
                            table,
                            columns.getOrDefault(table.oid(), List.of()),
                            indexes.getOrDefault(table.oid(), List.of()),
                            foreignKeys.getOrDefault(table.oid(), List.of()).stream()
                                    .flatMap(List::stream)
                                    .toList())));
        }
        addKeysOfPartitions(found.stream().filter(Found::partitioned).toList());
    }

    /** A key to one partition also names rows of the whole table, though not ones that are sure to be unique. */
    private static List<ForeignKey> foreignKeys(ResultSet row, boolean constrained) throws SQLException {
        List<String> columns = texts(row.getArray(4));
        List<String> targetColumns = texts(row.getArray(5));
        ForeignKey key = new ForeignKey(
                columns,
                new Table.Named(List.of(row.getString(2), row.getString(3))),
                targetColumns,
                row.getBoolean(6) && constrained,
                row.getBoolean(9));
        return row.getString(7) == null
                ? List.of(key)
                : List.of(
                        key,
                        new ForeignKey(
                                columns,
                                new Table.Named(List.of(row.getString(7), row.getString(8))),
                                targetColumns,
                                false,
                                key.hasDeleteRule()));
    }

    private void addKeysOfPartitions(List<Found> partitioned) throws SQLException {
        if (partitioned.isEmpty()) {
            return;
        }
        Map<Long, List<List<String>>> leaves =
                byTable(PARTITIONS, partitioned, row -> List.of(row.getString(2), row.getString(3)));
        prefetch(leaves.values().stream().flatMap(List::stream).toList());
        for (Found parent : partitioned) {
            List<SqlTable> partitions = leaves.getOrDefault(parent.oid(), List.of()).stream()
                    .flatMap(
                            name -> described.getOrDefault(new Table.Named(name).fromItem(), Optional.empty()).stream())
                    .toList();
            described.computeIfPresent(
                    parent.wanted(), (name, table) -> table.map(found -> found.withKeysOf(partitions)));
        }
    }

    /** Runs a query for some tables, whose first column is a table's object id. */
    private <T> Map<Long, List<T>> byTable(String sql, List<Found> tables, Reader<T> reader) throws SQLException {
        long[] oids = tables.stream().mapToLong(Found::oid).toArray();
        return list(sql, List.of(oids), row -> Map.entry(row.getLong(1), reader.read(row))).stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private static SqlTable describe(
            Found table, List<SqlColumn> columns, List<Index> indexes, List<ForeignKey> foreignKeys) {
        List<String> primaryKey = List.of();
        List<List<String>> keys = new ArrayList<>();
        List<String> indexed = new ArrayList<>();
        for (Index index : indexes) {
            List<String> plain =
                    index.columns().stream().takeWhile(Objects::nonNull).toList();
            plain.stream().findFirst().ifPresent(indexed::add);
            if (index.primary()) {
                primaryKey = plain;
            }
            if (index.unique()
                    && table.constrained()
                    && plain.size() == index.columns().size()) {
                keys.add(plain);
            }
        }
        return new SqlTable(
                table.name(), table.isBaseTable(), table.comment(), columns, primaryKey, keys, indexed, foreignKeys);
    }

    private static List<String> texts(Array array) throws SQLException {
        return Arrays.asList((String[]) array.getArray());
    }

    @Override
    public SqlTable query(String sql) throws SQLException {
        String empty = "SELECT * FROM (" + sql + ") AS q WHERE 1 = 0";
        List<Output> outputs = run(empty, List.of(), PostgresCatalog::outputs);
        if (outputs.stream().map(Output::name).distinct().count() < outputs.size()) {
            throw new TufaException(ErrorCode.INVALID_MAPPING, "The query gives two columns the same name.")
                    .withHint("Rename one with AS.");
        }
        String select = outputs.stream()
                .map(output -> QUERY_COLUMN.formatted(Identifiers.quote(output.name())))
                .collect(Collectors.joining(", "));
        List<SqlColumn> columns = run(
                "SELECT " + select + " FROM (SELECT 1) AS one LEFT JOIN (" + empty + ") AS q ON true",
                List.of(),
                row -> {
                    row.next();
                    List<SqlColumn> described = new ArrayList<>();
                    for (Output output : outputs) {
                        int first = described.size() * 2 + 1;
                        described.add(types.column(
                                output.name(),
                                row.getLong(first),
                                output.modifier(),
                                row.getBoolean(first + 1)
                                        ? PostgresTypes.Collation.BY_LANGUAGE
                                        : PostgresTypes.Collation.NONDETERMINISTIC));
                    }
                    return described;
                });
        return SqlTable.withoutKeys(new Table.Query(sql), "", columns);
    }

    private static List<Output> outputs(ResultSet rows) throws SQLException {
        ResultSetMetaData metadata = rows.getMetaData();
        List<Output> outputs = new ArrayList<>();
        for (int index = 1; index <= metadata.getColumnCount(); index++) {
            int modifier = metadata.getColumnType(index) == Types.NUMERIC
                    ? PostgresTypes.numericModifier(metadata.getPrecision(index), metadata.getScale(index))
                    : -1;
            outputs.add(new Output(metadata.getColumnLabel(index), modifier));
        }
        return outputs;
    }

    @Override
    public String fragment(String text) {
        return SqlFragment.prepare(text, List.of("--"), "??");
    }

    @Override
    public boolean isRefusal(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return Stream.of("42", "22", "0A", "3F", "55000").anyMatch(state::startsWith);
    }
}
