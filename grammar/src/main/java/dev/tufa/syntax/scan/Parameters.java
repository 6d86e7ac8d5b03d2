package dev.tufa.syntax.scan;

import java.util.EnumSet;
import java.util.Set;

/**
 * Decides which literals of a query are parameters. The plan cache and the parser both ask it, so
 * they number the same literals in the same order.
 */
public final class Parameters {
    /** The assignment sign, the comparators and the arithmetic operators. */
    private static final Set<TokenKind> BEFORE_OPERAND = EnumSet.range(TokenKind.ASSIGN, TokenKind.CARET);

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
            return previous != TokenKind.LIKE && !scanner.isFollowedBy(":");
        }
        if (kind == TokenKind.DURATION) {
            return isSurelyValue(scanner);
        }
        return previous != TokenKind.LIMIT && previous != TokenKind.OFFSET;
    }

    /** A duration that the parser might take as a label must stay in the shape, or two types would share a plan. */
    private static boolean isSurelyValue(Scanner scanner) {
        boolean startsOperand = BEFORE_OPERAND.contains(scanner.previous()) || scanner.followsHasOrIsa();
        return startsOperand && !scanner.isFollowedBy("([{:");
    }

    /** A function that stands alone is a stored one, and so part of the schema. */
    private static boolean startsSchemaQuery(TokenKind kind) {
        return switch (kind) {
            case DEFINE, REDEFINE, UNDEFINE, FUN -> true;
            default -> false;
        };
    }
}
