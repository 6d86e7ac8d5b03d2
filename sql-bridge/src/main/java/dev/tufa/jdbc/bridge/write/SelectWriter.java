package dev.tufa.jdbc.bridge.write;

import dev.tufa.calcite.dialect.Capability;
import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import dev.tufa.jdbc.bridge.function.Scalar;
import dev.tufa.jdbc.bridge.parse.Expression;
import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Name;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.FromItem;
import dev.tufa.jdbc.bridge.parse.Query;
import dev.tufa.jdbc.bridge.parse.SortKey;
import dev.tufa.jdbc.bridge.parse.SqlText;
import dev.tufa.jdbc.bridge.parse.Window;
import dev.tufa.jdbc.bridge.storage.LayoutSql;
import dev.tufa.jdbc.bridge.text.KnownValue;
import dev.tufa.jdbc.bridge.text.SqlTerm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one {@code SELECT}, with the order and the limits of its query. */
final class SelectWriter {
    /** Stands for keys that are constants, which a backend would take for positions. */
    private static final String CONSTANT = "(1 = 1)";

    private final WriterContext context;
    private final Query query;
    private final Query.Select select;
    private final SortKeys sorting;
    private final List<SelectItem> items = new ArrayList<>();
    private final List<Operand> operands = new ArrayList<>();
    private boolean packed;

    /** An item of {@code ORDER BY}: a column of the result if {@code column} is not negative, else an expression. */
    private record Key(int column, String expression, String direction) {}

    SelectWriter(WriterContext context, Query query, Query.Select select) {
        this.context = context;
        this.query = query;
        this.select = select;
        this.sorting = new SortKeys(context);
    }

    /** Makes the query return one column, which holds each row as a value. */
    SelectWriter packed() {
        packed = true;
        return this;
    }

    QuerySql write(Scope enclosing) {
        context.countQuery();
        boolean unionOfSets = !GroupingSets.isPlain(select.groupBy()) && !context.has(Capability.GROUPING_SETS);
        Scope outer = unionOfSets
                ? enclosing.watched(context.correlation("a query with ROLLUP, CUBE or GROUPING SETS"))
                : enclosing;
        FromWriter fromWriter = new FromWriter(context, outer);
        From tables = fromWriter.write(select.from());
        items.addAll(SelectItem.of(select.items(), tables.relation(), context));
        Scope rows = outer.over(tables.relation());
        Map<Expression, Operand> joined = new HashMap<>();
        From from = joinSetCall(fromWriter, tables, joined);
        List<String> conditions = new ArrayList<>(from.filters());
        if (select.where() != null) {
            conditions.add(new ExpressionWriter(context, rows).condition(select.where()));
        }

        Scope named = rows.with(new Scope.Outputs(aliases(), select.windows(), joined));
        Grouping grouping = isGrouped() ? grouping(named) : null;
        ExpressionWriter groups = new ExpressionWriter(context, named.with(grouping));
        for (SelectItem item : items) {
            operands.add(selected(
                    item.expression(),
                    new ExpressionWriter(context, groups.scope().withoutAliases())));
        }
        String having = select.having() == null ? null : groups.condition(select.having());
        List<String> distinctOn = distinctOn(groups);
        if (!distinctOn.isEmpty()
                && !context.has(Capability.DISTINCT_ON)
                && !context.flavour().qualifies()) {
            throw context.unsupportedHere(
                            select.distinctOn().isEmpty() ? "DISTINCT over values of these types" : "DISTINCT ON")
                    .withHint("Filter on ROW_NUMBER() instead.");
        }
        List<Key> order = order(groups, packed || !distinctOn.isEmpty());
        String distinct = distinctOn.isEmpty()
                ? (select.distinct() ? "DISTINCT " : "")
                : context.has(Capability.DISTINCT_ON) ? "DISTINCT ON (" + String.join(", ", distinctOn) + ") " : "";
        String qualify = distinctOn.isEmpty() || context.has(Capability.DISTINCT_ON)
                ? ""
                : " QUALIFY ROW_NUMBER() OVER (PARTITION BY " + String.join(", ", distinctOn)
                        + orderBy(order, List.of()) + ") = 1";
        if (distinctOn.equals(List.of(CONSTANT))) {
            order.add(0, new Key(-1, CONSTANT, ""));
        }
        // An offset keeps the backend from applying an outer query's conditions before QUALIFY.
        String limits = qualify.isEmpty() || !query.limit().equals(Query.Limit.NONE)
                ? limits(new ExpressionWriter(context, outer))
                : " OFFSET 0";
        String source = from.clause() + LayoutSql.where(conditions);
        String body = grouping == null ? source : grouping.clauses(source, having);
        return new QuerySql(
                IntStream.range(0, items.size()).mapToObj(this::output).toList(),
                chosen -> "SELECT " + distinct + selectList(chosen) + body + qualify + orderBy(order, chosen) + limits);
    }

    private String selectList(List<QuerySql.Output> chosen) {
        return packed
                ? operands.stream()
                        .map(operand -> context.casts().typed(operand).sql())
                        .collect(Collectors.joining(", ", "ROW(", ")"))
                : QuerySql.selectList(operands, chosen, context.casts());
    }

    private QuerySql.Output output(int index) {
        Operand operand = operands.get(index);
        return new QuerySql.Output(
                items.get(index).name(),
                items.get(index).label(),
                Casts.asBranch(operand),
                operand.term().form());
    }

    private Map<String, Expression> aliases() {
        Map<String, Expression> aliases = new HashMap<>();
        items.forEach(item -> aliases.putIfAbsent(BridgeNames.fold(item.name()), item.expression()));
        return aliases;
    }

    /** The expressions that are computed after any grouping, with all their parts. */
    private Stream<Expression> results() {
        return Stream.of(
                        items.stream().map(SelectItem::expression),
                        select.distinctOn().stream(),
                        query.order().stream().map(SortKey::expression),
                        select.windows().values().stream().flatMap(Window::expressions))
                .flatMap(expressions -> expressions.flatMap(ExpressionWriter::parts));
    }

    private boolean isGrouped() {
        return !select.groupBy().isEmpty()
                || select.having() != null
                || results().anyMatch(AggregateWriter::isAggregate);
    }

    /** Joins a set-returning function of the select list, since not every backend allows one there, or inside any call. */
    private From joinSetCall(FromWriter writer, From tables, Map<Expression, Operand> joined) {
        Scope scope = Scope.ROOT.over(tables.relation());
        List<Expression> keys = isGrouped()
                ? select.groupBy().stream().map(key -> groupKey(key, scope)).toList()
                : null;
        Optional<Call> call = SetCalls.joinable(results().toList(), keys)
                .filter(found -> select.distinctOn().isEmpty());
        if (call.isEmpty()) {
            return tables;
        }
        From rows = writer.beside(tables, new FromItem.TableCall(call.get(), false));
        List<Relation.Column> columns = rows.relation().columns();
        if (columns.size() > tables.relation().columns().size() + 1) {
            throw SqlText.unsupported("a whole row as a value")
                    .withHint("Call " + call.get().name() + " in FROM.");
        }
        joined.put(call.get(), columns.get(columns.size() - 1).value().get());
        return rows;
    }

    private Grouping grouping(Scope named) {
        List<List<Expression>> sets = GroupingSets.of(select.groupBy()).stream()
                .map(set -> set.stream().map(key -> groupKey(key, named)).toList())
                .toList();
        ExpressionWriter rows = new ExpressionWriter(context, named);
        if (GroupingSets.isPlain(select.groupBy())) {
            return new PlainGrouping(rows, sets, query.equals(context.text().query()));
        }
        List<Expression> columns = GroupingSets.of(select.groupBy()).stream()
                .flatMap(List::stream)
                .filter(key -> named.own(key).isEmpty())
                .map(this::resultColumn)
                .filter(column -> column >= 0)
                .distinct()
                .map(column -> items.get(column).expression())
                .toList();
        if (columns.stream()
                .anyMatch(key ->
                        columns.stream().filter(other -> named.same(key, other)).count() > 1)) {
            // To PostgreSQL they are two keys.
            throw SqlText.unsupported("two equal columns as keys of ROLLUP, CUBE or GROUPING SETS");
        }
        return context.has(Capability.GROUPING_SETS) ? new NativeSets(rows, sets) : new UnionOfSets(rows, sets);
    }

    /** In {@code GROUP BY} a name is first a column of the tables, and only then one of the result. */
    private Expression groupKey(Expression key, Scope rows) {
        int column = rows.own(key).isPresent() ? -1 : resultColumn(key);
        return column < 0 ? key : items.get(column).expression();
    }

    /** The column of the result that a position or a bare name stands for, or -1. */
    private int resultColumn(Expression key) {
        if (key instanceof Numeral numeral && numeral.digits().matches("-?\\d{1,9}")) {
            int position = Integer.parseInt(numeral.digits());
            if (position < 1 || position > items.size()) {
                throw WriterContext.invalid("The select list has no column " + position + ".")
                        .at(context.text().span(key));
            }
            return position - 1;
        } else if (key instanceof Name name && name.parts().size() == 1) {
            return firstItem(item -> item.name().equals(name.last()))
                    .orElseGet(() -> firstItem(item -> item.name().equalsIgnoreCase(name.last())
                                    || item.label().equalsIgnoreCase(name.last()))
                            .orElse(-1));
        }
        return -1;
    }

    private OptionalInt firstItem(Predicate<SelectItem> test) {
        return IntStream.range(0, items.size())
                .filter(index -> test.test(items.get(index)))
                .findFirst();
    }

    /** The same for a sort key, which can also repeat the expression of a column. */
    private int sortedColumn(Expression key, Scope scope) {
        int column = resultColumn(key);
        return column >= 0
                ? column
                : firstItem(item -> scope.same(item.expression(), key)).orElse(-1);
    }

    private static Operand selected(Expression item, ExpressionWriter groups) {
        return Optional.ofNullable(groups.scope().grouping())
                .flatMap(grouping -> grouping.selected(item))
                .orElseGet(() -> groups.operand(item));
    }

    private Operand sortedValue(Expression key, ExpressionWriter groups) {
        int column = sortedColumn(key, groups.scope());
        return context.casts().typed(column < 0 ? groups.operand(key) : operands.get(column));
    }

    /** The keys of which each value keeps one row. A plain {@code DISTINCT} needs none if the backend can compare its columns. */
    private List<String> distinctOn(ExpressionWriter groups) {
        if (select.distinctOn().isEmpty()) {
            List<Operand> values = operands.stream()
                    .filter(operand -> select.distinct() && operand.known() == null)
                    .toList();
            return values.stream()
                            .allMatch(
                                    value -> context.calls().equalityKey(value).equals(value))
                    ? List.of()
                    : values.stream()
                            .flatMap(value -> context.calls().equalityKey(value).term().stored().stream())
                            .toList();
        }
        List<String> keys = select.distinctOn().stream()
                .map(key -> sortedValue(key, groups))
                .filter(key -> key.known() == null)
                .map(key -> sorting.sortable(key).stored().get(0))
                .toList();
        return keys.isEmpty() ? List.of(CONSTANT) : keys;
    }

    /** With {@code spelt}, each key is written out, as the backend must find those of {@code DISTINCT ON} among them. */
    private List<Key> order(ExpressionWriter groups, boolean spelt) {
        List<Key> keys = new ArrayList<>();
        for (SortKey key : query.order()) {
            Operand value = sortedValue(key.expression(), groups);
            int column = sortedColumn(key.expression(), groups.scope());
            if (value.known() != null) {
                continue;
            }
            SqlTerm term = context.at(key.expression(), () -> sorting.ofQuery(key, value));
            if (column >= 0 && !spelt && context.calls().sortKey(value).equals(value)) {
                operands.set(column, value.with(term));
                keys.add(new Key(column, "", sorting.direction(key, value)));
            } else {
                keys.add(new Key(-1, term.stored().get(0), sorting.direction(key, value)));
            }
        }
        return keys;
    }

    private static String orderBy(List<Key> keys, List<QuerySql.Output> chosen) {
        StringJoiner clause = new StringJoiner(", ", " ORDER BY ", "").setEmptyValue("");
        for (Key key : keys) {
            int position = 1;
            for (int index = 0; index < key.column(); index++) {
                position += SqlTerm.columnNames("", chosen.get(index).form()).size();
            }
            clause.add((key.column() < 0 ? key.expression() : Integer.toString(position)) + key.direction());
        }
        return clause.toString();
    }

    private String limits(ExpressionWriter outer) {
        Query.Limit limit = query.limit();
        Optional<String> count = rowCount(limit.count(), "ALL", outer);
        String offset = rowCount(limit.offset(), "0", outer)
                .map(rows -> " OFFSET " + rows)
                .orElse("");
        if (limit.withTies() && !context.flavour().keepsTies()) {
            throw context.unsupportedHere("WITH TIES").withHint("Filter on RANK() in a subquery.");
        }
        if (!context.flavour().computesLimits()) {
            return offset
                    + count.map(rows ->
                                    limit.withTies() ? " FETCH FIRST " + rows + " ROWS WITH TIES" : " LIMIT " + rows)
                            .orElse("");
        }
        return limit.withTies()
                ? offset
                        + (offset.isEmpty() ? "" : " ROWS")
                        + count.map(rows -> " FETCH FIRST (" + rows + ") ROWS WITH TIES")
                                .orElse("")
                : count.map(rows -> " LIMIT " + rows).orElse("") + offset;
    }

    /** A null count is the same as none. */
    private Optional<String> rowCount(@Nullable Expression count, String none, ExpressionWriter outer) {
        return Optional.ofNullable(count)
                .map(outer::operand)
                .filter(rows -> !rows.isNullLiteral())
                .map(rows -> rows.type().isInteger() ? rows : context.casts().to(rows, Scalar.BIGINT))
                .map(rows -> context.flavour().computesLimits() ? rows.sql() : digits(rows, none));
    }

    private String digits(Operand rows, String none) {
        KnownValue known = rows.known();
        if (known == null) {
            throw context.unsupportedHere("a LIMIT or OFFSET that is not a number or a parameter");
        }
        return context.placeholders()
                .mark(builder -> builder.append(
                        known.cell().apply(builder.parameters()) instanceof Number number
                                ? Long.toString(number.longValue())
                                : none));
    }
}
