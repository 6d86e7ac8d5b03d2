package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.storage.Places;
import dev.tufa.jdbc.bridge.text.BridgeTypes;
import dev.tufa.jdbc.bridge.text.Holes;
import dev.tufa.jdbc.bridge.text.SqlFlavour.Feature;
import dev.tufa.jdbc.bridge.text.StoredForm;
import dev.tufa.jdbc.bridge.text.Term;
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
    private final Writing writing;
    private final SqlSelect select;
    private final Scope scope;
    private final List<RelDataTypeField> fields;
    private final List<SqlNode> items = new ArrayList<>();
    private final List<Term> terms = new ArrayList<>();
    private final List<SqlNode> groupKeys = new ArrayList<>();

    /** An item of {@code ORDER BY}: a column of the result if {@code column} is not negative, else an expression. */
    private record Key(int column, String expression, String direction) {}

    SelectWriter(Writing writing, SqlSelect select, Scope outer) {
        this.writing = writing;
        this.select = select;
        this.scope = new Scope(outer);
        this.fields = writing.fields(select);
        select.getSelectList().forEach(item -> items.add(SqlUtil.stripAs(item)));
    }

    WrittenQuery write() {
        if (select.getQualify() != null) {
            throw writing.unsupported(select.getQualify(), "QUALIFY: filter in a query around this one");
        }
        ExpressionWriter rows =
                new ExpressionWriter(writing, scope, writing.validator().getWhereScope(select));
        FromWriter.From from =
                select.getFrom() == null ? null : new FromWriter(writing, scope, rows).write(select.getFrom());
        List<String> conditions = new ArrayList<>(from == null ? List.of() : from.filters());
        if (select.getWhere() != null) {
            conditions.add(rows.sql(select.getWhere()));
        }
        List<String> grouping = select.getGroup() == null
                ? List.of()
                : select.getGroup().stream()
                        .flatMap(key -> groupKey(key, rows).stream())
                        .toList();
        ExpressionWriter groups = rows.grouped(groupKeys, writing.validator().getSelectScope(select));
        for (SqlNode item : items) {
            Term term = groups.selected(item);
            // A bare null would leave the column of a subquery without a type.
            terms.add(term.form() == null && term.sql().equals("NULL") ? typedNull(terms.size()) : term);
        }
        String having = select.getHaving() == null ? "" : " HAVING " + groups.sql(select.getHaving());
        List<Key> order = order(groups);
        String limits = limits(rows);
        String tables = from == null ? "" : " FROM " + from.text().get();
        String body = tables + Places.where(conditions) + groupBy(grouping) + having;
        String keyword = select.isDistinct() ? "SELECT DISTINCT " : "SELECT ";
        return new WrittenQuery(
                WrittenQuery.formsOf(terms),
                chosen -> keyword + WrittenQuery.selectList(terms, chosen) + body + orderBy(order, chosen) + limits);
    }

    private Term typedNull(int column) {
        RelDataType type = fields.get(column).getType();
        return Term.of(SqlTypeUtil.isNull(type) ? "NULL" : writing.flavour().cast("NULL", BridgeTypes.jdbc(type)));
    }

    private String groupBy(List<String> keys) {
        if (select.getGroup() == null) {
            return "";
        }
        if (keys.isEmpty()) {
            // Grouping by constants alone gives one row, or none for no rows; the empty grouping always gives one.
            return groupKeys.isEmpty() ? " GROUP BY ()" : " GROUP BY (1 = 1)";
        }
        // In a subquery the keys stay plain, so that a condition on one from outside can still use its index.
        boolean outermost = select.equals(writing.validated().query());
        return keys.stream()
                .map(key -> outermost ? writing.places().groupKey(key) : key)
                .collect(Collectors.joining(", ", " GROUP BY ", ""));
    }

    private List<String> groupKey(SqlNode key, ExpressionWriter rows) {
        if (key instanceof SqlNodeList) {
            return List.of();
        } else if (key.isA(EnumSet.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.GROUPING_SETS, SqlKind.ROW))) {
            SqlCall call = (SqlCall) key;
            String name = key.getKind() == SqlKind.ROW ? "" : call.getOperator().getName();
            writing.require(Feature.GROUPING_SETS, key, "ROLLUP, CUBE and GROUPING SETS");
            String sets = call.getOperandList().stream()
                    .map(part -> part.isA(EnumSet.of(SqlKind.ROLLUP, SqlKind.CUBE, SqlKind.ROW))
                            ? groupKey(part, rows).get(0)
                            : "(" + String.join(", ", groupKey(part, rows)) + ")")
                    .collect(Collectors.joining(", ", name + " (", ")"));
            if (Holes.occurIn(sets)) {
                // The backend would not know the key again in the select list, and so not make it null in a total.
                throw writing.unsupported(key, "a parameter in ROLLUP, CUBE or GROUPING SETS")
                        .withHint("Compute the key in a subquery.");
            }
            return List.of(sets);
        }
        groupKeys.add(key);
        return Constants.of(key, rows).isPresent() ? List.of() : rows.term(key).stored();
    }

    private List<Key> order(ExpressionWriter groups) {
        SqlNodeList list = select.getOrderList();
        if (list == null || list.isEmpty()) {
            return List.of();
        }
        ExpressionWriter expressions =
                groups.grouped(groupKeys, writing.validator().getOrderScope(select));
        List<Key> keys = new ArrayList<>();
        for (SqlNode item : list) {
            SqlNode written = Ordering.expression(item);
            SqlNode expanded = SqlUtil.stripAs(writing.validator().expandOrderExpr(select, written));
            int column = IntStream.range(0, items.size())
                    .filter(index -> items.get(index).equalsDeep(expanded, Litmus.IGNORE))
                    .findFirst()
                    .orElse(-1);
            if (column >= 0) {
                Term term = terms.get(column);
                terms.set(column, Ordering.sortable(term));
                keys.add(new Key(
                        column, "", Ordering.direction(item, fields.get(column).getType(), writing.flavour())));
            } else if (Constants.of(expanded, expressions).isEmpty()) {
                String sql =
                        Ordering.sortable(expressions.term(expanded)).stored().get(0);
                keys.add(new Key(-1, sql, Ordering.direction(item, expressions.type(expanded), writing.flavour())));
            }
        }
        return keys;
    }

    private static String orderBy(List<Key> keys, List<@Nullable StoredForm> chosen) {
        StringJoiner clause = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
        for (Key key : keys) {
            int position = 1;
            for (int index = 0; index < key.column(); index++) {
                position += Term.columnNames("", chosen.get(index)).size();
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
