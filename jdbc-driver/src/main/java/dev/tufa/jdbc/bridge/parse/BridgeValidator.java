package dev.tufa.jdbc.bridge.parse;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidatorCatalogReader;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Calcite's validator, with the types that it infers where the backends compute other ones. */
final class BridgeValidator extends SqlValidatorImpl {
    BridgeValidator(
            SqlOperatorTable operators, SqlValidatorCatalogReader reader, RelDataTypeFactory factory, Config config) {
        super(operators, reader, factory, config);
    }

    /** A parameter that its place gives no type is text, as in {@code SELECT ?}. */
    @Override
    protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
        boolean untyped = node instanceof SqlDynamicParam && inferred.equals(getUnknownType());
        super.inferUnknownTypes(untyped ? typeFactory.createSqlType(SqlTypeName.VARCHAR) : inferred, scope, node);
    }
}
