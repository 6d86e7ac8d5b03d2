package dev.tufa.jdbc.metadata;

import dev.tufa.jdbc.backend.BridgeBackends;
import dev.tufa.jdbc.bridge.Bridge;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeTable;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.storage.UnfoldedTable;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.runtime.spi.TransactionContext;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Describes the bridge's tables, their columns, keys and indexes. */
abstract class TableMetaData extends AbsentMetaData {
    private static final int DECIMAL_RADIX = 10;

    private final Transactions transactions;

    TableMetaData(Transactions transactions) {
        this.transactions = transactions;
    }

    final String sqlSchema() {
        return transactions.database().name();
    }

    final <T> T inspect(Function<TransactionContext, T> work) throws SQLException {
        if (getConnection().isClosed()) {
            throw JdbcErrors.connectionClosed();
        }
        return JdbcErrors.call(() -> transactions.inspect(work));
    }

    final BridgeCatalog catalog() throws SQLException {
        return inspect(context -> Bridge.of(context).catalog());
    }

    /** Whether a catalog name and a schema pattern select the one schema. */
    final boolean selects(@Nullable String catalog, @Nullable String schema) {
        return SearchPattern.names(catalog, BridgeCatalog.CATALOG) && SearchPattern.matches(schema, sqlSchema());
    }

    private List<BridgeTable> tablesLike(@Nullable String catalog, @Nullable String schema, @Nullable String pattern)
            throws SQLException {
        return catalog().tables().stream()
                .filter(table -> selects(catalog, schema) && SearchPattern.matches(pattern, table.name()))
                .toList();
    }

    private boolean isNamed(
            @Nullable String catalog, @Nullable String schema, @Nullable String argument, String table) {
        return selects(catalog, null)
                && SearchPattern.names(schema, sqlSchema())
                && SearchPattern.names(argument, table);
    }

    private List<BridgeTable> tablesNamed(@Nullable String catalog, @Nullable String schema, @Nullable String name)
            throws SQLException {
        return catalog().tables().stream()
                .filter(table -> isNamed(catalog, schema, name, table.name()))
                .toList();
    }

    static @Nullable String remarks(String doc) {
        return doc.isEmpty() ? null : doc;
    }

    static @Nullable Integer scale(JdbcType type) {
        return type.scale() > 0 || type.equals(JdbcType.BIGINT) ? type.scale() : null;
    }

    static @Nullable Integer radix(JdbcType type) {
        return type.isNumeric() ? DECIMAL_RADIX : null;
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalog, @Nullable String schema, @Nullable String pattern, String @Nullable [] types)
            throws SQLException {
        MetadataTable result = new MetadataTable("""
        TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME
        SELF_REFERENCING_COL_NAME REF_GENERATION""");
        for (BridgeTable table : tablesLike(catalog, schema, pattern)) {
            String type = table.isView() ? "VIEW" : "TABLE";
            if (types == null || Arrays.stream(types).anyMatch(type::equalsIgnoreCase)) {
                result.row()
                        .setName("TABLE", sqlSchema(), table.name())
                        .set("TABLE_TYPE", type)
                        .set("REMARKS", remarks(table.remarks()));
            }
        }
        return result.sortedBy("TABLE_TYPE");
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String tables, @Nullable String pattern)
            throws SQLException {
        MetadataTable result = new MetadataTable("""
        TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
        DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS COLUMN_DEF SQL_DATA_TYPE:int SQL_DATETIME_SUB:int
        CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE
        SOURCE_DATA_TYPE:short IS_AUTOINCREMENT IS_GENERATEDCOLUMN""");
        for (BridgeTable table : tablesLike(catalog, schema, tables)) {
            for (BridgeColumn column : table.columns()) {
                JdbcType type = column.type();
                if (SearchPattern.matches(pattern, column.name())) {
                    result.row()
                            .setName("TABLE", sqlSchema(), table.name())
                            .set("COLUMN_NAME", column.name())
                            .set("DATA_TYPE", type.code())
                            .set("TYPE_NAME", type.name())
                            .set("COLUMN_SIZE", type.precision())
                            .set("DECIMAL_DIGITS", scale(type))
                            .set("NUM_PREC_RADIX", radix(type))
                            .set("NULLABLE", column.nullable() ? columnNullable : columnNoNulls)
                            .set("REMARKS", remarks(column.remarks()))
                            .set("CHAR_OCTET_LENGTH", type.isText() ? type.precision() : null)
                            .set("ORDINAL_POSITION", table.columns().indexOf(column) + 1)
                            .set("IS_NULLABLE", column.nullable() ? "YES" : "NO")
                            .set("IS_AUTOINCREMENT", "NO")
                            .set("IS_GENERATEDCOLUMN", "NO");
                }
            }
        }
        return result.result();
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalog, @Nullable String schema, @Nullable String name)
            throws SQLException {
        MetadataTable result = new MetadataTable("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ:short PK_NAME");
        for (BridgeTable table : tablesNamed(catalog, schema, name)) {
            for (String column : table.primaryKey()) {
                result.row()
                        .setName("TABLE", sqlSchema(), table.name())
                        .set("COLUMN_NAME", column)
                        .set("KEY_SEQ", table.primaryKey().indexOf(column) + 1)
                        .set("PK_NAME", primaryKeyName(table.name()));
            }
        }
        return result.sortedBy("TABLE_NAME", "COLUMN_NAME");
    }

    private static String primaryKeyName(String table) {
        return table + "_pkey";
    }

    @Override
    public ResultSet getBestRowIdentifier(
            @Nullable String catalog, @Nullable String schema, String name, int scope, boolean nullable)
            throws SQLException {
        MetadataTable result = new MetadataTable(ROW_COLUMNS);
        for (BridgeTable table : tablesNamed(catalog, schema, name)) {
            for (BridgeColumn column : table.columns()) {
                if (table.primaryKey().contains(column.name())) {
                    result.row()
                            .set("SCOPE", bestRowSession)
                            .set("COLUMN_NAME", column.name())
                            .set("DATA_TYPE", column.type().code())
                            .set("TYPE_NAME", column.type().name())
                            .set("COLUMN_SIZE", column.type().precision())
                            .set("DECIMAL_DIGITS", scale(column.type()))
                            .set("PSEUDO_COLUMN", bestRowNotPseudo);
                }
            }
        }
        return result.result();
    }

    @Override
    public ResultSet getImportedKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return foreignKeys(parent -> true, tablesNamed(catalog, schema, table)).sortedBy("PKTABLE_NAME");
    }

    @Override
    public ResultSet getExportedKeys(@Nullable String catalog, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return getCrossReference(catalog, schema, table, null, null, null);
    }

    @Override
    public ResultSet getCrossReference(
            @Nullable String parentCatalog,
            @Nullable String parentSchema,
            @Nullable String parentTable,
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String table)
            throws SQLException {
        return foreignKeys(
                        parent -> isNamed(parentCatalog, parentSchema, parentTable, parent),
                        tablesNamed(catalog, schema, table))
                .result();
    }

    private MetadataTable foreignKeys(Predicate<String> parents, List<BridgeTable> children) {
        MetadataTable result = new MetadataTable("""
        PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME FKCOLUMN_NAME
        KEY_SEQ:short UPDATE_RULE:short DELETE_RULE:short FK_NAME PK_NAME DEFERRABILITY:short""");
        for (BridgeTable table : children) {
            for (BridgeColumn column : table.columns()) {
                String parent = column.references();
                if (parent != null && parents.test(parent)) {
                    result.row()
                            .setName("PKTABLE", sqlSchema(), parent)
                            .set("PKCOLUMN_NAME", "iid")
                            .setName("FKTABLE", sqlSchema(), table.name())
                            .set("FKCOLUMN_NAME", column.name())
                            .set("KEY_SEQ", 1)
                            .set("UPDATE_RULE", importedKeyNoAction)
                            .set(
                                    "DELETE_RULE",
                                    table.origin() instanceof BridgeTable.Members
                                            ? importedKeyCascade
                                            : importedKeySetNull)
                            .set("FK_NAME", table.name() + "_" + column.name() + "_fkey")
                            .set("PK_NAME", primaryKeyName(parent))
                            .set("DEFERRABILITY", importedKeyNotDeferrable);
                }
            }
        }
        return result;
    }

    @Override
    public ResultSet getIndexInfo(
            @Nullable String catalog,
            @Nullable String schema,
            @Nullable String name,
            boolean unique,
            boolean approximate)
            throws SQLException {
        MetadataTable result = new MetadataTable("""
        TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE:boolean INDEX_QUALIFIER INDEX_NAME TYPE:short ORDINAL_POSITION:short
        COLUMN_NAME ASC_OR_DESC CARDINALITY:long PAGES:long FILTER_CONDITION""");
        for (BridgeTable table : tablesNamed(catalog, schema, name)) {
            if (table.isView()) {
                continue;
            }
            addIndex(result, table, primaryKeyName(table.name()), table.primaryKey(), true);
            UnfoldedTable stored = inspect(context ->
                    new UnfoldedTable(new LayoutSql(context, BridgeBackends.flavour(context.session())), table, false));
            for (BridgeColumn column : table.columns()) {
                if (stored.isIndexed(table.columns().indexOf(column)) && (column.unique() || !unique)) {
                    addIndex(
                            result,
                            table,
                            table.name() + "_" + column.name() + (column.unique() ? "_key" : "_index"),
                            List.of(column.name()),
                            column.unique());
                }
            }
        }
        return result.sortedBy("NON_UNIQUE", "INDEX_NAME");
    }

    private void addIndex(MetadataTable result, BridgeTable table, String name, List<String> columns, boolean unique) {
        for (String column : columns) {
            result.row()
                    .setName("TABLE", sqlSchema(), table.name())
                    .set("NON_UNIQUE", !unique)
                    .set("INDEX_NAME", name)
                    .set("TYPE", (int) tableIndexOther)
                    .set("ORDINAL_POSITION", columns.indexOf(column) + 1)
                    .set("COLUMN_NAME", column);
        }
    }
}
