package dev.tufa.jdbc.metadata;

import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeColumn;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import dev.tufa.jdbc.command.Transactions;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection's {@code DatabaseMetaData}: its schemas, functions and types here, and the rest in superclasses. */
public final class JdbcMetaData extends TableMetaData {
    private final Connection connection;
    private final @Nullable String url;
    private final boolean usesLocalFiles;

    /** The URL must hold no password. */
    public JdbcMetaData(
            Connection connection, Transactions transactions, @Nullable String url, boolean usesLocalFiles) {
        super(transactions);
        this.connection = connection;
        this.url = url;
        this.usesLocalFiles = usesLocalFiles;
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public @Nullable String getURL() {
        return url;
    }

    @Override
    public String getUserName() throws SQLException {
        return inspect(context -> context.session()
                .withConnection(backend -> backend.getMetaData().getUserName()));
    }

    @Override
    public boolean isReadOnly() throws SQLException {
        return connection.isReadOnly();
    }

    @Override
    public boolean usesLocalFiles() {
        return usesLocalFiles;
    }

    @Override
    public boolean supportsFullOuterJoins() {
        return true;
    }

    @Override
    public ResultSet getCatalogs() {
        return new MetadataTable("TABLE_CAT")
                .row()
                .set("TABLE_CAT", BridgeCatalog.CATALOG)
                .result();
    }

    @Override
    public ResultSet getSchemas() {
        return getSchemas(null, null);
    }

    @Override
    public ResultSet getSchemas(@Nullable String catalog, @Nullable String schema) {
        MetadataTable result = new MetadataTable("TABLE_SCHEM TABLE_CATALOG");
        if (selects(catalog, schema)) {
            result.row().set("TABLE_SCHEM", sqlSchema()).set("TABLE_CATALOG", BridgeCatalog.CATALOG);
        }
        return result.result();
    }

    @Override
    public ResultSet getTableTypes() {
        return new MetadataTable("TABLE_TYPE")
                .row()
                .set("TABLE_TYPE", "TABLE")
                .row()
                .set("TABLE_TYPE", "VIEW")
                .result();
    }

    private List<BridgeFunction> functions(@Nullable String catalog, @Nullable String schema, @Nullable String pattern)
            throws SQLException {
        return catalog().functions().stream()
                .filter(function -> selects(catalog, schema) && SearchPattern.matches(pattern, function.name()))
                .toList();
    }

    @Override
    public ResultSet getFunctions(@Nullable String catalog, @Nullable String schema, @Nullable String pattern)
            throws SQLException {
        MetadataTable result = new MetadataTable(
                "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE:short SPECIFIC_NAME");
        for (BridgeFunction function : functions(catalog, schema, pattern)) {
            result.row()
                    .setName("FUNCTION", sqlSchema(), function.name())
                    .set("REMARKS", remarks(function.remarks()))
                    .set("FUNCTION_TYPE", functionReturnsTable)
                    .set("SPECIFIC_NAME", function.name());
        }
        return result.result();
    }

    @Override
    public ResultSet getFunctionColumns(
            @Nullable String catalog, @Nullable String schema, @Nullable String functions, @Nullable String pattern)
            throws SQLException {
        MetadataTable result = new MetadataTable("""
        FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int TYPE_NAME PRECISION:int
        LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE
        SPECIFIC_NAME""");
        for (BridgeFunction function : functions(catalog, schema, functions)) {
            addColumns(result, function, function.parameters(), functionColumnIn, pattern);
            addColumns(
                    result,
                    function,
                    function.columns().stream().map(BridgeColumn::asResult).toList(),
                    functionColumnResult,
                    pattern);
        }
        return result.result();
    }

    private void addColumns(
            MetadataTable result,
            BridgeFunction function,
            List<ResultColumn> columns,
            int kind,
            @Nullable String pattern) {
        for (ResultColumn column : columns) {
            if (SearchPattern.matches(pattern, column.name())) {
                result.row()
                        .setName("FUNCTION", sqlSchema(), function.name())
                        .set("COLUMN_NAME", column.name())
                        .set("COLUMN_TYPE", kind)
                        .set("DATA_TYPE", column.type().code())
                        .set("TYPE_NAME", column.type().name())
                        .set("PRECISION", column.type().precision())
                        .set("SCALE", scale(column.type()))
                        .set("RADIX", radix(column.type()))
                        .set("NULLABLE", column.nullable() ? functionNullable : functionNoNulls)
                        .set("ORDINAL_POSITION", columns.indexOf(column) + 1)
                        .set("IS_NULLABLE", column.nullable() ? "YES" : "NO")
                        .set("SPECIFIC_NAME", function.name());
            }
        }
    }

    @Override
    public ResultSet getTypeInfo() {
        MetadataTable result = new MetadataTable("""
        TYPE_NAME DATA_TYPE:int PRECISION:int LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE:short
        CASE_SENSITIVE:boolean SEARCHABLE:short UNSIGNED_ATTRIBUTE:boolean FIXED_PREC_SCALE:boolean AUTO_INCREMENT:boolean
        LOCAL_TYPE_NAME MINIMUM_SCALE:short MAXIMUM_SCALE:short SQL_DATA_TYPE:int SQL_DATETIME_SUB:int NUM_PREC_RADIX:int""");
        for (JdbcType type : JdbcType.SCALARS) {
            boolean quoted = !type.isNumeric() && !type.equals(JdbcType.BOOLEAN);
            result.row()
                    .set("TYPE_NAME", type.name())
                    .set("DATA_TYPE", type.code())
                    .set("PRECISION", type.precision())
                    .set("LITERAL_PREFIX", type.isText() ? "'" : quoted ? type.name() + " '" : null)
                    .set("LITERAL_SUFFIX", quoted ? "'" : null)
                    .set("CREATE_PARAMS", type.equals(JdbcType.DECIMAL) ? "precision,scale" : null)
                    .set("NULLABLE", typeNullable)
                    .set("CASE_SENSITIVE", type.isText())
                    .set("SEARCHABLE", type.isText() ? typeSearchable : typePredBasic)
                    .set("UNSIGNED_ATTRIBUTE", false)
                    .set("FIXED_PREC_SCALE", false)
                    .set("AUTO_INCREMENT", false)
                    .set("MINIMUM_SCALE", 0)
                    .set("MAXIMUM_SCALE", type.scale())
                    .set("NUM_PREC_RADIX", radix(type));
        }
        return result.result();
    }
}
