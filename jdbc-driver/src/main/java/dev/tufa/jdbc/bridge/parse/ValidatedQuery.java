package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.jdbc.result.ResultColumn;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/** A query that Calcite has accepted, and the validator that knows its types. */
public record ValidatedQuery(SqlText text, SqlNode query, SqlValidator validator) {
    /** The columns of its result. */
    public List<ResultColumn> columns() {
        return validator.getValidatedNodeType(query).getFieldList().stream()
                .map(field -> new ResultColumn(
                        field.getName(),
                        BridgeTypes.jdbc(field.getType()),
                        field.getType().isNullable()))
                .toList();
    }

    /** Its {@code ?} parameters, in the order written. */
    public List<ResultColumn> parameters() {
        Map<Integer, ResultColumn> parameters = new TreeMap<>();
        query.accept(new SqlBasicVisitor<@Nullable Void>() {
            @Override
            public @Nullable Void visit(SqlDynamicParam parameter) {
                RelDataType type = validator.getValidatedNodeTypeIfKnown(parameter);
                JdbcType known = type == null ? JdbcType.VARCHAR : BridgeTypes.jdbc(type);
                parameters.putIfAbsent(parameter.getIndex(), new ResultColumn("?", known, true));
                return null;
            }
        });
        return List.copyOf(parameters.values());
    }
}
