package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.scalar.TemplateText;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import dev.tufa.jdbc.bridge.text.StoredComparisons;
import dev.tufa.jdbc.bridge.text.StoredForm;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.jspecify.annotations.Nullable;

/** Writes comparisons and other conditions, on the stored columns wherever that gives the same answer. */
final class ConditionWriter {
    private final ExpressionWriter expressions;
    private final StoredComparisons comparisons;

    ConditionWriter(ExpressionWriter expressions) {
        this.expressions = expressions;
        this.comparisons = expressions.context().comparisons();
    }

    /** The condition's text, or nothing if the call is something else. */
    Optional<String> write(SqlCall call) {
        String name = call.getOperator().getName();
        return Optional.ofNullable(
                switch (call.getKind()) {
                    case AND, OR ->
                        "("
                                + String.join(
                                        " " + name + " ",
                                        flatten(call).stream()
                                                .map(expressions::sql)
                                                .toList()) + ")";
                    case NOT -> "(NOT " + expressions.sql(call.operand(0)) + ")";
                    case EQUALS ->
                        indexed(
                                equality(call.operand(0), call.operand(1)),
                                call.getOperandList(),
                                sides -> String.join(" = ", sides));
                    case NOT_EQUALS -> "(NOT " + equality(call.operand(0), call.operand(1)) + ")";
                    case LESS_THAN, LESS_THAN_OR_EQUAL, GREATER_THAN, GREATER_THAN_OR_EQUAL ->
                        indexed(
                                TemplateText.parse("({0} " + name + " {1})")
                                        .fill(alike(call.getOperandList(), ConditionWriter::ordersConstants)),
                                call.getOperandList(),
                                sides -> String.join(" " + name.charAt(0) + "= ", sides));
                    case IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM ->
                        TemplateText.parse("({0} " + name + " {1})").fill(alike(call.getOperandList(), form -> true));
                    case BETWEEN -> between(call);
                    case IS_NULL, IS_NOT_NULL ->
                        "(" + expressions.term(call.operand(0)).stored().get(0) + " " + name + ")";
                    case IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE ->
                        "(" + expressions.sql(call.operand(0)) + " " + name + ")";
                    case IN, NOT_IN, SOME, ALL -> membership(call);
                    case EXISTS ->
                        "(EXISTS (" + expressions.subquery(call.operand(0)).sql() + "))";
                    case LIKE -> like(call);
                    default -> null;
                });
    }

    /** A comparison of columns and constants, in the form that reaches the index of one that is indexed by prefix. */
    private String indexed(String comparison, List<SqlNode> nodes, Function<List<String>, String> implied) {
        boolean plain = nodes.stream()
                .allMatch(node -> expressions.jdbcType(node).isText()
                        && (node instanceof SqlIdentifier
                                || KnownValues.of(node, expressions).isPresent()));
        List<SqlTerm> terms = plain ? nodes.stream().map(expressions::term).toList() : List.of();
        for (SqlTerm term : terms) {
            if (term.form() instanceof StoredForm.IndexedText form) {
                return form.indexed(comparison, terms.stream().map(SqlTerm::sql).toList(), implied);
            }
        }
        return comparison;
    }

    /** The operands of a chain of AND or of OR. BI tools generate long chains, so this does not recurse. */
    private static Deque<SqlNode> flatten(SqlCall call) {
        Deque<SqlNode> operands = new ArrayDeque<>();
        SqlNode rest = call;
        while (rest.getKind() == call.getKind()) {
            List<SqlNode> parts = ((SqlCall) rest).getOperandList();
            for (int index = parts.size() - 1; index > 0; index--) {
                operands.push(parts.get(index));
            }
            rest = parts.get(0);
        }
        operands.push(rest);
        return operands;
    }

    private String equality(SqlNode left, SqlNode right) {
        Optional<KnownValue> constant = KnownValues.of(right, expressions);
        if (constant.isEmpty() && KnownValues.of(left, expressions).isPresent()) {
            return equality(right, left);
        }
        SqlTerm term = expressions.term(left);
        return constant.isPresent()
                ? comparisons.equality(term, constant.get(), () -> expressions.sql(right))
                : term.equalTo(expressions.term(right));
    }

    /**
     * Writes the operands of a comparison in one encoding. If those that are not constants share a suitable stored
     * form, the constants are encoded in it. Otherwise all are decoded.
     */
    private List<String> alike(List<SqlNode> nodes, Predicate<StoredForm> suitable) {
        List<SqlTerm> terms = nodes.stream().map(expressions::term).toList();
        List<Optional<KnownValue>> constants =
                nodes.stream().map(node -> KnownValues.of(node, expressions)).toList();
        StoredForm shared = SqlTerm.sharedForm(IntStream.range(0, nodes.size())
                .filter(index -> constants.get(index).isEmpty())
                .mapToObj(terms::get)
                .toList());

        if (shared instanceof StoredForm.Portable form
                && suitable.test(form)
                && constants.stream()
                        .flatMap(Optional::stream)
                        .allMatch(constant -> StoredComparisons.fits(constant, form))) {
            return IntStream.range(0, nodes.size())
                    .mapToObj(index -> constants
                            .get(index)
                            .map(constant -> comparisons.encoded(constant, form))
                            .orElse(terms.get(index).stored().get(0)))
                    .toList();
        }
        return terms.stream().map(SqlTerm::sql).toList();
    }

    /** Only dates and times keep their order when encoded: all invalid iids or labels share one encoding. */
    private static boolean ordersConstants(StoredForm form) {
        return form instanceof StoredForm.Temporal;
    }

    private String between(SqlCall call) {
        SqlBetweenOperator operator = (SqlBetweenOperator) call.getOperator();
        String words = (operator.isNegated() ? "NOT BETWEEN" : "BETWEEN")
                + (operator.flag == SqlBetweenOperator.Flag.SYMMETRIC ? " SYMMETRIC" : "");
        TemplateText between = TemplateText.parse("({0} " + words + " {1} AND {2})");
        String condition = between.fill(alike(call.getOperandList(), ConditionWriter::ordersConstants));
        return operator.isNegated() ? condition : indexed(condition, call.getOperandList(), between::fill);
    }

    private String membership(SqlCall call) {
        boolean quantified = call.getOperator() instanceof SqlQuantifyOperator;
        String operator = " " + call.getOperator().getName() + " (";
        if (call.operand(1) instanceof SqlNodeList list && !quantified) {
            List<SqlNode> nodes = new ArrayList<>(List.of(call.<SqlNode>operand(0)));
            nodes.addAll(list.getList());
            List<String> operands = alike(nodes, form -> true);
            Function<List<String>, String> among =
                    sides -> "(" + sides.get(0) + operator + String.join(", ", sides.subList(1, sides.size())) + "))";
            return call.getKind() == SqlKind.IN ? indexed(among.apply(operands), nodes, among) : among.apply(operands);
        }
        SqlTerm term = expressions.term(call.operand(0));
        QuerySql query = expressions.subquery(call.operand(1));
        List<@Nullable StoredForm> forms =
                query.formsWhere(form -> !quantified && form.width() == 1 && form.equals(term.form()));
        return "(" + term.as(forms.get(0)).stored().get(0) + operator
                + query.text().apply(forms) + "))";
    }

    /** A backslash is the escape character unless the query names another. */
    private String like(SqlCall call) {
        SqlLikeOperator operator = (SqlLikeOperator) call.getOperator();
        List<String> operands = new ArrayList<>(expressions.operands(call));
        if (operands.size() == 2) {
            operands.add(expressions.flavour().string("\\"));
        }
        String text = operands.get(0);
        String pattern = operands.get(1);
        String countable = expressions.countable(text);
        if (!countable.equals(text)) {
            // Only an underscore counts characters.
            text = "CASE WHEN POSITION('_' IN %s) > 0 THEN %s ELSE %s END".formatted(pattern, countable, text);
        }
        String match = operator.isCaseSensitive()
                ? "(%s LIKE %s ESCAPE %s)".formatted(text, pattern, operands.get(2))
                : expressions.flavour().likeIgnoringCase(text, pattern, operands.get(2));
        return operator.isNegated() ? "(NOT " + match + ")" : match;
    }
}
