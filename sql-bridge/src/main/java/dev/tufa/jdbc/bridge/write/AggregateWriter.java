package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.function.FunctionTable;
import dev.tufa.jdbc.bridge.function.Overload;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Name;
import dev.tufa.jdbc.bridge.parse.SortKey;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Writes one call of an aggregate or window function, with its clauses. */
final class AggregateWriter {
    private final ExpressionWriter outside;
    private final ExpressionWriter inside;
    private final WriterContext context;
    private final Call call;
    private final Expression.Clauses clauses;
    private final Overload.Kind kind;

    AggregateWriter(ExpressionWriter expressions, Call call) {
        this.outside = expressions;
        this.context = expressions.context();
        this.call = call;
        this.clauses = call.clauses();
        this.inside = clauses.over() == null ? expressions.ungrouped() : expressions;
        this.kind = FunctionTable.kind(call.name());
    }

    /** Whether an expression is a call that makes one value of a group of rows. */
    static boolean isAggregate(Expression expression) {
        return expression instanceof Call call
                && call.clauses().over() == null
                && Set.of(Overload.Kind.AGGREGATE, Overload.Kind.ORDERED_SET).contains(FunctionTable.kind(call.name()));
    }

    Operand write() {
        if (clauses.over() != null) {
            return function();
        }
        Grouping grouping = outside.scope().grouping();
        List<Expression> names = ExpressionWriter.parts(call)
                .filter(part ->
                        part instanceof Name && outside.scope().find(part).isPresent())
                .toList();
        if (!isAggregate(call)) {
            throw WriterContext.invalid("The function " + call.name() + " needs OVER.");
        } else if (!names.isEmpty()
                && names.stream().allMatch(name -> outside.scope().own(name).isEmpty())) {
            throw SqlText.unsupported("an aggregate of an outer query's columns alone");
        } else if (grouping == null) {
            throw WriterContext.invalid("An aggregate cannot stand here.")
                    .withHint("Filter groups with HAVING, or aggregate in a subquery.");
        }
        return grouping.aggregate(function());
    }

    private Operand function() {
        Optional<Call> unfiltered = context.flavour().filtersReliably() ? Optional.empty() : withoutFilter();
        if (unfiltered.isPresent()) {
            return new AggregateWriter(outside, unfiltered.get()).function();
        }
        String over = (clauses.filter() == null ? "" : " FILTER (WHERE " + inside.condition(clauses.filter()) + ")")
                + (clauses.over() == null
                        ? ""
                        : " OVER ("
                                + new WindowWriter(outside)
                                        .write(clauses.over(), kind != Overload.Kind.PARTITION, needsOrder())
                                + ")");
        if (call.name().equals("count") && call.operands().size() <= 1) {
            return new Operand(
                    SqlTerm.of("COUNT(" + counted() + ")" + over),
                    Typing.of(Scalar.BIGINT).withNullable(false));
        }
        List<Operand> operands = inside.operands(call.operands());
        if (kind == Overload.Kind.ORDERED_SET && clauses.order().size() != 1) {
            throw WriterContext.invalid("The function " + call.name() + " needs WITHIN GROUP, with one key.");
        } else if (kind == Overload.Kind.ORDERED_SET) {
            clauses.order().forEach(key -> operands.add(inside.typed(key.expression())));
        }
        CallWriter calls = context.calls();
        Overload overload = calls.resolve(call.name(), operands);
        Typing typing = calls.typing(overload, operands);
        List<Operand> converted = calls.converted(overload, operands);
        if (Set.of("min", "max").contains(overload.name()) && overload.result() != Scalar.BOOLEAN) {
            return new Operand(extreme(overload.name().toUpperCase(Locale.ROOT), converted.get(0), over), typing);
        } else if (clauses.distinct()) {
            calls.requirePlainEquality(context.casts().typed(operands.get(0)).type(), "an aggregate with DISTINCT");
            if (!calls.spelling(overload, converted).contains("{distinct}") && overload.result() != Scalar.BOOLEAN) {
                throw context.unsupportedHere("DISTINCT in " + call.name());
            }
        }
        Map<String, String> parts = Map.of(
                "distinct",
                clauses.distinct() ? "DISTINCT " : "",
                "order",
                order(overload, converted),
                "over",
                over,
                "ascending",
                clauses.order().stream().anyMatch(SortKey::descending) ? "FALSE" : "TRUE");
        return calls.apply(overload, converted, parts).with(typing);
    }

    /** The same call with its condition around the operand, if it is one that a backend can get wrong. All ignore nulls. */
    private Optional<Call> withoutFilter() {
        Expression filter = clauses.filter();
        boolean rows = call.operands().stream()
                .anyMatch(operand -> operand instanceof Expression.Star
                        || (operand instanceof Form row && row.kind() == Form.Kind.ROW));
        if (filter == null || rows || !call.name().matches("count|min|max|avg|stddev.*|var.*|percentile_cont")) {
            return Optional.empty();
        }
        UnaryOperator<Expression> hide = value -> Form.of(Form.Kind.CASE, filter, value, new Expression.Quoted(null));
        boolean sorted = kind == Overload.Kind.ORDERED_SET;
        List<Expression> values = call.operands().isEmpty() ? List.of(new Expression.Numeral("1")) : call.operands();
        List<SortKey> order = clauses.order().stream()
                .map(key -> new SortKey(hide.apply(key.expression()), key.descending(), key.nullsFirst()))
                .toList();
        return Optional.of(new Call(
                call.name(),
                sorted ? values : values.stream().map(hide).toList(),
                new Expression.Clauses(clauses.distinct(), order, null, clauses.over())));
    }

    private boolean needsOrder() {
        return kind == Overload.Kind.PARTITION && !call.name().equals("row_number");
    }

    private String counted() {
        if (call.operands().isEmpty()) {
            return "*";
        }
        Expression operand = call.operands().get(0);
        String distinct = clauses.distinct() ? "DISTINCT " : "";
        if (operand instanceof Form row && row.kind() == Form.Kind.ROW && clauses.distinct()) {
            return row.operands().stream().map(this::counted).collect(Collectors.joining(", ", distinct + "ROW(", ")"));
        }
        return distinct + counted(operand);
    }

    /** The rows of a table, as in {@code COUNT(t.*)}, are counted by its key. */
    private String counted(Expression expression) {
        Operand operand = inside.typed(
                expression instanceof Expression.Star star ? keyOf(star).orElse(star) : expression);
        SqlTerm term = (clauses.distinct() ? context.calls().equalityKey(operand) : operand).term();
        return term.stored().size() == 1 ? term.stored().get(0) : term.sql();
    }

    private Optional<Expression> keyOf(Expression.Star star) {
        Relation tables = inside.scope().relation();
        return tables.qualifiedBy(star.qualifier()).stream()
                .flatMap(List::stream)
                .filter(column -> !star.qualifier().isEmpty() && column.keys().includes(column))
                .<Expression>map(column -> new Expression.Expanded(tables.all().indexOf(column)))
                .findFirst();
    }

    /** The least or greatest value is found in the stored form, if that keeps the order. */
    private SqlTerm extreme(String name, Operand operand, String over) {
        SqlTerm sortable = new SortKeys(context).sortable(operand);
        SqlTerm term = sortable.form() == null ? operand.term().as(null) : sortable;
        return term.map(name.equals("MAX") ? context.flavour().dialect().vocabulary()::fromGreatest : column -> column)
                .map(column -> name + "(" + column + ")" + over);
    }

    /** With {@code DISTINCT}, PostgreSQL sorts by the operand, and the keys must be spelt as the operands are. */
    private String order(Overload overload, List<Operand> operands) {
        SortKeys keys = new SortKeys(context);
        if (kind == Overload.Kind.ORDERED_SET) {
            Operand key = operands.get(operands.size() - 1);
            context.calls().requireOrder(key);
            // Nulls are ignored, wherever they sort.
            String direction =
                    clauses.order().stream().anyMatch(SortKey::descending) ? " DESC NULLS LAST" : " NULLS LAST";
            return "ORDER BY " + context.calls().fill("{0}", overload, List.of(key), Map.of()) + direction;
        }
        boolean implied = clauses.distinct()
                && clauses.order().isEmpty()
                && Set.of("array_agg", "string_agg").contains(call.name());
        StringJoiner clause = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
        for (SortKey key : implied ? List.of(new SortKey(call.operands().get(0), false, false)) : clauses.order()) {
            Operand value = inside.typed(key.expression());
            if (value.known() == null) {
                clause.add(keys.item(
                        key,
                        implied
                                ? operands.get(0).with(operands.get(0).term().as(null))
                                : clauses.distinct() ? value.with(value.term().as(null)) : value));
            }
        }
        return clause.toString();
    }
}
