package dev.tufa.jdbc.bridge.parse;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Parses the definition of a window. */
final class WindowParser {
    private static final Set<String> UNITS = Set.of("rows", "range", "groups");

    private final Tokens tokens;
    private final SqlExpressionParser expressions;

    WindowParser(Tokens tokens, SqlExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    Window window() {
        if (!tokens.accept("(")) {
            return new Window(tokens.name(), List.of(), List.of(), null);
        }
        String base = tokens.atName() && !tokens.atAny(UNITS) && !tokens.at("partition") ? tokens.name() : null;
        List<Expression> partition =
                tokens.accept("partition", "by") ? tokens.list(expressions::expression) : List.of();
        List<SortKey> order = expressions.orderBy();
        Window.Frame frame = tokens.atAny(UNITS) ? frame() : null;
        tokens.expect(")");
        return new Window(base, partition, order, frame);
    }

    private Window.Frame frame() {
        Window.Unit unit = Window.Unit.valueOf(keyword(UNITS));
        boolean between = tokens.accept("between");
        Window.Bound start = bound();
        Window.Bound end = Window.Bound.CURRENT_ROW;
        if (between) {
            tokens.expect("and");
            end = bound();
        }
        String exclusion = null;
        if (tokens.accept("exclude") && !tokens.accept("no", "others")) {
            exclusion = tokens.accept("current", "row") ? "CURRENT ROW" : keyword(Set.of("group", "ties"));
        }
        return new Window.Frame(unit, start, end, exclusion);
    }

    private Window.Bound bound() {
        if (tokens.accept("current", "row")) {
            return Window.Bound.CURRENT_ROW;
        }
        Expression offset = tokens.accept("unbounded") ? null : expressions.expression();
        return new Window.Bound(
                offset, (offset == null ? "UNBOUNDED " : "") + keyword(Set.of("preceding", "following")));
    }

    private String keyword(Set<String> allowed) {
        return tokens.oneOf(allowed).toUpperCase(Locale.ROOT);
    }
}
