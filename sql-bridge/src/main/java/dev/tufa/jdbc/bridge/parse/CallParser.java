package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Form;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Parses calls, among them those with keywords between their operands, and JDBC's escapes. */
final class CallParser {
    private static final Map<String, String> ESCAPED_TYPES = Map.of("d", "date", "t", "time", "ts", "timestamp");

    /** The functions that mean something else in {@code {fn ...}}. */
    private static final Map<String, String> ESCAPED_NAMES =
            Map.of("log", "ln", "concat", "||", "now", "localtimestamp");

    private static final Set<String> FIELD_FUNCTIONS =
            Set.of("year", "quarter", "month", "week", "day", "dayofmonth", "dayofyear", "hour", "minute", "second");
    private static final Set<String> CASTING_FUNCTIONS =
            Set.of("date", "text", "bool", "int2", "int4", "int8", "float4", "float8", "timestamptz");
    private static final Map<String, Form.Kind> FORMS = Map.of(
            "coalesce",
            Form.Kind.COALESCE,
            "ifnull",
            Form.Kind.COALESCE,
            "nvl",
            Form.Kind.COALESCE,
            "nullif",
            Form.Kind.NULLIF,
            "row",
            Form.Kind.ROW,
            "grouping",
            Form.Kind.GROUPING);
    private static final List<String> INTERVAL_PARAMETERS =
            List.of("years", "months", "weeks", "days", "hours", "mins", "secs");
    private static final Set<String> SEPARATORS = Set.of(",", "from", "for", "placing");

    private final Tokens tokens;
    private final SqlExpressionParser expressions;
    private final TypeParser types;

    CallParser(Tokens tokens, SqlExpressionParser expressions, TypeParser types) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.types = types;
    }

    /** What follows an opening brace. */
    Expression escape() {
        Expression result;
        if (tokens.accept("fn")) {
            String name = tokens.label().toLowerCase(Locale.ROOT);
            result = tokens.at("(") ? call(ESCAPED_NAMES.getOrDefault(name, name)) : Call.of(name);
            if (name.equals("length") && !result.children().isEmpty()) {
                result = Call.of(name, Call.of("rtrim", result.children().get(0)));
            }
        } else {
            String type = Objects.requireNonNull(ESCAPED_TYPES.get(tokens.oneOf(ESCAPED_TYPES.keySet())));
            result = new Cast(new Quoted(tokens.take(Token.Kind.STRING)), TypeName.of(type));
        }
        tokens.expect("}");
        return result;
    }

    /** What follows the name of a function. */
    Expression call(String name) {
        return switch (name) {
            case "cast" -> tokens.enclosed(this::cast);
            case "convert" -> tokens.enclosed(this::convert);
            case "extract" -> tokens.enclosed(() -> Call.of(name, field(), after("from")));
            case "position" -> tokens.enclosed(this::position);
            case "substring", "overlay" -> tokens.enclosed(() -> separated(name));
            case "trim" -> tokens.enclosed(this::trim);
            case "make_interval" -> tokens.enclosed(this::makeInterval);
            case "timestampadd" -> tokens.enclosed(() -> TimeUnits.add(tokens.label(), after(","), after(",")));
            case "timestampdiff" -> tokens.enclosed(() -> TimeUnits.difference(tokens.label(), after(","), after(",")));
            default -> ordinary(name);
        };
    }

    private Expression after(String keyword) {
        tokens.expect(keyword);
        return expressions.expression();
    }

    private Expression field() {
        String field = tokens.peek().kind() == Token.Kind.STRING ? tokens.next().text() : tokens.label();
        return new Quoted(
                switch (field.toLowerCase(Locale.ROOT)) {
                    case "dayofweek" -> "dow";
                    case "dayofyear" -> "doy";
                    case "dayofmonth" -> "day";
                    default -> field;
                });
    }

    private Expression cast() {
        Expression value = expressions.expression();
        tokens.expect("as");
        Expression cast = types.cast(value);
        if (tokens.at("format")) {
            throw tokens.unsupported("FORMAT in a cast").withHint("Use TO_CHAR.");
        }
        return cast;
    }

    private Expression convert() {
        Expression value = expressions.expression();
        tokens.expect(",");
        String type = tokens.label().toLowerCase(Locale.ROOT).replaceFirst("^sql_", "");
        return new Cast(value, TypeName.of(type.endsWith("char") ? "text" : type));
    }

    private Expression position() {
        Expression sought = expressions.operand();
        Expression text = after("in");
        return tokens.accept("from")
                ? Call.of("locate", sought, text, expressions.expression())
                : Call.of("position", sought, text);
    }

    private Expression separated(String name) {
        List<Expression> operands = new ArrayList<>(List.of(expressions.expression()));
        if (tokens.accept("for")) {
            Expression length = expressions.expression();
            return Call.of(
                    name, operands.get(0), tokens.accept("from") ? expressions.expression() : new Numeral("1"), length);
        }
        while (tokens.atAny(SEPARATORS)) {
            tokens.next();
            operands.add(expressions.expression());
        }
        return new Call(name, operands, Expression.Clauses.NONE);
    }

    private Expression trim() {
        String name = tokens.accept("both")
                ? "btrim"
                : tokens.accept("leading") ? "ltrim" : tokens.accept("trailing") ? "rtrim" : "btrim";
        tokens.accept("from");
        Expression first = expressions.expression();
        if (tokens.accept("from")) {
            return Call.of(name, expressions.expression(), first);
        }
        return tokens.accept(",") ? Call.of(name, first, expressions.expression()) : Call.of(name, first);
    }

    /** Its parameters can be named, and default to zero. */
    private Expression makeInterval() {
        List<Expression> operands = new ArrayList<>(Collections.nCopies(INTERVAL_PARAMETERS.size(), new Numeral("0")));
        for (int index = 0; index < operands.size() && !tokens.at(")"); index++) {
            int position = index;
            if (Set.of("=>", ":").contains(tokens.peek(1).keyword())) {
                position = INTERVAL_PARAMETERS.indexOf(tokens.oneOf(INTERVAL_PARAMETERS));
                tokens.expect(tokens.accept(":") ? "=" : "=>");
            }
            operands.set(position, expressions.expression());
            if (!tokens.accept(",")) {
                break;
            }
        }
        return new Call("make_interval", operands, Expression.Clauses.NONE);
    }

    private Expression ordinary(String name) {
        tokens.expect("(");
        boolean distinct = !tokens.accept("all") && tokens.accept("distinct");
        List<Expression> operands = tokens.at(")") || (tokens.at("*", ")") && tokens.accept("*"))
                ? List.of()
                : tokens.list(expressions::expression);
        if (name.equals("floor") && operands.size() == 1 && tokens.accept("to")) {
            Expression truncated = Call.of("floor to", field(), operands.get(0));
            tokens.expect(")");
            return truncated;
        }
        List<SortKey> order = expressions.orderBy();
        tokens.expect(")");
        if (tokens.accept("within", "group")) {
            order = tokens.enclosed(expressions::orderBy);
        }
        Expression filter = null;
        if (tokens.accept("filter", "(")) {
            filter = after("where");
            tokens.expect(")");
        }
        Window over = tokens.accept("over") ? new WindowParser(tokens, expressions).window() : null;
        Call call = new Call(name, operands, new Expression.Clauses(distinct, order, filter, over));
        return call.clauses().equals(Expression.Clauses.NONE) ? respelt(call) : call;
    }

    private static Optional<Expression> unit(Expression operand) {
        return operand instanceof Expression.Name word
                        && word.parts().size() == 1
                        && (TimeUnits.length(word.last()).isPresent()
                                || word.last().matches("(?i)(iso)?dow|doy|isoyear|epoch"))
                ? Optional.of(new Quoted(word.last()))
                : Optional.empty();
    }

    /** The construct that a call stands for, if it is only another spelling of one. */
    private static Expression respelt(Call call) {
        String name = call.name();
        List<Expression> operands = call.operands();
        Form.Kind form = FORMS.get(name);
        if (form != null && !operands.isEmpty() && (form != Form.Kind.NULLIF || operands.size() == 2)) {
            return new Form(form, operands);
        } else if (operands.size() == 2 && (name.equals("date_trunc") || name.equals("date_part"))) {
            // The unit can be a bare word, and can then also follow the time.
            boolean unitLast = !(operands.get(0) instanceof Quoted)
                    && unit(operands.get(0)).isEmpty()
                    && unit(operands.get(1)).isPresent();
            return unit(operands.get(unitLast ? 1 : 0))
                    .<Expression>map(unit -> Call.of(name, unit, operands.get(unitLast ? 0 : 1)))
                    .orElse(call);
        } else if (operands.size() == 1 && CASTING_FUNCTIONS.contains(name)) {
            return new Cast(operands.get(0), TypeName.of(name));
        } else if (operands.size() == 1 && FIELD_FUNCTIONS.contains(name)) {
            String field = name.equals("dayofyear") ? "doy" : name.equals("dayofmonth") ? "day" : name;
            return Call.of("whole field", new Quoted(field), operands.get(0));
        }
        return call;
    }
}
