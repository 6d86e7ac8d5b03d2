package dev.tufa.jdbc.bridge.parse;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import java.util.Set;

/** A parsed statement: one query, with or without {@code EXPLAIN}. */
public final class SqlText {
    private static final Set<String> QUERY_STARTS = Set.of("select", "with", "values", "table", "(");
    private static final Set<String> CATALOG_COMMANDS = Set.of("show", "describe");

    private final Tokens tokens;
    private final boolean explain;
    private final Query query;

    public SqlText(String text, Limits limits) {
        Source source = Source.of(text);
        if (text.length() > limits.maxQueryBytes()) {
            throw new TufaException(
                            ErrorCode.QUERY_TOO_LARGE, "The query is longer than " + limits.maxQueryBytes() + " bytes.")
                    .withHint("Raise the 'maxQueryBytes' setting.");
        }
        int nul = text.indexOf(0);
        if (nul >= 0) {
            throw new TufaException(
                    ErrorCode.INVALID_SQL, "SQL cannot hold a NUL character.", new Span(source, nul, nul + 1));
        }
        tokens = new Tokens(SqlLexer.tokens(source), limits.maxNesting());
        explain = tokens.accept("explain", "plan", "for") || tokens.accept("explain");
        if (tokens.atAny(CATALOG_COMMANDS)) {
            throw readOnly()
                    .withHint(
                            "Each type is a table. 'tufa schema' prints the types, and JDBC's DatabaseMetaData lists the tables.")
                    .at(tokens.peek().span());
        }
        if (tokens.peek().kind() != Token.Kind.END && !tokens.atAny(QUERY_STARTS)) {
            throw readOnly().at(tokens.peek().span());
        }
        query = new SqlQueryParser(tokens).query();
        boolean ended = false;
        while (tokens.accept(";")) {
            ended = true;
        }
        if (tokens.peek().kind() != Token.Kind.END) {
            throw ended
                    ? new TufaException(
                            ErrorCode.INVALID_SQL,
                            "A statement holds one SQL query, and this is a second.",
                            tokens.peek().span())
                    : tokens.unexpected();
        }
    }

    /** Parses one of the bridge's own expressions. */
    public static Expression expression(String text) {
        return new SqlQueryParser(new Tokens(SqlLexer.tokens(Source.of(text)), Integer.MAX_VALUE))
                .expressions()
                .expression();
    }

    static TufaException readOnly() {
        return new TufaException(
                        ErrorCode.READ_ONLY_BRIDGE, "The SQL bridge is read-only: it runs queries, and nothing else.")
                .withHint("Change data with TypeQL's insert, update and delete, and the schema with define.");
    }

    public static TufaException tooDeep() {
        return new TufaException(ErrorCode.NESTING_TOO_DEEP, "The SQL query nests too deeply.")
                .withHint("Flatten it. The 'maxNesting' setting bounds its brackets.");
    }

    /** The refusal of something that PostgreSQL may well accept. */
    public static TufaException unsupported(String what) {
        return new TufaException(ErrorCode.UNSUPPORTED_SQL, "The SQL bridge does not support " + what + ".");
    }

    /** Whether the statement asks how its query would run. */
    public boolean isExplain() {
        return explain;
    }

    public Query query() {
        return query;
    }

    public int parameterCount() {
        return tokens.parameterCount();
    }

    /** Where a node of the query stands in the text. */
    public Span span(Object node) {
        return tokens.place(node);
    }
}
