package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.parse.Expression.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Parses queries and their clauses. */
final class SqlQueryParser {
    private final Tokens tokens;
    private final SqlExpressionParser expressions;

    SqlQueryParser(Tokens tokens) {
        this.tokens = tokens;
        this.expressions = new SqlExpressionParser(tokens, this);
    }

    SqlExpressionParser expressions() {
        return expressions;
    }

    Query query() {
        Token first = tokens.peek();
        List<Query.CommonTable> with = List.of();
        if (tokens.accept("with")) {
            boolean recursive = tokens.accept("recursive");
            with = tokens.list(() -> commonTable(recursive));
        }
        Query inner = union();
        List<SortKey> order = expressions.orderBy();
        Query.Limit limit = limit();
        if (tokens.at("for") || tokens.at("qualify")) {
            throw tokens.unsupported(tokens.at("for") ? "locking rows" : "QUALIFY: filter in a query around this one");
        } else if (with.isEmpty() && order.isEmpty() && limit.equals(Query.Limit.NONE)) {
            return inner;
        }
        boolean merges = inner.with().isEmpty()
                && inner.limit().equals(Query.Limit.NONE)
                && (inner.order().isEmpty() || order.isEmpty());
        return tokens.placed(
                first,
                merges
                        ? new Query(with, inner.body(), order.isEmpty() ? inner.order() : order, limit)
                        : new Query(with, new Query.Nested(inner), order, limit));
    }

    private Query.CommonTable commonTable(boolean recursive) {
        Token first = tokens.peek();
        String name = tokens.name();
        List<String> columns = columnNames();
        tokens.expect("as");
        String hint = tokens.accept("materialized")
                ? "MATERIALIZED"
                : tokens.accept("not", "materialized") ? "NOT MATERIALIZED" : "";
        Query query = tokens.enclosed(this::query);
        if (tokens.at("search") || tokens.at("cycle")) {
            throw tokens.unsupported("SEARCH and CYCLE");
        }
        return tokens.placed(first, new Query.CommonTable(name, columns, query, recursive, hint));
    }

    private List<String> columnNames() {
        return tokens.at("(") ? tokens.enclosedList(tokens::label) : List.of();
    }

    private Query union() {
        return setOperations(
                Set.of("union", "except", "minus"), () -> setOperations(Set.of("intersect"), this::primary));
    }

    private Query setOperations(Set<String> operators, Supplier<Query> operand) {
        Token first = tokens.peek();
        Query left = operand.get();
        while (tokens.atAny(operators)) {
            Query.SetOperator operator = Query.SetOperator.valueOf(
                    tokens.next().keyword().replace("minus", "except").toUpperCase(Locale.ROOT));
            boolean all = !tokens.accept("distinct") && tokens.accept("all");
            left = tokens.placed(first, Query.of(new Query.SetOperation(operator, all, left, operand.get())));
        }
        return left;
    }

    private Query primary() {
        Token first = tokens.peek();
        if (tokens.at("(")) {
            return tokens.enclosed(this::query);
        } else if (tokens.accept("values")) {
            return tokens.placed(first, Query.of(new Query.Values(tokens.list(this::row))));
        } else if (tokens.accept("table")) {
            List<Query.Item> all = List.of(new Query.Item(new Expression.Star(List.of()), null));
            return Query.of(new Query.Select(false, List.of(), all, List.of(table()), null, List.of(), null, Map.of()));
        }
        return tokens.placed(first, Query.of(select()));
    }

    private List<Expression> row() {
        tokens.accept("row");
        return tokens.at("(") ? tokens.enclosedList(expressions::expression) : List.of(expressions.expression());
    }

    private Query.Select select() {
        tokens.expect("select");
        boolean distinct = !tokens.accept("all") && tokens.accept("distinct");
        List<Expression> distinctOn =
                distinct && tokens.accept("on") ? tokens.enclosedList(expressions::expression) : List.of();
        List<Query.Item> items = tokens.at("from") ? List.of() : tokens.list(this::item);
        List<FromItem> from = tokens.accept("from") ? tokens.list(this::joins) : List.of();
        Expression where = tokens.accept("where") ? expressions.expression() : null;
        List<Expression> groupBy = List.of();
        if (tokens.accept("group", "by")) {
            tokens.accept("all");
            groupBy = tokens.list(this::groupingElement);
        }
        Expression having = tokens.accept("having") ? expressions.expression() : null;
        Map<String, Window> windows = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (tokens.accept("window")) {
            do {
                String name = tokens.name();
                tokens.expect("as");
                windows.put(name, new WindowParser(tokens, expressions).window());
            } while (tokens.accept(","));
        }
        return new Query.Select(
                distinct && distinctOn.isEmpty(), distinctOn, items, from, where, groupBy, having, windows);
    }

    private Query.Item item() {
        Expression expression = expressions.expression();
        if (expression instanceof Expression.Star star) {
            List<String> excluded = tokens.accept("exclude") || tokens.accept("except")
                    ? tokens.enclosedList(tokens::label)
                    : List.of();
            List<Query.Item> replaced = tokens.accept("replace") ? tokens.enclosedList(this::item) : List.of();
            return new Query.Item(
                    excluded.isEmpty() && replaced.isEmpty()
                            ? star
                            : new Expression.Star(star.qualifier(), excluded, replaced),
                    null);
        }
        boolean named = tokens.accept("as")
                || tokens.atAlias()
                || (tokens.atLastWord() && !tokens.atAny(Set.of("from", "where")));
        return new Query.Item(
                expression,
                tokens.peek().kind() == Token.Kind.STRING ? tokens.next().text() : named ? tokens.label() : null);
    }

    private Expression groupingElement() {
        Token first = tokens.peek();
        if (tokens.accept("(", ")")) {
            return Form.of(Form.Kind.ROW);
        } else if (tokens.accept("grouping", "sets")) {
            return tokens.placed(first, new Form(Form.Kind.GROUPING_SETS, tokens.enclosedList(this::groupingElement)));
        } else if (tokens.at("rollup", "(") || tokens.at("cube", "(")) {
            Form.Kind kind = tokens.next().keyword().equals("cube") ? Form.Kind.CUBE : Form.Kind.ROLLUP;
            return tokens.placed(first, new Form(kind, tokens.enclosedList(expressions::expression)));
        }
        return expressions.expression();
    }

    private Query.Limit limit() {
        Expression count = null;
        Expression offset = null;
        boolean withTies = false;
        while (true) {
            if (count == null && tokens.accept("limit")) {
                count = tokens.accept("all") ? null : expressions.expression();
                if (offset == null && tokens.accept(",")) {
                    offset = count;
                    count = expressions.expression();
                }
            } else if (offset == null && tokens.accept("offset")) {
                offset = expressions.expression();
                acceptRows();
            } else if (count == null && (tokens.accept("fetch", "first") || tokens.accept("fetch", "next"))) {
                count = tokens.at("row") || tokens.at("rows") ? new Expression.Numeral("1") : expressions.expression();
                acceptRows();
                withTies = !tokens.accept("only") && tokens.accept("with", "ties");
            } else {
                return new Query.Limit(count, offset, withTies);
            }
        }
    }

    private void acceptRows() {
        if (!tokens.accept("rows")) {
            tokens.accept("row");
        }
    }

    private FromItem joins() {
        Token first = tokens.peek();
        return joins(first, aliased(false));
    }

    private FromItem joins(Token first, FromItem start) {
        FromItem left = start;
        while (atJoin()) {
            if (tokens.peek(1).keyword().equals("apply")) {
                left = tokens.placed(first, apply(left));
                continue;
            }
            boolean cross = tokens.accept("cross");
            boolean natural = tokens.accept("natural");
            FromItem.JoinKind kind = tokens.at("join")
                    ? FromItem.JoinKind.INNER
                    : FromItem.JoinKind.valueOf(tokens.oneOf(Set.of("inner", "left", "right", "full"))
                            .toUpperCase(Locale.ROOT));
            tokens.accept("outer");
            tokens.expect("join");
            FromItem right = aliased(false);
            List<String> using = List.of();
            Expression on = null;
            if (!cross && !natural) {
                // In "a JOIN b JOIN c ON x ON y", the second join is the right side of the first.
                right = joins(tokens.peek(), right);
                if (tokens.accept("using")) {
                    using = tokens.enclosedList(tokens::name);
                } else {
                    tokens.expect("on");
                    on = expressions.expression();
                }
            }
            left = tokens.placed(first, new FromItem.Join(kind, left, right, natural, using, on));
        }
        return left;
    }

    /** {@code CROSS APPLY} and {@code OUTER APPLY} are lateral joins without a condition. */
    private FromItem apply(FromItem left) {
        FromItem.JoinKind kind = tokens.oneOf(Set.of("cross", "outer")).equals("cross")
                ? FromItem.JoinKind.INNER
                : FromItem.JoinKind.LEFT;
        tokens.expect("apply");
        return new FromItem.Join(kind, left, aliased(true), false, List.of(), null);
    }

    private boolean atJoin() {
        return tokens.at("outer", "apply")
                || tokens.atAny(Set.of("join", "cross", "natural", "inner", "left", "right", "full"));
    }

    private FromItem aliased(boolean lateral) {
        Token first = tokens.peek();
        FromItem item = tokens.placed(first, fromItem(tokens.accept("lateral") || lateral));
        if (tokens.accept("as") || tokens.atTableAlias()) {
            item = tokens.placed(first, new FromItem.Aliased(item, tokens.label(), columnNames()));
        }
        if (tokens.at("tablesample")) {
            throw tokens.unsupported("TABLESAMPLE");
        }
        return item;
    }

    private FromItem fromItem(boolean lateral) {
        if (tokens.atSubquery()) {
            return new FromItem.Derived(tokens.enclosed(this::query), lateral);
        } else if (tokens.at("(")) {
            return tokens.enclosed(this::joins);
        } else if (tokens.at("table", "(")) {
            tokens.next();
            return tokens.enclosed(() -> fromItem(lateral));
        } else if (tokens.at("only") && tokens.peek(1).isName()) {
            tokens.next();
        }
        Token first = tokens.peek();
        FromItem.Table table = table();
        if (!tokens.accept("(")) {
            return table;
        }
        List<Expression> operands = tokens.at(")") ? List.of() : tokens.list(expressions::expression);
        tokens.expect(")");
        String name = table.name().get(table.name().size() - 1);
        Expression.Call call = tokens.placed(first, new Expression.Call(name, operands, Expression.Clauses.NONE));
        return new FromItem.TableCall(call, tokens.accept("with", "ordinality"));
    }

    private FromItem.Table table() {
        Token first = tokens.peek();
        List<String> name = new ArrayList<>(
                List.of(tokens.atAny(Set.of("where", "select", "on")) ? tokens.name() : tokens.label()));
        while (tokens.accept(".")) {
            name.add(tokens.label());
        }
        return tokens.placed(first, new FromItem.Table(name));
    }
}
