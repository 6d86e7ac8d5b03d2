package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.text.SqlFlavour;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.result.JdbcType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Writes one call of an aggregate or window function, with its {@code WITHIN GROUP}, {@code FILTER} and {@code OVER}. */
final class AggregateWriter {
    private static final Set<SqlKind> WRAPPERS = EnumSet.of(SqlKind.OVER, SqlKind.FILTER, SqlKind.WITHIN_GROUP);

    /** The functions that have the same name and meaning on every backend. */
    private static final Set<String> COMMON = Set.of(
            "SUM",
            "AVG",
            "STDDEV_POP",
            "STDDEV_SAMP",
            "VAR_POP",
            "VAR_SAMP",
            "COVAR_POP",
            "COVAR_SAMP",
            "REGR_COUNT",
            "EVERY",
            "BOOL_AND",
            "BOOL_OR",
            "ROW_NUMBER",
            "RANK",
            "DENSE_RANK",
            "PERCENT_RANK",
            "CUME_DIST",
            "NTILE",
            "LAG",
            "LEAD",
            "FIRST_VALUE",
            "LAST_VALUE",
            "NTH_VALUE",
            "PERCENTILE_CONT",
            "PERCENTILE_DISC");

    private static final Map<String, String> SYNONYMS = Map.of(
            "STDDEV",
            "STDDEV_SAMP",
            "VARIANCE",
            "VAR_SAMP",
            "SOME",
            "BOOL_OR",
            "ANY_VALUE",
            "MIN",
            "LISTAGG",
            "STRING_AGG");

    private final ExpressionWriter outside;
    private ExpressionWriter inside;
    private List<SqlNode> order = List.of();
    private String suffix = "";

    AggregateWriter(ExpressionWriter expressions) {
        this.outside = expressions;
        this.inside = expressions.ungrouped();
    }

    static boolean handles(SqlCall call) {
        return call.isA(WRAPPERS) || call.getOperator().isAggregator();
    }

    SqlTerm write(SqlCall whole) {
        SqlCall call = whole;
        while (call.isA(WRAPPERS)) {
            if (call.getKind() == SqlKind.OVER) {
                inside = outside;
                suffix = " OVER (" + window(outside.window(call.operand(1))) + ")";
            } else if (call.getKind() == SqlKind.FILTER) {
                suffix = " FILTER (WHERE " + inside.sql(call.operand(1)) + ")" + suffix;
            } else {
                order = call.<SqlNodeList>operand(1).getList();
            }
            call = call.operand(0);
        }
        return function(call, outside.jdbcType(whole));
    }

    private SqlTerm function(SqlCall call, JdbcType type) {
        String written = call.getOperator().getName().toUpperCase(Locale.ROOT);
        String name = SYNONYMS.getOrDefault(written, written);
        SqlLiteral quantifier = call.getFunctionQuantifier();
        String open = quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT ? "(DISTINCT " : "(";
        return switch (name) {
            case "COUNT" -> SqlTerm.of("COUNT" + open + counted(call) + ")" + suffix);
            case "MIN", "MAX" ->
                type.equals(JdbcType.BOOLEAN)
                        ? SqlTerm.of((name.equals("MIN") ? "BOOL_AND(" : "BOOL_OR(") + inside.sql(call.operand(0)) + ")"
                                + suffix)
                        : SortKeys.sortable(inside.term(call.operand(0)))
                                .map(
                                        name.equals("MAX")
                                                ? outside.flavour().dialect().vocabulary()::fromGreatest
                                                : column -> column)
                                .map(column -> name + "(" + column + ")" + suffix);
            case "GROUPING" ->
                SqlTerm.of(call.getOperandList().stream()
                        .map(key -> inside.term(key).stored().get(0))
                        .collect(Collectors.joining(", ", "GROUPING(", ")")));
            case "STRING_AGG", "ARRAY_AGG" -> SqlTerm.of(name + open + collected(call, name) + ")" + suffix);
            default -> SqlTerm.of(common(call, name, open, type));
        };
    }

    private String common(SqlCall call, String name, String open, JdbcType type) {
        if (!COMMON.contains(name)) {
            throw outside.context().unsupported(call, "the function " + name);
        }
        SqlFlavour flavour = outside.flavour();
        String within =
                order.isEmpty() ? "" : " WITHIN GROUP (" + SortKeys.clause(order, inside, term -> term.as(null)) + ")";
        String rest = open + String.join(", ", inside.operands(call)) + ")" + within + suffix;
        if (name.equals("AVG")
                && !flavour.has(Capability.PRECISE_MEAN)
                && SqlTypeUtil.isIntType(inside.type(call.operand(0)))) {
            return "(" + flavour.cast("SUM" + rest, JdbcType.DOUBLE) + " / "
                    + flavour.cast("NULLIF(COUNT" + rest + ", 0)", JdbcType.DOUBLE) + ")";
        }
        return type.equals(JdbcType.BIGINT) || type.equals(JdbcType.DOUBLE)
                ? flavour.cast(name + rest, type)
                : name + rest;
    }

    private String counted(SqlCall call) {
        if (call.operandCount() == 0 || (call.operand(0) instanceof SqlIdentifier name && name.isStar())) {
            return "*";
        } else if (call.operandCount() > 1) {
            throw outside.context().unsupported(call, "COUNT of several columns");
        }
        SqlTerm term = inside.term(call.operand(0));
        return term.stored().size() == 1 ? term.stored().get(0) : term.sql();
    }

    private String collected(SqlCall call, String name) {
        List<String> operands = new ArrayList<>();
        for (SqlNode operand : call.getOperandList()) {
            if (operand instanceof SqlNodeList keys) {
                order = keys.getList();
            } else {
                operands.add(inside.sql(operand));
            }
        }
        if (name.equals("STRING_AGG")) {
            operands.set(0, outside.flavour().cast(operands.get(0), JdbcType.VARCHAR));
            operands.addAll(operands.size() == 1 ? List.of("','") : List.of());
        }
        UnaryOperator<SqlTerm> form = name.equals("STRING_AGG") ? term -> term.as(null) : SortKeys::sortable;
        return String.join(", ", operands) + (order.isEmpty() ? "" : " " + SortKeys.clause(order, inside, form));
    }

    private String window(SqlWindow window) {
        StringJoiner text = new StringJoiner(" ");
        if (!window.getPartitionList().isEmpty()) {
            text.add(window.getPartitionList().stream()
                    .flatMap(key -> outside.term(key).stored().stream())
                    .collect(Collectors.joining(", ", "PARTITION BY ", "")));
        }
        SqlNode lower = window.getLowerBound();
        SqlNode upper = window.getUpperBound();
        // RANGE offsets are in the units of the decoded values, so the sort key must be decoded too.
        boolean measured = !window.isRows() && (lower instanceof SqlCall || upper instanceof SqlCall);
        text.add(SortKeys.clause(
                window.getOrderList().getList(), outside, measured ? term -> term.as(null) : SortKeys::sortable));
        if (lower != null) {
            text.add(window.isRows() ? "ROWS" : "RANGE");
            text.add(
                    upper == null
                            ? bound(lower, window)
                            : "BETWEEN " + bound(lower, window) + " AND " + bound(upper, window));
            if (!SqlWindow.isExcludeNoOthers(window.getExclude())) {
                text.add(window.getExclude().toString());
            }
        }
        return text.toString().strip();
    }

    private String bound(SqlNode bound, SqlWindow window) {
        return bound instanceof SqlCall offset
                ? (window.isRows() ? outside.count(offset.operand(0)) : outside.sql(offset.operand(0))) + " "
                        + offset.getOperator().getName()
                : bound.toString();
    }
}
