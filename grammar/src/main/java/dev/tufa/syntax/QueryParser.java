package dev.tufa.syntax;

import dev.tufa.error.Source;
import dev.tufa.syntax.parse.Parse;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Query;

/** Turns TypeQL text into a syntax tree, or throws a {@link TufaException} that says why not. */
public final class QueryParser {
    private QueryParser() {}

    public static Query parse(String text) {
        return parse(text, SyntaxLimits.DEFAULT);
    }

    public static Query parse(String text, SyntaxLimits limits) {
        return parse(Source.of(text), limits);
    }

    public static Query parse(Source source, SyntaxLimits limits) {
        return Parse.query(source, limits);
    }

    /**
     * Reads back a stored function, none of whose literals is a parameter. The limits were applied
     * when it was defined.
     */
    public static FunctionDefinition parseFunction(Source source) {
        return Parse.function(source, SyntaxLimits.NONE);
    }
}
