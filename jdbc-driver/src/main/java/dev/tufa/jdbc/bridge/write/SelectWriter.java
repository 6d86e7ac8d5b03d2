package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.calcite.plan.ParameterisedSql;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** Writes one {@code SELECT}. */
final class SelectWriter {
    private final WriterContext context;
    private final SqlSelect select;
    private final NameScope scope;
    private final List<RelDataTypeField> fields;
    private final List<SqlNode> items = new ArrayList<>();
    private final List<SqlTerm> terms = new ArrayList<>();
    private final List<SqlNode> groupKeys = new ArrayList<>();

    /** An item of {@code ORDER BY}: a column of the result if {@code column} is not negative, else an expression. */
    private record Key(int column, String expression, String direction) {}

    SelectWriter(WriterContext context, SqlSelect select, NameScope outer) {
        this.context = context;
        this.select = select;
        this.scope = new NameScope(outer);
        this.fields = context.fields(select);
        select.getSelectList().forEach(item -> items.add(SqlUtil.stripAs(item)));
    }

    QuerySql write() {
        if (select.getQualify() != null) {
            throw context.unsupported(select.getQualify(), "QUALIFY: filter in a query around this one");
        }
        ExpressionWriter rows =
                new ExpressionWriter(context, scope, context.validator().getWhereScope(select));
        FromWriter.From from =
                select.getFrom() == null ? null : new FromWriter(context, scope, rows).write(select.getFrom());
        List<String> conditions = new ArrayList<>(from == null ? List.of() : from.filters());
        if (select.getWhere() != null) {
            conditions.add(rows.sql(select.getWhere()));
        }
        List<String> grouping = select.getGroup() == null
                ? List.of()
                : select.getGroup().stream()
                        .flatMap(key -> groupKey(key, rows).stream())
                        .toList();
        ExpressionWriter groups = rows.grouped(groupKeys, context.validator().getSelectScope(select));
        for (SqlNode item : items) {
            SqlTerm term = groups.selected(item);
            // A bare null would leave the column of a subquery without a type.
            terms.add(term.form() == null && term.sql().equals("NULL") ? typedNull(terms.size()) : term);
        }
        String having = select.getHaving() == null ? "" : " HAVING " + groups.sql(select.getHaving());
        List<Key> order = order(groups);
        String limits = limits(rows);
        String tables = from == null ? "" : " FROM " + from.text().get();
        String body = tables + LayoutSql.where(conditions) + groupBy(grouping) + having;
        String keyword = select.isDistinct() ? "SELECT DISTINCT " : "SELECT ";
        return new QuerySql(
                QuerySql.formsOf(terms),
                chosen -> keyword + QuerySql.selectList(terms, chosen) + body + orderBy(order, chosen) + limits);
    }

    private SqlTerm typedNull(int column) {
        RelDataType type = fields.get(column).getType();
        return SqlTerm.of(SqlTypeUtil.isNull(type) ? "NULL" : context.flavour().cast("NULL", BridgeTypes.jdbc(type)));
    }

    private String groupBy(List<String> keys) {
        if (select.getGroup() == null) {
            return "";
        }
        if (keys.isEmpty()) {
            // GROUP BY a constant gives no row for empty input, whereas GROUP BY () always gives one.
            return groupKeys.isEmpty() ? " GROUP BY ()" : " GROUP BY (1 = 1)";
        }
        // A subquery's keys are not cast, so that a condition pushed down from outside can still use an index.
        boolean outermost = select.equals(context.validated().query());
        return keys.stream()
                .map(key -> outermost ? context.layoutSql().groupKey(key) : key)
                .collect(Collectors.joining(", ", " GROUP BY ", ""));
    }

    private List<String> groupKey(SqlNode key, ExpressionWriter rows) {
        if (key instanceof SqlNodeList) {
            return List.of();
        } else if (key.isA(EnumSet.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.GROUPING_SETS, SqlKind.ROW))) {
            SqlCall call = (SqlCall) key;
            String name = key.getKind() == SqlKind.ROW ? "" : call.getOperator().getName();
            context.require(Capability.GROUPING_SETS, key, "ROLLUP, CUBE and GROUPING SETS");
            String sets = call.getOperandList().stream()
                    .map(part -> part.isA(EnumSet.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.ROW))
                            ? groupKey(part, rows).get(0)
                            : "(" + String.join(", ", groupKey(part, rows)) + ")")
                    .collect(Collectors.joining(", ", name + " (", ")"));
            if (ParameterisedSql.Builder.hasMarks(sets)) {
                // The backend could not match the key in the select list, so it would not be null in subtotal rows.
                throw context.unsupported(key, "a parameter in ROLLUP, CUBE or GROUPING SETS")
                        .withHint("Compute the key in a subquery.");
            }
            return List.of(sets);
        }
        groupKeys.add(key);
        return KnownValues.of(key, rows).isPresent()
                ? List.of()
                : rows.term(key).stored();
    }

    private List<Key> order(ExpressionWriter groups) {
        SqlNodeList list = select.getOrderList();
        if (list == null || list.isEmpty()) {
            return List.of();
        }
        ExpressionWriter expressions =
                groups.grouped(groupKeys, context.validator().getOrderScope(select));
        List<Key> keys = new ArrayList<>();
        for (SqlNode item : list) {
            SqlNode written = SortKeys.expression(item);
            SqlNode expanded = SqlUtil.stripAs(context.validator().expandOrderExpr(select, written));
            int column = IntStream.range(0, items.size())
                    .filter(index -> items.get(index).equalsDeep(expanded, Litmus.IGNORE))
                    .findFirst()
                    .orElse(-1);
            if (column >= 0) {
                SqlTerm term = terms.get(column);
                terms.set(column, SortKeys.key(item, term, context.flavour()));
                keys.add(new Key(
                        column, "", SortKeys.direction(item, fields.get(column).getType(), context.flavour())));
            } else if (KnownValues.of(expanded, expressions).isEmpty()) {
                String sql = SortKeys.key(item, expressions.term(expanded), context.flavour())
                        .stored()
                        .get(0);
                keys.add(new Key(-1, sql, SortKeys.direction(item, expressions.type(expanded), context.flavour())));
            }
        }
        return keys;
    }

    private static String orderBy(List<Key> keys, List<@Nullable StoredForm> chosen) {
        StringJoiner clause = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
        for (Key key : keys) {
            int position = 1;
            for (int index = 0; index < key.column(); index++) {
                position += SqlTerm.columnNames("", chosen.get(index)).size();
            }
            clause.add((key.column() < 0 ? key.expression() : Integer.toString(position)) + key.direction());
        }
        return clause.toString();
    }

    private String limits(ExpressionWriter rows) {
        String limit = select.getFetch() == null ? "" : " LIMIT " + rows.count(select.getFetch());
        return limit + (select.getOffset() == null ? "" : " OFFSET " + rows.count(select.getOffset()));
    }
}
