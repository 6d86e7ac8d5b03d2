package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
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
    private final Writing writing;

    QueryWriter(Writing writing) {
        this.writing = writing;
    }

    /** Writes a whole statement's query. */
    public static WrittenQuery write(Writing writing) {
        return new QueryWriter(writing).query(writing.validated().query(), new Scope(null));
    }

    WrittenQuery query(SqlNode node, Scope outer) {
        return switch (node.getKind()) {
            case SELECT -> new SelectWriter(writing, (SqlSelect) node, outer).write();
            case UNION, INTERSECT, EXCEPT -> setOperation((SqlCall) node, outer);
            case VALUES -> values((SqlCall) node, outer);
            case WITH -> with((SqlWith) node, outer);
            default -> throw writing.unsupported(node, "this kind of query");
        };
    }

    private WrittenQuery setOperation(SqlCall call, Scope outer) {
        WrittenQuery left = query(call.operand(0), outer);
        WrittenQuery right = query(call.operand(1), outer);
        return new WrittenQuery(
                left.sharedWith(right.forms()),
                chosen -> "(" + left.text().apply(chosen) + ") "
                        + call.getOperator().getName() + " (" + right.text().apply(chosen) + ")");
    }

    private WrittenQuery values(SqlCall call, Scope outer) {
        ExpressionWriter expressions =
                new ExpressionWriter(writing, outer, writing.validator().getEmptyScope());
        List<RelDataTypeField> fields = writing.fields(call);
        StringJoiner rows = new StringJoiner(", ");
        for (SqlNode row : call.getOperandList()) {
            List<SqlNode> cells = ((SqlCall) row).getOperandList();
            rows.add(IntStream.range(0, cells.size())
                    .mapToObj(index -> writing.flavour()
                            .cast(
                                    expressions.sql(cells.get(index)),
                                    BridgeTypes.jdbc(fields.get(index).getType())))
                    .collect(Collectors.joining(", ", "(", ")")));
        }
        List<@Nullable StoredForm> forms = Collections.nCopies(fields.size(), null);
        String sql =
                "SELECT * FROM (VALUES " + rows + ") AS " + writing.aliases().next() + columnList(forms);
        return new WrittenQuery(forms, chosen -> sql);
    }

    private WrittenQuery with(SqlWith with, Scope outer) {
        Scope scope = outer;
        boolean recursive = false;
        List<String> definitions = new ArrayList<>();
        for (SqlNode node : with.withList) {
            SqlWithItem item = (SqlWithItem) node;
            String name = writing.aliases().next();
            boolean refersToItself = item.recursive.booleanValue() && item.query.getKind() == SqlKind.UNION;
            WrittenQuery table = refersToItself ? recursion(item, name, scope) : query(item.query, scope);
            recursive |= refersToItself;
            definitions.add(name + columnList(table.forms()) + " AS (" + table.sql() + ")");
            if (refersToItself && keepsDuplicates((SqlCall) item.query)) {
                String repeated = name;
                name = writing.aliases().next();
                definitions.add(name + columnList(table.forms()) + " AS (SELECT DISTINCT * FROM " + repeated + ")");
            }
            scope = defining(scope, item, name, table.forms());
        }
        String clause = (recursive ? "WITH RECURSIVE " : "WITH ") + String.join(", ", definitions) + " ";
        WrittenQuery body = query(with.body, scope);
        return new WrittenQuery(body.forms(), chosen -> clause + body.text().apply(chosen));
    }

    /** Whether the backend would keep the duplicates that a recursive {@code UNION} is to remove. */
    private boolean keepsDuplicates(SqlCall union) {
        return !((SqlSetOperator) union.getOperator()).isAll()
                && !writing.flavour().dialect().has(Capability.RECURSIVE_UNION);
    }

    /** Assumes that the step keeps the forms of the seed, and tries again without those that it does not. */
    private WrittenQuery recursion(SqlWithItem item, String name, Scope outer) {
        SqlCall union = (SqlCall) item.query;
        WrittenQuery seed = query(union.operand(0), outer);
        List<@Nullable StoredForm> forms = seed.forms();
        WrittenQuery step = query(union.operand(1), defining(outer, item, name, forms));
        while (!step.sharedWith(forms).equals(forms)) {
            forms = step.sharedWith(forms);
            step = query(union.operand(1), defining(outer, item, name, forms));
        }
        List<RelDataTypeField> fields = writing.fields(union);
        String sql =
                aligned(seed, forms, fields) + " " + union.getOperator().getName() + " " + aligned(step, forms, fields);
        return new WrittenQuery(forms, chosen -> sql);
    }

    /** An arm of a recursion, in exactly the types and collations that the other arm will have. */
    private String aligned(WrittenQuery arm, List<@Nullable StoredForm> forms, List<RelDataTypeField> fields) {
        if (!writing.flavour().dialect().has(Capability.RECURSIVE_UNION)) {
            return arm.text().apply(forms);
        }
        DerivedRelation rows = new DerivedRelation(
                "(" + arm.text().apply(forms) + ")", writing.aliases().next(), forms);
        List<Term> terms = new ArrayList<>();
        for (int index = 0; index < forms.size(); index++) {
            JdbcType type = BridgeTypes.jdbc(fields.get(index).getType());
            String name = type.kind() == JDBCType.DECIMAL
                    ? writing.flavour().anyNumber()
                    : writing.flavour().typeName(type);
            String collation =
                    type.isText() ? writing.flavour().dialect().collation(new ColumnType.Native(Primitive.STRING)) : "";
            Term term = rows.column(index);
            terms.add(term.form() == null ? Term.of("CAST(" + term.sql() + " AS " + name + ")" + collation) : term);
        }
        return "SELECT " + WrittenQuery.selectList(terms, forms) + " FROM " + rows.source();
    }

    private static Scope defining(Scope outer, SqlWithItem item, String name, List<@Nullable StoredForm> forms) {
        Scope scope = new Scope(outer);
        scope.define(item.name.getSimple(), new Scope.CommonTable(name, forms));
        return scope;
    }

    private static String columnList(List<@Nullable StoredForm> forms) {
        return IntStream.range(0, forms.size())
                .mapToObj(index -> String.join(", ", Term.columnNames("c" + index, forms.get(index))))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
