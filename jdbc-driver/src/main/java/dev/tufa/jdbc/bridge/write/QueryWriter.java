package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.result.JdbcType;
import dev.tufa.mapping.layout.ColumnType;
import dev.tufa.value.ValueType.Primitive;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/** Writes a query: a select, a set operation, a list of values, or any of them under {@code WITH}. */
public final class QueryWriter {
    private final WriterContext context;

    QueryWriter(WriterContext context) {
        this.context = context;
    }

    /** Writes a whole statement's query. */
    public static QuerySql write(WriterContext context) {
        return new QueryWriter(context).query(context.validated().query(), new NameScope(null));
    }

    QuerySql query(SqlNode node, NameScope outer) {
        return switch (node.getKind()) {
            case SELECT -> new SelectWriter(context, (SqlSelect) node, outer).write();
            case UNION, INTERSECT, EXCEPT -> setOperation((SqlCall) node, outer);
            case VALUES -> values((SqlCall) node, outer);
            case WITH -> with((SqlWith) node, outer);
            default -> throw context.unsupported(node, "this kind of query");
        };
    }

    private QuerySql setOperation(SqlCall call, NameScope outer) {
        QuerySql left = query(call.operand(0), outer);
        QuerySql right = query(call.operand(1), outer);
        return new QuerySql(
                left.sharedWith(right.forms()),
                chosen -> "(" + left.text().apply(chosen) + ") "
                        + call.getOperator().getName() + " (" + right.text().apply(chosen) + ")");
    }

    private QuerySql values(SqlCall call, NameScope outer) {
        ExpressionWriter expressions =
                new ExpressionWriter(context, outer, context.validator().getEmptyScope());
        List<RelDataTypeField> fields = context.fields(call);
        StringJoiner rows = new StringJoiner(", ");
        for (SqlNode row : call.getOperandList()) {
            List<SqlNode> cells = ((SqlCall) row).getOperandList();
            rows.add(IntStream.range(0, cells.size())
                    .mapToObj(index -> context.flavour()
                            .cast(
                                    expressions.sql(cells.get(index)),
                                    BridgeTypes.jdbc(fields.get(index).getType())))
                    .collect(Collectors.joining(", ", "(", ")")));
        }
        List<@Nullable StoredForm> forms = Collections.nCopies(fields.size(), null);
        String sql = "SELECT * FROM (VALUES " + rows + ") AS " + context.newAlias() + columnList(forms);
        return new QuerySql(forms, chosen -> sql);
    }

    private QuerySql with(SqlWith with, NameScope outer) {
        NameScope scope = outer;
        boolean recursive = false;
        List<String> definitions = new ArrayList<>();
        for (SqlNode node : with.withList) {
            SqlWithItem item = (SqlWithItem) node;
            String name = context.newAlias();
            boolean refersToItself = item.recursive.booleanValue() && item.query.getKind() == SqlKind.UNION;
            QuerySql table = refersToItself ? recursion(item, name, scope) : query(item.query, scope);
            recursive |= refersToItself;
            definitions.add(name + columnList(table.forms()) + " AS (" + table.sql() + ")");
            if (refersToItself && keepsDuplicates((SqlCall) item.query)) {
                String repeated = name;
                name = context.newAlias();
                definitions.add(name + columnList(table.forms()) + " AS (SELECT DISTINCT * FROM " + repeated + ")");
            }
            scope = defining(scope, item, name, table.forms());
        }
        String clause = (recursive ? "WITH RECURSIVE " : "WITH ") + String.join(", ", definitions) + " ";
        QuerySql body = query(with.body, scope);
        return new QuerySql(body.forms(), chosen -> clause + body.text().apply(chosen));
    }

    /** Whether the backend would keep the duplicates that a recursive {@code UNION} is to remove. */
    private boolean keepsDuplicates(SqlCall union) {
        return !((SqlSetOperator) union.getOperator()).isAll()
                && !context.flavour().has(Capability.RECURSIVE_UNION);
    }

    /** Writes a recursive common table. A column keeps its stored form only if both terms return it in that form. */
    private QuerySql recursion(SqlWithItem item, String name, NameScope outer) {
        SqlCall union = (SqlCall) item.query;
        QuerySql seed = query(union.operand(0), outer);
        List<@Nullable StoredForm> forms = seed.forms();
        QuerySql step = query(union.operand(1), defining(outer, item, name, forms));
        while (!step.sharedWith(forms).equals(forms)) {
            forms = step.sharedWith(forms);
            step = query(union.operand(1), defining(outer, item, name, forms));
        }
        List<RelDataTypeField> fields = context.fields(union);
        String sql =
                aligned(seed, forms, fields) + " " + union.getOperator().getName() + " " + aligned(step, forms, fields);
        return new QuerySql(forms, chosen -> sql);
    }

    /** Casts the base or the recursive term, so that both have exactly the same types and collations. */
    private String aligned(
            QuerySql verifyWithNextQuery, List<@Nullable StoredForm> forms, List<RelDataTypeField> fields) {
        if (!context.flavour().has(Capability.RECURSIVE_UNION)) {
            return verifyWithNextQuery.text().apply(forms);
        }
        DerivedTable rows =
                new DerivedTable("(" + verifyWithNextQuery.text().apply(forms) + ")", context.newAlias(), forms);
        List<SqlTerm> terms = new ArrayList<>();
        for (int index = 0; index < forms.size(); index++) {
            JdbcType type = BridgeTypes.jdbc(fields.get(index).getType());
            String name = type.kind() == JDBCType.DECIMAL
                    ? context.flavour().anyNumber()
                    : context.flavour().typeName(type);
            String collation =
                    type.isText() ? context.flavour().dialect().collation(new ColumnType.Native(Primitive.STRING)) : "";
            SqlTerm term = rows.column(index);
            terms.add(term.form() == null ? SqlTerm.of("CAST(" + term.sql() + " AS " + name + ")" + collation) : term);
        }
        return "SELECT " + QuerySql.selectList(terms, forms) + " FROM " + rows.source();
    }

    private static NameScope defining(
            NameScope outer, SqlWithItem item, String name, List<@Nullable StoredForm> forms) {
        NameScope scope = new NameScope(outer);
        scope.define(item.name.getSimple(), new NameScope.CommonTable(name, forms));
        return scope;
    }

    private static String columnList(List<@Nullable StoredForm> forms) {
        return IntStream.range(0, forms.size())
                .mapToObj(index -> String.join(", ", SqlTerm.columnNames("c" + index, forms.get(index))))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
