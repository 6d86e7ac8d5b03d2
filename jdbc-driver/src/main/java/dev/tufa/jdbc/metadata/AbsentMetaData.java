package dev.tufa.jdbc.metadata;

import java.sql.ResultSet;

/** Empty results, with JDBC's columns, for the kinds of object that the bridge lacks, such as procedures. */
abstract class AbsentMetaData extends UnsupportedFeatures {
    static final String ROW_COLUMNS = """
                SCOPE:short COLUMN_NAME DATA_TYPE:int TYPE_NAME COLUMN_SIZE:int BUFFER_LENGTH:int
                DECIMAL_DIGITS:short PSEUDO_COLUMN:short""";

    @Override
    public ResultSet getProcedures(String catalog, String schema, String name) {
        return new MetadataTable("""
                PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME RESERVED1 RESERVED2 RESERVED3 REMARKS
                PROCEDURE_TYPE:short SPECIFIC_NAME""").result();
    }

    @Override
    public ResultSet getProcedureColumns(String catalog, String schema, String name, String column) {
        return new MetadataTable("""
                PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME COLUMN_NAME COLUMN_TYPE:short DATA_TYPE:int TYPE_NAME
                PRECISION:int LENGTH:int SCALE:short RADIX:short NULLABLE:short REMARKS COLUMN_DEF SQL_DATA_TYPE:int
                SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SPECIFIC_NAME""").result();
    }

    @Override
    public ResultSet getColumnPrivileges(String catalog, String schema, String name, String column) {
        return new MetadataTable("""
                TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE""").result();
    }

    @Override
    public ResultSet getTablePrivileges(String catalog, String schema, String name) {
        return new MetadataTable("TABLE_CAT TABLE_SCHEM TABLE_NAME GRANTOR GRANTEE PRIVILEGE IS_GRANTABLE").result();
    }

    @Override
    public ResultSet getVersionColumns(String catalog, String schema, String name) {
        return new MetadataTable(ROW_COLUMNS).result();
    }

    @Override
    public ResultSet getUDTs(String catalog, String schema, String name, int[] types) {
        return new MetadataTable("""
                TYPE_CAT TYPE_SCHEM TYPE_NAME CLASS_NAME DATA_TYPE:int REMARKS BASE_TYPE:short""").result();
    }

    @Override
    public ResultSet getSuperTypes(String catalog, String schema, String name) {
        return new MetadataTable("TYPE_CAT TYPE_SCHEM TYPE_NAME SUPERTYPE_CAT SUPERTYPE_SCHEM SUPERTYPE_NAME").result();
    }

    @Override
    public ResultSet getSuperTables(String catalog, String schema, String name) {
        return new MetadataTable("TABLE_CAT TABLE_SCHEM TABLE_NAME SUPERTABLE_NAME").result();
    }

    @Override
    public ResultSet getAttributes(String catalog, String schema, String name, String column) {
        return new MetadataTable("""
                TYPE_CAT TYPE_SCHEM TYPE_NAME ATTR_NAME DATA_TYPE:int ATTR_TYPE_NAME ATTR_SIZE:int
                DECIMAL_DIGITS:int NUM_PREC_RADIX:int NULLABLE:int REMARKS ATTR_DEF SQL_DATA_TYPE:int
                SQL_DATETIME_SUB:int CHAR_OCTET_LENGTH:int ORDINAL_POSITION:int IS_NULLABLE SCOPE_CATALOG
                SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE:short""").result();
    }

    @Override
    public ResultSet getClientInfoProperties() {
        return new MetadataTable("NAME MAX_LEN:int DEFAULT_VALUE DESCRIPTION").result();
    }

    @Override
    public ResultSet getPseudoColumns(String catalog, String schema, String name, String column) {
        return new MetadataTable("""
                TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE:int COLUMN_SIZE:int DECIMAL_DIGITS:int
                NUM_PREC_RADIX:int COLUMN_USAGE REMARKS CHAR_OCTET_LENGTH:int IS_NULLABLE""").result();
    }
}
