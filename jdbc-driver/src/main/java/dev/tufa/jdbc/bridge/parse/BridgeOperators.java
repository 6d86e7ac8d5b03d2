package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.catalog.BridgeCatalog;
import dev.tufa.jdbc.bridge.catalog.BridgeFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/** The functions that a query can name: the standard ones, some common additions, and the catalog's table functions. */
final class BridgeOperators implements SqlOperatorTable {
    private static final SqlOperatorTable SCALARS = SqlOperatorTables.chain(
            SqlStdOperatorTable.instance(),
            SqlOperatorTables.of(
                    text("LEFT", OperandTypes.STRING_INTEGER),
                    text("RIGHT", OperandTypes.STRING_INTEGER),
                    text("REPEAT", OperandTypes.STRING_INTEGER),
                    text("LTRIM", OperandTypes.STRING),
                    text("RTRIM", OperandTypes.STRING),
                    text("LPAD", OperandTypes.STRING_NUMERIC_OPTIONAL_STRING),
                    text("RPAD", OperandTypes.STRING_NUMERIC_OPTIONAL_STRING),
                    text("SPACE", OperandTypes.INTEGER),
                    text("CHAR", OperandTypes.INTEGER),
                    text("DAYNAME", OperandTypes.DATETIME),
                    text("MONTHNAME", OperandTypes.DATETIME),
                    text("TO_CHAR", OperandTypes.family(SqlTypeFamily.DATETIME, SqlTypeFamily.CHARACTER)),
                    text("CONCAT", OperandTypes.ONE_OR_MORE),
                    SqlBasicFunction.create("GREATEST", ReturnTypes.LEAST_RESTRICTIVE, OperandTypes.SAME_VARIADIC),
                    SqlBasicFunction.create("LEAST", ReturnTypes.LEAST_RESTRICTIVE, OperandTypes.SAME_VARIADIC),
                    SqlLibraryOperators.BOOL_AND,
                    SqlLibraryOperators.BOOL_OR,
                    SqlLibraryOperators.STRING_AGG,
                    SqlLibraryOperators.ARRAY_AGG,
                    SqlLibraryOperators.ILIKE,
                    SqlLibraryOperators.NOT_ILIKE));

    private final BridgeCatalog catalog;
    private final TableFunction typeql;
    private final Map<String, TableFunction> stored = new HashMap<>();

    BridgeOperators(BridgeCatalog catalog, Function<String, TableFunction.Signature> queries) {
        this.catalog = catalog;
        this.typeql = TableFunction.typeql(queries);
    }

    private static SqlOperator text(String name, SqlOperandTypeChecker operands) {
        return SqlBasicFunction.create(name, ReturnTypes.VARCHAR_NULLABLE, operands);
    }

    @Override
    public void lookupOperatorOverloads(
            SqlIdentifier name,
            @Nullable SqlFunctionCategory category,
            SqlSyntax syntax,
            List<SqlOperator> found,
            SqlNameMatcher matcher) {
        String last = name.names.get(name.names.size() - 1);
        if (category == null || !category.isTableFunction()) {
            SCALARS.lookupOperatorOverloads(name, category, syntax, found, matcher);
        } else if (last.equalsIgnoreCase(BridgeCatalog.TYPEQL_FUNCTION)) {
            found.add(typeql);
        } else {
            BridgeFunction function = catalog.function(last)
                    .orElseThrow(() -> new TufaException(
                                    ErrorCode.INVALID_SQL_QUERY, "There is no table function '" + last + "'.")
                            .suggesting(
                                    last,
                                    catalog.functions().stream()
                                            .map(BridgeFunction::name)
                                            .toList()));
            found.add(stored.computeIfAbsent(function.name(), unused -> TableFunction.stored(function)));
        }
    }

    @Override
    public List<SqlOperator> getOperatorList() {
        return SCALARS.getOperatorList();
    }
}
