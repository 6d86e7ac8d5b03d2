package dev.tufa.syntax.scan;

/**
 * Decides which literals of a query are parameters. The plan cache and the parser both ask it, so
 * they number the same literals in the same order.
 */
public final class Parameters {
    private boolean started;
    private boolean schemaQuery;
    private boolean inAnnotation;

    /** To be called once for each token, in order: whether the scanner stands on a parameter. */
    public boolean isParameter(Scanner scanner) {
        TokenKind kind = scanner.kind();
        TokenKind previous = scanner.previous();
        if (!started) {
            started = true;
            schemaQuery = startsSchemaQuery(kind);
        }
        if (kind == TokenKind.OPEN_PARENTHESIS) {
            inAnnotation = previous == TokenKind.ANNOTATION;
        } else if (kind == TokenKind.CLOSE_PARENTHESIS) {
            inAnnotation = false;
        }
        if (!kind.isLiteral() || schemaQuery || inAnnotation) {
            return false;
        }
        if (kind == TokenKind.STRING) {
            return previous != TokenKind.LIKE && !scanner.isFollowedBy(':');
        }
        return previous != TokenKind.LIMIT && previous != TokenKind.OFFSET;
    }

    /** A function that stands alone is a stored one, and so part of the schema. */
    private static boolean startsSchemaQuery(TokenKind kind) {
        return switch (kind) {
            case DEFINE, REDEFINE, UNDEFINE, FUN -> true;
            default -> false;
        };
    }
}
