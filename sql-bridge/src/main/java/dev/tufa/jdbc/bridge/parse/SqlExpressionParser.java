package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Parses expressions, with PostgreSQL's precedence of operators. */
final class SqlExpressionParser {
    /** From the loosest to the tightest. */
    private enum Level {
        NONE,
        OR,
        AND,
        NOT,
        IS,
        COMPARISON,
        MEMBERSHIP,
        OTHER,
        SUM,
        PRODUCT,
        POWER,
        ZONE,
        SIGN,
        POSTFIX
    }

    private static final Set<String> COMPARISONS = Set.of("=", "<>", "<", "<=", ">", ">=");
    private static final Set<String> MEMBERSHIPS = Set.of("between", "in", "like", "ilike", "similar");
    private static final Set<String> OTHER_OPERATORS = Set.of(
            "||", "~", "~*", "!~", "!~*", "~~", "~~*", "!~~", "!~~*", "->", "->>", "#>", "#>>", "#-", "@>", "<@", "&&",
            "&", "|", "#", "<<", ">>", "^@", "?");
    private static final Set<String> PREFIX_OPERATORS = Set.of("~", "@", "|/", "||/");

    private final Tokens tokens;
    private final SqlQueryParser queries;
    private final TypeParser types;
    private final CallParser calls;

    SqlExpressionParser(Tokens tokens, SqlQueryParser queries) {
        this.tokens = tokens;
        this.queries = queries;
        this.types = new TypeParser(tokens);
        this.calls = new CallParser(tokens, this, types);
    }

    Expression expression() {
        return above(Level.NONE);
    }

    /** An expression that stops before {@code IN}, {@code LIKE} and comparisons. */
    Expression operand() {
        return above(Level.MEMBERSHIP);
    }

    /** An {@code ORDER BY} clause, if one comes next. */
    List<SortKey> orderBy() {
        return tokens.accept("order", "by") ? tokens.list(this::sortKey) : List.of();
    }

    private SortKey sortKey() {
        Expression expression = expression();
        boolean descending = !tokens.accept("asc") && tokens.accept("desc");
        boolean nullsFirst = tokens.accept("nulls", "first") || (!tokens.accept("nulls", "last") && descending);
        return new SortKey(expression, descending, nullsFirst);
    }

    /** An expression whose outermost operators bind more tightly than a level. */
    private Expression above(Level bound) {
        Token first = tokens.peek();
        Expression left = tokens.placed(first, prefixed());
        for (Level level = nextLevel(); level.compareTo(bound) > 0; level = nextLevel()) {
            left = tokens.placed(first, infix(left, level));
        }
        return left;
    }

    private Level nextLevel() {
        String keyword = tokens.peek().keyword();
        if (tokens.atLastWord() && !keyword.endsWith("null")) {
            return Level.NONE;
        }
        return switch (keyword) {
            case "or" -> Level.OR;
            case "and" -> Level.AND;
            case "is", "isnull", "notnull" -> Level.IS;
            case "not" -> MEMBERSHIPS.contains(tokens.peek(1).keyword()) ? Level.MEMBERSHIP : Level.NONE;
            case "between", "in", "like", "ilike", "overlaps" -> Level.MEMBERSHIP;
            case "similar" -> tokens.at("similar", "to") ? Level.MEMBERSHIP : Level.NONE;
            case "+", "-" -> Level.SUM;
            case "*", "/", "%" -> Level.PRODUCT;
            case "^" -> Level.POWER;
            case "at" -> tokens.at("at", "time") || tokens.at("at", "local") ? Level.ZONE : Level.NONE;
            case "::", "[", "collate" -> Level.POSTFIX;
            default ->
                COMPARISONS.contains(keyword)
                        ? Level.COMPARISON
                        : OTHER_OPERATORS.contains(keyword) ? Level.OTHER : Level.NONE;
        };
    }

    private Expression infix(Expression left, Level level) {
        return switch (level) {
            case OR, AND -> chain(left, level);
            case IS -> test(left);
            case MEMBERSHIP -> negatedIf(tokens.accept("not"), membership(left));
            case ZONE -> zoned(left);
            case POSTFIX -> postfix(left);
            default -> binary(left, operator(), level);
        };
    }

    /** BI tools generate long chains of {@code AND} and of {@code OR}, so a chain is one node. */
    private Expression chain(Expression first, Level level) {
        List<Expression> operands = new ArrayList<>(List.of(first));
        while (tokens.accept(level == Level.OR ? "or" : "and")) {
            operands.add(above(level));
        }
        return new Form(level == Level.OR ? Form.Kind.OR : Form.Kind.AND, operands);
    }

    /** After an operand a question mark is an operator, which JDBC users also write doubled. */
    private String operator() {
        String symbol = tokens.next().keyword();
        if (symbol.equals("?")) {
            tokens.accept("?");
            return tokens.accept("|") ? "?|" : tokens.accept("&") ? "?&" : symbol;
        }
        return symbol;
    }

    private Expression binary(Expression left, String operator, Level level) {
        if (tokens.atAny(Set.of("any", "some", "all"))
                && tokens.peek(1).keyword().equals("(")) {
            boolean all = tokens.next().keyword().equals("all");
            return new Expression.Quantified(
                    left,
                    operator,
                    all,
                    tokens.atSubquery() ? subquery(Expression.Subquery.Use.VALUE) : tokens.enclosed(this::expression));
        }
        return Call.of(operator, left, above(level));
    }

    private Expression test(Expression value) {
        if (tokens.accept("isnull")) {
            return Form.of(Form.Kind.IS_NULL, value);
        } else if (tokens.accept("notnull") || tokens.accept("is", "not", "null")) {
            return Form.of(Form.Kind.IS_NOT_NULL, value);
        }
        tokens.expect("is");
        boolean negated = tokens.accept("not");
        if (tokens.accept("distinct", "from")) {
            return negatedIf(negated, Form.of(Form.Kind.IS_DISTINCT, value, above(Level.IS)));
        }
        String word = tokens.oneOf(Set.of("null", "unknown", "true", "false"));
        return negatedIf(
                negated,
                word.equals("true") || word.equals("false")
                        ? Call.of("is " + word, value)
                        : Form.of(Form.Kind.IS_NULL, value));
    }

    private static Expression negatedIf(boolean negated, Expression condition) {
        return negated ? Form.of(Form.Kind.NOT, condition) : condition;
    }

    private Expression membership(Expression value) {
        boolean negated = tokens.peek(-1).keyword().equals("not");
        String word = tokens.next().keyword();
        return switch (word) {
            case "between" -> between(value);
            case "in" ->
                tokens.atSubquery()
                        ? new Expression.Quantified(value, "=", false, subquery(Expression.Subquery.Use.VALUE))
                        : new Form(Form.Kind.IN, concat(List.of(value), tokens.enclosedList(this::expression)));
            case "overlaps" -> new Call(word, concat(value.children(), operand().children()), Expression.Clauses.NONE);
            case "similar" -> {
                tokens.expect("to");
                yield escaped(Call.of("similar to", value, operand()));
            }
            default -> {
                Expression match = binary(value, word.equals("like") ? "~~" : "~~*", Level.MEMBERSHIP);
                // The caller negates the whole, and "NOT LIKE ALL" is "NOT (LIKE ANY)".
                yield match instanceof Expression.Quantified each
                        ? new Expression.Quantified(value, each.operator(), each.all() != negated, each.among())
                        : escaped((Call) match);
            }
        };
    }

    private Expression escaped(Call match) {
        return tokens.accept("escape")
                ? new Call(match.name(), concat(match.operands(), List.of(operand())), match.clauses())
                : match;
    }

    private Expression between(Expression value) {
        boolean symmetric = !tokens.accept("asymmetric") && tokens.accept("symmetric");
        Expression lower = operand();
        tokens.expect("and");
        return Form.of(symmetric ? Form.Kind.BETWEEN_SYMMETRIC : Form.Kind.BETWEEN, value, lower, operand());
    }

    private static List<Expression> concat(List<Expression> first, List<Expression> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private Expression zoned(Expression time) {
        if (tokens.accept("at", "local")) {
            return Call.of("timezone", time);
        }
        tokens.expect("at", "time", "zone");
        return Call.of("timezone", above(Level.ZONE), time);
    }

    private Expression postfix(Expression value) {
        if (tokens.accept("::")) {
            return types.cast(value);
        } else if (tokens.accept("collate")) {
            if (!Set.of("C", "POSIX", "ucs_basic").contains(tokens.peek().text())) {
                throw tokens.unsupported("collations other than \"C\"");
            }
            tokens.next();
            return Call.of("collate c", value);
        }
        tokens.expect("[");
        Expression index = tokens.at(":") ? new Numeral("1") : expression();
        Expression result = tokens.accept(":")
                ? Call.of(
                        "array slice",
                        value,
                        index,
                        tokens.at("]") ? new Numeral(Integer.toString(Integer.MAX_VALUE)) : expression())
                : Call.of("item at", value, index);
        tokens.expect("]");
        return result;
    }

    private Expression prefixed() {
        if (tokens.accept("not")) {
            return Form.of(Form.Kind.NOT, above(Level.NOT));
        } else if (tokens.atAny(PREFIX_OPERATORS)) {
            return Call.of(tokens.next().keyword(), above(Level.OTHER));
        } else if (tokens.at("-") || tokens.at("+")) {
            String sign = tokens.next().keyword();
            Expression operand = above(Level.SIGN);
            return sign.equals("-")
                            && operand instanceof Numeral number
                            && !number.digits().startsWith("-")
                    ? new Numeral("-" + number.digits())
                    : Call.of(sign, operand);
        }
        return primary();
    }

    Expression primary() {
        Token.Kind kind = tokens.peek().kind();
        if (kind == Token.Kind.STRING) {
            return new Quoted(tokens.next().text());
        } else if (kind == Token.Kind.NUMBER) {
            return new Numeral(tokens.next().text());
        } else if (tokens.accept("null")) {
            return new Quoted(null);
        } else if (tokens.at("true") || tokens.at("false")) {
            return new Expression.Truth(tokens.next().keyword().equals("true"));
        } else if (tokens.accept("?")) {
            return new Expression.Parameter(tokens.newParameter());
        } else if (tokens.accept("*")) {
            return new Expression.Star(List.of());
        } else if (tokens.accept("{")) {
            return calls.escape();
        } else if (tokens.atSubquery()) {
            return subquery(Expression.Subquery.Use.VALUE);
        } else if (tokens.at("(")) {
            List<Expression> items = tokens.enclosedList(this::expression);
            return items.size() == 1 ? items.get(0) : new Form(Form.Kind.ROW, items);
        } else if (tokens.accept("case")) {
            return choice();
        } else if (tokens.at("exists", "(") || tokens.at("array", "(")) {
            return subquery(
                    tokens.next().keyword().equals("exists")
                            ? Expression.Subquery.Use.EXISTS
                            : Expression.Subquery.Use.ARRAY);
        } else if (tokens.accept("array", "[")) {
            List<Expression> items = tokens.at("]") ? List.of() : tokens.list(this::expression);
            tokens.expect("]");
            return new Form(Form.Kind.ARRAY, items);
        }
        return types.atLiteral() ? types.literal(this::primary) : named();
    }

    private Expression subquery(Expression.Subquery.Use use) {
        Token first = tokens.peek();
        return tokens.placed(first, new Expression.Subquery(use, tokens.enclosed(queries::query)));
    }

    private Expression choice() {
        List<Expression> operands = new ArrayList<>();
        boolean simple = !tokens.at("when");
        if (simple) {
            operands.add(expression());
        }
        do {
            tokens.expect("when");
            operands.add(simple ? new Form(Form.Kind.ROW, tokens.list(this::expression)) : expression());
            tokens.expect("then");
            operands.add(expression());
        } while (tokens.at("when"));
        operands.add(tokens.accept("else") ? expression() : new Quoted(null));
        tokens.expect("end");
        return new Form(simple ? Form.Kind.SIMPLE_CASE : Form.Kind.CASE, operands);
    }

    private Expression named() {
        List<String> parts = new ArrayList<>(List.of(tokens.name()));
        while (tokens.accept(".")) {
            if (tokens.accept("*")) {
                return new Expression.Star(parts);
            }
            parts.add(tokens.label());
        }
        if (!tokens.at("(")) {
            return new Expression.Name(parts);
        } else if (parts.size() == 2 && parts.get(0).equalsIgnoreCase("pg_catalog")) {
            parts.remove(0);
        }
        return calls.call(String.join(".", parts).toLowerCase(Locale.ROOT));
    }
}
