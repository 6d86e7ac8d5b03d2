package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.error.TufaException;
import dev.tufa.jdbc.bridge.function.DataType;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Quantified;
import dev.tufa.jdbc.bridge.parse.Expression.Subquery;
import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.DerivedTable;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the conditions that have a syntax of their own. Most also take rows. */
final class ConditionWriter {
    static final Set<String> COMPARISONS = Set.of("=", "<>", "<", "<=", ">", ">=");

    private final ExpressionWriter expressions;
    private final WriterContext context;
    private final Comparisons comparisons;

    ConditionWriter(ExpressionWriter expressions) {
        this.expressions = expressions;
        this.context = expressions.context();
        this.comparisons = new Comparisons(context);
    }

    String form(Form form) {
        List<Expression> parts = form.operands();
        return switch (form.kind()) {
            case AND, OR ->
                joined(parts.stream().map(expressions::condition), form.kind().name());
            case NOT -> "(NOT " + expressions.condition(parts.get(0)) + ")";
            case IS_NULL, IS_NOT_NULL ->
                joined(
                        row(parts.get(0)).stream()
                                .map(value -> context.casts()
                                                .typed(value)
                                                .term()
                                                .stored()
                                                .get(0) + " "
                                        + form.kind().name().replace('_', ' ')),
                        "AND");
            case IS_DISTINCT -> joined(paired(row(parts.get(0)), row(parts.get(1)), comparisons::distinct), "OR");
            case BETWEEN, BETWEEN_SYMMETRIC ->
                between(parts.stream().map(this::row).toList(), form.kind() == Form.Kind.BETWEEN_SYMMETRIC);
            case IN -> membership(parts);
            default -> throw TufaException.internal("The form " + form.kind() + " is no condition.");
        };
    }

    private static String joined(Stream<String> conditions, String connective) {
        return conditions.collect(Collectors.joining(" " + connective + " ", "(", ")"));
    }

    /** The fields of a row, or a value as a row of one. */
    private List<Operand> row(Expression expression) {
        return expressions.operands(isRow(expression) ? expression.children() : List.of(expression));
    }

    private static boolean isRow(Expression expression) {
        return expression instanceof Form form && form.kind() == Form.Kind.ROW;
    }

    private static void requireSameWidth(List<?> left, List<?> right) {
        if (left.size() != right.size()) {
            throw WriterContext.invalid("The two sides of a comparison have different numbers of columns.");
        }
    }

    private static Stream<String> paired(
            List<Operand> left, List<Operand> right, BiFunction<Operand, Operand, String> condition) {
        requireSameWidth(left, right);
        return IntStream.range(0, left.size()).mapToObj(index -> condition.apply(left.get(index), right.get(index)));
    }

    String comparison(String operator, Expression left, Expression right) {
        return isRow(left) && right instanceof Subquery subquery
                ? againstRows(row(left), operator, subquery.query(), false)
                : comparison(operator, row(left), row(right));
    }

    private String comparison(String operator, List<Operand> left, List<Operand> right) {
        if (left.size() == 1 && right.size() == 1) {
            return comparisons.compare(operator, left.get(0), right.get(0));
        } else if (operator.equals("=") || operator.equals("<>")) {
            return joined(
                    paired(left, right, (one, other) -> comparisons.compare(operator, one, other)),
                    operator.equals("=") ? "AND" : "OR");
        }
        // Rows are ordered by the first pair that is not equal, and are not ordered if that pair holds a null.
        requireSameWidth(left, right);
        StringBuilder cases = new StringBuilder("CASE");
        for (int index = 0; index < left.size(); index++) {
            cases.append(" WHEN NOT COALESCE(").append(comparisons.compare("=", left.get(index), right.get(index)));
            cases.append(", FALSE) THEN ").append(comparisons.compare(operator, left.get(index), right.get(index)));
        }
        return cases + " ELSE " + (operator.endsWith("=") ? "TRUE" : "FALSE") + " END";
    }

    private String between(List<List<Operand>> parts, boolean symmetric) {
        String ascending = "(" + comparison(">=", parts.get(0), parts.get(1)) + " AND "
                + comparison("<=", parts.get(0), parts.get(2)) + ")";
        return symmetric
                ? "(" + ascending + " OR " + between(List.of(parts.get(0), parts.get(2), parts.get(1)), false) + ")"
                : ascending;
    }

    private String membership(List<Expression> parts) {
        if (!isRow(parts.get(0))) {
            return comparisons.among(expressions.operands(parts));
        }
        List<Operand> value = row(parts.get(0));
        return joined(parts.stream().skip(1).map(item -> comparison("=", value, row(item))), "OR");
    }

    String quantified(Quantified test) {
        String operator = test.operator();
        String quantifier = test.all() ? "ALL" : "ANY";
        boolean membership = operator.equals(test.all() ? "<>" : "=");
        if (test.among() instanceof Form array
                && array.kind() == Form.Kind.ARRAY
                && !array.operands().isEmpty()) {
            return againstItems(test, array.operands(), membership);
        } else if (!COMPARISONS.contains(operator)) {
            throw SqlText.unsupported("this operator with " + quantifier + ", other than over ARRAY[...]");
        } else if (test.among() instanceof Subquery subquery && subquery.use() == Subquery.Use.VALUE) {
            String rows = againstRows(
                    row(test.value()), membership ? "IN" : operator + " " + quantifier, subquery.query(), membership);
            return membership && test.all() ? "(NOT " + rows + ")" : rows;
        }
        Operand value = expressions.operand(test.value());
        Operand array = expressions.operand(test.among());
        DataType element = array.type() instanceof DataType.ArrayOf typed ? typed.element() : Scalar.UNKNOWN;
        DataType type = Comparisons.comparedType(List.of(value.type(), element));
        context.calls().requirePlainEquality(type, quantifier);
        String items = context.casts()
                .to(array, new DataType.ArrayOf(comparisons.needed(element, type)))
                .sql();
        return context.flavour()
                .quantified(
                        context.casts()
                                .to(value, comparisons.needed(value.type(), type))
                                .sql(),
                        operator,
                        test.all(),
                        items);
    }

    private String againstItems(Quantified test, List<Expression> items, boolean membership) {
        Operand value = expressions.operand(test.value());
        if (membership) {
            String among = comparisons.among(Stream.concat(Stream.of(value), expressions.operands(items).stream())
                    .toList());
            return test.all() ? "(NOT " + among + ")" : among;
        }
        return joined(
                expressions.operands(items).stream()
                        .map(item -> COMPARISONS.contains(test.operator())
                                ? comparisons.compare(test.operator(), value, item)
                                : context.calls()
                                        .call(test.operator(), List.of(value, item))
                                        .sql()),
                test.all() ? "AND" : "OR");
    }

    /** Compares a row with those of a subquery. For {@code IN}, columns stay in a stored form that both sides have. */
    private String againstRows(List<Operand> row, String operator, Query subquery, boolean keepsForms) {
        boolean inexact =
                row.size() > 1 && operator.equals("IN") && !context.flavour().comparesRowsExactly();
        Scope scope = inexact
                ? expressions.scope().watched(context.correlation("a subquery that is compared with a row"))
                : expressions.scope();
        QuerySql query = new ExpressionWriter(context, scope).subquery(subquery);
        requireSameWidth(row, query.columns());
        List<String> values = new ArrayList<>();
        List<QuerySql.Output> chosen = new ArrayList<>();
        for (QuerySql.Output column : query.columns()) {
            Operand own = row.get(chosen.size());
            DataType type =
                    Comparisons.comparedType(List.of(own.type(), column.typing().type()));
            context.calls().requirePlainEquality(type, "a comparison with a subquery");
            context.calls().requireOrder(Operand.of("NULL", type));
            SqlTerm value = context.casts()
                    .to(own, comparisons.needed(own.type(), type))
                    .term();
            QuerySql.Output output = column.as(
                            comparisons.needed(column.typing().type(), type))
                    .keeping(form -> keepsForms && form.width() == 1 && form.equals(value.form()));
            values.add(value.as(output.form()).stored().get(0));
            chosen.add(output);
        }
        String left = values.size() == 1 ? values.get(0) : "(" + String.join(", ", values) + ")";
        String rows = "(" + query.text().apply(chosen) + ")";
        String condition = "(" + left + " " + operator + " " + rows + ")";
        if (!inexact) {
            return condition;
        }
        DerivedTable table = QuerySql.table(rows, context.newAlias(), chosen);
        if (context.has(Capability.NESTED_LOOPS_ONLY)) {
            return withExactNulls(condition, left, table);
        }
        boolean hasNulls = row.stream().anyMatch(value -> value.typing().nullable())
                || chosen.stream().anyMatch(column -> column.typing().nullable());
        return hasNulls ? byColumns(values, table) : condition;
    }

    /** An {@code IN} from comparisons of single columns. Only the rows that hold a null are compared with all the others. */
    private static String byColumns(List<String> row, DerivedTable rows) {
        String equal = IntStream.range(0, row.size())
                .mapToObj(index ->
                        row.get(index) + " = " + rows.column(index).stored().get(0))
                .collect(Collectors.joining(" AND "));
        String hasNull = IntStream.range(0, row.size())
                .mapToObj(index -> rows.column(index).stored().get(0) + " IS NULL")
                .collect(Collectors.joining(" OR "));
        String ownNull = row.stream().map(value -> value + " IS NULL").collect(Collectors.joining(" OR "));
        return "CASE WHEN EXISTS (SELECT 1 FROM %1$s WHERE %2$s) THEN TRUE WHEN NOT EXISTS (SELECT 1 FROM %1$s WHERE (%3$s) AND (%2$s) IS NULL) AND NOT EXISTS (SELECT 1 FROM %1$s WHERE (%4$s) AND (%2$s) IS NULL) THEN FALSE END"
                .formatted(rows.source(), equal, hasNull, ownNull);
    }

    /** Corrects an {@code IN} that is null whenever the row is absent and any value is null. */
    private static String withExactNulls(String membership, String row, DerivedTable rows) {
        String columns = IntStream.range(0, rows.forms().size())
                .mapToObj(index -> rows.column(index).stored().get(0))
                .collect(Collectors.joining(", ", "(", ")"));
        return "COALESCE(%s, CASE WHEN NOT EXISTS (SELECT 1 FROM %s WHERE (%s = %s) IS NULL) THEN FALSE END)"
                .formatted(membership, rows.source(), row, columns);
    }
}
