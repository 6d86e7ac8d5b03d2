package dev.tufa.jdbc.bridge.parse;

import dev.tufa.jdbc.bridge.parse.Expression.Call;
import dev.tufa.jdbc.bridge.parse.Expression.Cast;
import dev.tufa.jdbc.bridge.parse.Expression.Numeral;
import dev.tufa.jdbc.bridge.parse.Expression.Quoted;
import dev.tufa.jdbc.bridge.parse.Expression.TypeName;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Parses the names of types, and the literals that start with one. */
final class TypeParser {
    private static final Set<String> INTERVAL_FIELDS = Set.of("year", "month", "day", "hour", "minute", "second");
    private static final Set<String> LONGER_NAMES = Set.of("precision", "varying", "with", "without");
    private static final Pattern TYPE_WORD = Pattern.compile(
            "(small|big)?int(eger|[248])?|bool(ean)?|numeric|dec(imal)?|real|float[48]?|double|(bp|var)?char(acter)?|text|date|time(stamp)?(tz)?|interval|jsonb?|uuid");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\s*[-+]?\\d+\\s*");
    private static final Pattern ENDS_IN_NUMBER = Pattern.compile("(.*\\s)?[-+]?[\\d.]+\\s*");

    private final Tokens tokens;

    TypeParser(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Casts a value to the type that comes next. */
    Expression cast(Expression value) {
        TypeName type = typeName();
        return type.name().equals("interval") && !type.array() ? interval(value) : new Cast(value, type);
    }

    private TypeName typeName() {
        tokens.accept("pg_catalog", ".");
        String name = tokens.label().toLowerCase(Locale.ROOT);
        if (name.equals("double")) {
            tokens.accept("precision");
        } else if (name.startsWith("char") && tokens.accept("varying")) {
            name = "varchar";
        }
        List<Integer> sizes = tokens.at("(") ? tokens.enclosedList(this::size) : List.of();
        if (tokens.accept("with", "time", "zone") || tokens.accept("with", "local", "time", "zone")) {
            name += "tz";
        }
        tokens.accept("without", "time", "zone");
        if (tokens.accept("character", "set")) {
            tokens.label();
        }
        return new TypeName(name, sizes, tokens.accept("[", "]") || tokens.accept("array"));
    }

    private int size() {
        if (!tokens.peek().text().matches("\\d{1,9}")) {
            throw tokens.unexpected();
        }
        return Integer.parseInt(tokens.take(Token.Kind.NUMBER));
    }

    /** Whether a literal such as {@code DATE '2024-01-31'} comes next. */
    boolean atLiteral() {
        Token second = tokens.peek(1);
        if (!TYPE_WORD.matcher(tokens.peek().keyword()).matches()) {
            return false;
        } else if (tokens.at("interval") && atCount()) {
            return true;
        }
        boolean longer = LONGER_NAMES.contains(second.keyword())
                && !tokens.peek(2).keyword().equals("ordinality");
        boolean sized = second.keyword().equals("(")
                && (tokens.afterBracket(1).kind() == Token.Kind.STRING
                        || (tokens.peek().keyword().startsWith("time")
                                && LONGER_NAMES.contains(tokens.afterBracket(1).keyword())));
        return second.kind() == Token.Kind.STRING || longer || sized;
    }

    /** Whether {@code INTERVAL} is followed by a count without quotes, and then by a unit. */
    private boolean atCount() {
        int count = tokens.peek(1).keyword().equals("-") ? 2 : 1;
        Token unit = tokens.peek(count).keyword().equals("(") ? tokens.afterBracket(count) : tokens.peek(count + 1);
        boolean word = tokens.peek(count).kind() == Token.Kind.WORD;
        return word
                ? INTERVAL_FIELDS.contains(unit.keyword())
                        && !tokens.peek(count).keyword().equals("as")
                : !tokens.peek(count).keyword().equals(",")
                        && (count == 2 || tokens.peek(count).kind() != Token.Kind.STRING)
                        && TimeUnits.length(unit.keyword()).isPresent();
    }

    Expression literal(Supplier<Expression> operand) {
        if (tokens.at("interval") && atCount()) {
            tokens.next();
            boolean negative = tokens.accept("-");
            Expression count = operand.get();
            Expression interval = Call.of(
                    "*",
                    TimeUnits.interval(tokens.next().keyword()),
                    count instanceof Quoted ? new Cast(count, TypeName.of("bigint")) : count);
            return negative ? Call.of("-", interval) : interval;
        }
        TypeName type = typeName();
        Quoted text = new Quoted(tokens.take(Token.Kind.STRING));
        if (type.name().equals("interval")) {
            return interval(text);
        }
        // Unlike a cast to CHAR, a literal is as long as its text.
        return new Cast(text, type.name().startsWith("char") && type.sizes().isEmpty() ? TypeName.of("bpchar") : type);
    }

    /** An interval with any fields after it. The last field is the unit of a bare number, and smaller ones are cut off. */
    private Expression interval(Expression value) {
        TypeName type = TypeName.of("interval");
        String text = value instanceof Quoted quoted && quoted.text() != null ? quoted.text() : "";
        boolean whole = WHOLE_NUMBER.matcher(text).matches();
        if (!tokens.atAny(INTERVAL_FIELDS)) {
            return whole && TimeUnits.length(tokens.peek().keyword()).isPresent()
                    ? Call.of("*", TimeUnits.interval(tokens.next().keyword()), new Numeral(text.strip()))
                    : new Cast(value, type);
        }
        String first = tokens.next().keyword();
        List<Integer> sizes = tokens.at("(") ? tokens.enclosedList(this::size) : List.of();
        String last = tokens.accept("to") ? tokens.oneOf(INTERVAL_FIELDS) : first;
        sizes = last.equals(first) ? sizes : tokens.at("(") ? tokens.enclosedList(this::size) : List.of();
        if (last.equals("second")
                && !sizes.isEmpty()
                && text.matches(".*\\.\\d{" + (Math.min(sizes.get(sizes.size() - 1), 9) + 1) + ",}\\s*")) {
            throw tokens.unsupported("rounding the seconds of an interval");
        }
        if (text.isEmpty()) {
            throw tokens.unsupported("fields after the type INTERVAL, other than in a literal");
        } else if (ENDS_IN_NUMBER.matcher(text).matches()) {
            text += " " + last;
        } else if (first.equals("minute") && last.equals("second")) {
            text = text.replaceFirst("(^|[-+\\s])(\\d+:[\\d.]+)\\s*$", "$1\\0:$2");
        }
        Expression interval = new Cast(new Quoted(text), type);
        return whole || last.equals("second") ? interval : Call.of("date_trunc", new Quoted(last), interval);
    }
}
