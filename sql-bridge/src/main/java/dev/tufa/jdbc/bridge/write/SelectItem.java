package dev.tufa.jdbc.bridge.write;

import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Name;
import dev.tufa.jdbc.bridge.parse.Expression.Subquery;
import dev.tufa.jdbc.bridge.parse.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An item of a select list, after stars have been expanded.
 *
 * @param name PostgreSQL's name for its column
 * @param label the name that JDBC reports
 */
record SelectItem(Expression expression, String name, String label) {
    private static final String UNNAMED = "?column?";

    private static final Set<String> KEEPING_NAME = Set.of("item at", "array slice", "collate c");

    static List<SelectItem> of(List<Query.Item> written, Relation from, WriterContext context) {
        List<SelectItem> items = new ArrayList<>();
        for (Query.Item item : written) {
            Expression expression = item.expression();
            if (expression instanceof Expression.Star star) {
                List<Relation.Column> all = from.all();
                for (Relation.Column column : context.at(star, () -> columns(star, from))) {
                    Expression value = star.replaced().stream()
                            .filter(replacement -> column.isNamed(String.valueOf(replacement.alias())))
                            .map(Query.Item::expression)
                            .findFirst()
                            .orElseGet(() -> new Expression.Expanded(all.indexOf(column)));
                    items.add(new SelectItem(value, column.name(), unique(column.label(), items)));
                }
            } else if (item.alias() != null) {
                items.add(new SelectItem(expression, item.alias(), item.alias()));
            } else {
                items.add(new SelectItem(
                        expression,
                        nameOf(expression),
                        expression instanceof Name name ? name.last() : numbered(items.size())));
            }
        }
        return items;
    }

    private static List<Relation.Column> columns(Expression.Star star, Relation from) {
        List<Relation.Column> all = from.qualifiedBy(star.qualifier())
                .filter(columns -> !columns.isEmpty())
                .orElseThrow(() -> WriterContext.invalid(
                        star.qualifier().isEmpty()
                                ? "SELECT * needs a FROM clause."
                                : "Table '" + String.join(".", star.qualifier()) + "' not found."));
        Stream.concat(star.excluded().stream(), star.replaced().stream().map(item -> String.valueOf(item.alias())))
                .filter(name -> all.stream().noneMatch(column -> column.isNamed(name)))
                .findFirst()
                .ifPresent(name -> {
                    throw WriterContext.invalid("Column '" + name + "' not found in any table.");
                });
        return all.stream()
                .filter(column -> star.excluded().stream().noneMatch(column::isNamed))
                .toList();
    }

    /** The label of a column without a name. */
    static String numbered(int index) {
        return "EXPR$" + index;
    }

    /** A label that a star repeats gets a number. */
    private static String unique(String label, List<SelectItem> earlier) {
        Set<String> taken = earlier.stream().map(SelectItem::label).collect(Collectors.toSet());
        return Stream.concat(
                        Stream.of(label), IntStream.rangeClosed(0, taken.size()).mapToObj(number -> label + number))
                .filter(candidate -> !taken.contains(candidate))
                .findFirst()
                .orElseThrow();
    }

    private static String nameOf(Expression expression) {
        if (expression instanceof Name name) {
            return name.last();
        } else if (expression instanceof Form choice
                && (choice.kind() == Form.Kind.CASE || choice.kind() == Form.Kind.SIMPLE_CASE)) {
            return nameOf(choice.operands().get(choice.operands().size() - 1));
        } else if (expression instanceof Call call
                && KEEPING_NAME.contains(call.name())
                && !call.operands().isEmpty()) {
            return nameOf(call.operands().get(0));
        } else if (expression instanceof Call call) {
            return call.name().matches("\\w+") ? call.name() : UNNAMED;
        } else if (expression instanceof Cast cast) {
            String inner = nameOf(cast.operand());
            return inner.equals(UNNAMED) ? cast.type().name() : inner;
        } else if (expression instanceof Subquery subquery
                && subquery.query().body() instanceof Query.Select select
                && select.items().size() == 1) {
            Query.Item item = select.items().get(0);
            return subquery.use() != Subquery.Use.VALUE
                    ? subquery.use().name()
                    : Objects.requireNonNullElseGet(item.alias(), () -> nameOf(item.expression()));
        }
        return expression instanceof Form form
                        && Set.of(Form.Kind.COALESCE, Form.Kind.NULLIF, Form.Kind.ARRAY, Form.Kind.GROUPING)
                                .contains(form.kind())
                ? form.kind().name()
                : UNNAMED;
    }
}
