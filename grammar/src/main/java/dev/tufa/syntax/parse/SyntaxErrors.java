package dev.tufa.syntax.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Abbreviation;
import dev.tufa.error.text.TerminalText;
import dev.tufa.syntax.scan.TokenKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Writes the message of a syntax error: what was found, and what was expected. */
final class SyntaxErrors {
    private static final int LONGEST_QUOTE = 40;
    private static final int MOST_ALTERNATIVES = 9;
    private static final String CURLY_QUOTES = "\u2018\u2019\u201c\u201d";

    private static final Set<TokenKind> OPERATORS = EnumSet.range(TokenKind.PLUS, TokenKind.CARET);
    private static final Set<TokenKind> COMPARATORS = EnumSet.range(TokenKind.EQUAL, TokenKind.GREATER_OR_EQUAL);

    private SyntaxErrors() {}

    static TufaException reservedWord(Lexeme word) {
        String message = "'" + word.getText() + "' is a reserved word and cannot be a label.";
        return new TufaException(ErrorCode.RESERVED_WORD, message, word.span())
                .withHint("Choose another label, such as '" + word.getText() + "_'.");
    }

    static TufaException unexpected(List<Lexeme> lexemes, ParseFailure failure) {
        Lexeme found = failure.found();
        if (found.kind() == TokenKind.INVALID) {
            return unreadable(found);
        }
        if (lexemes.size() == 1) {
            return new TufaException(ErrorCode.UNEXPECTED_TEXT, "The query is empty.", found.span())
                    .withHint("Start with a keyword such as 'match', 'insert' or 'define'.");
        }
        Span place = found.span();
        if (found.kind() == TokenKind.END_OF_TEXT) {
            Span last = lexemes.get(found.index() - 1).span();
            place = new Span(last.source(), last.end(), last.end());
        }
        String message = "Expected " + alternatives(failure.expected()) + ", but found " + describe(found) + ".";
        return SyntaxHints.improve(new TufaException(ErrorCode.UNEXPECTED_TEXT, message, place), lexemes, failure);
    }

    private static TufaException unreadable(Lexeme found) {
        char first = found.getText().charAt(0);
        if (first == '"' || first == '\'') {
            return new TufaException(ErrorCode.UNEXPECTED_TEXT, "This string never ends.", found.span())
                    .withHint("Close it with " + first + ". Inside a string, write \\" + first + " for that quote.");
        }
        String hint;
        if (first == '$') {
            hint = "After '$' comes a letter or digit, as in '$x'; '$_' alone is the anonymous variable.";
        } else if (CURLY_QUOTES.indexOf(first) >= 0) {
            hint = "Strings take straight quotes, \" or '.";
        } else if (Character.isDigit(first) || first == '-' || first == '+') {
            hint = "A label cannot start with a digit. Literals look like 12, 1.5, 1.5dec and 2024-03-25T14:30:00.";
        } else {
            hint = "Outside strings and '#' comments, TypeQL has no use for this character.";
        }
        return new TufaException(ErrorCode.UNEXPECTED_TEXT, "Cannot read " + describe(found) + ".", found.span())
                .withHint(hint);
    }

    private static String describe(Lexeme found) {
        if (found.kind() == TokenKind.END_OF_TEXT) {
            return "the end of the query";
        }
        return "'" + TerminalText.escape(Abbreviation.of(found.getText(), LONGEST_QUOTE)) + "'";
    }

    private static String alternatives(Set<TokenKind> expected) {
        List<String> names = expected.stream()
                .sorted((left, right) -> Boolean.compare(right == TokenKind.SEMICOLON, left == TokenKind.SEMICOLON))
                .map(kind -> name(kind, expected))
                .distinct()
                .toList();
        if (names.size() == 1) {
            return names.get(0);
        }
        if (names.size() > MOST_ALTERNATIVES) {
            return String.join(", ", names.subList(0, MOST_ALTERNATIVES - 1)) + " or the like";
        }
        return String.join(", ", names.subList(0, names.size() - 1)) + " or " + names.get(names.size() - 1);
    }

    /** What to call a kind of token, so that kinds which are expected together get one name. */
    private static String name(TokenKind kind, Set<TokenKind> expected) {
        boolean softKeyword = (kind.isKeyword() && !kind.isReserved())
                || kind == TokenKind.BLANK
                || (kind == TokenKind.DURATION && !expected.contains(TokenKind.DATE));
        if (expected.contains(TokenKind.MATCH) && startsStage(kind)) {
            return "a stage such as 'match'";
        }
        if (expected.contains(TokenKind.NOT) && kind != TokenKind.CLOSE_BRACE && !endsPatterns(kind)) {
            return "a statement";
        }
        if (expected.contains(TokenKind.DATE)
                && expected.contains(TokenKind.VARIABLE)
                && (kind.isLiteral() || softKeyword || startsTerm(kind))) {
            return "an expression";
        }
        if (kind == TokenKind.IDENTIFIER || (softKeyword && expected.contains(TokenKind.IDENTIFIER))) {
            return expected.contains(TokenKind.LET) ? "a label" : "a reducer such as 'count'";
        }
        if (OPERATORS.contains(kind) && expected.contains(TokenKind.PLUS)) {
            return "an operator";
        }
        if (COMPARATORS.contains(kind) || kind == TokenKind.LIKE || kind == TokenKind.CONTAINS) {
            return "a comparison";
        }
        if (kind.isLiteral()) {
            return expected.contains(TokenKind.DATE) ? "a literal" : kind == TokenKind.STRING ? "a string" : "a number";
        }
        return switch (kind) {
            case VARIABLE -> "a variable";
            case ANNOTATION -> "an annotation";
            case HEXADECIMAL -> "an iid such as 0x1f";
            case END_OF_TEXT -> "the end of the query";
            default -> "'" + kind.spelling() + "'";
        };
    }

    private static boolean startsStage(TokenKind kind) {
        return switch (kind) {
            case MATCH,
                    INSERT,
                    PUT,
                    UPDATE,
                    DELETE,
                    FETCH,
                    SELECT,
                    SORT,
                    OFFSET,
                    LIMIT,
                    DISTINCT,
                    REQUIRE,
                    REDUCE,
                    EMIT -> true;
            default -> false;
        };
    }

    private static boolean endsPatterns(TokenKind kind) {
        return kind == TokenKind.RETURN || kind == TokenKind.END_OF_TEXT || kind == TokenKind.CLOSE_BRACKET;
    }

    private static boolean startsTerm(TokenKind kind) {
        return kind == TokenKind.VARIABLE
                || kind == TokenKind.IID
                || kind == TokenKind.IDENTIFIER
                || kind == TokenKind.EMPTY_BRACKETS
                || kind.nesting() > 0;
    }
}
