package dev.tufa.syntax.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.text.Suggestions;
import dev.tufa.syntax.scan.TokenKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the hint for a syntax error, by guessing what the query's author meant. */
final class SyntaxHints {
    private static final Set<TokenKind> STARTS_CONSTRAINT = EnumSet.of(
            TokenKind.HAS,
            TokenKind.ISA,
            TokenKind.LINKS,
            TokenKind.IID,
            TokenKind.OWNS,
            TokenKind.PLAYS,
            TokenKind.RELATES,
            TokenKind.SUB,
            TokenKind.VALUE);

    private final List<Lexeme> lexemes;
    private final Lexeme found;
    private final Set<TokenKind> expected;

    private SyntaxHints(List<Lexeme> lexemes, ParseFailure failure) {
        this.lexemes = lexemes;
        this.found = failure.found();
        this.expected = failure.expected();
    }

    /** Adds a hint to the error, or replaces it if a misspelt keyword just before is the likely cause. */
    static TufaException improve(TufaException error, List<Lexeme> lexemes, ParseFailure failure) {
        if (lexemes.get(0).getText().equalsIgnoreCase("select")
                && failure.found().index() <= 1) {
            return error.withHint("This looks like SQL, which 'tufa sql' and JDBC take. TypeQL starts with 'match'.");
        }
        SyntaxHints repairs = new SyntaxHints(lexemes, failure);
        return repairs.misspeltKeyword()
                .map(error::withHint)
                .or(repairs::misspeltStart)
                .orElseGet(() -> error.withHint(repairs.advice()));
    }

    private Optional<String> misspeltKeyword() {
        return found.kind() == TokenKind.IDENTIFIER && !expected.contains(TokenKind.IDENTIFIER)
                ? closestKeyword(found, expected)
                : Optional.empty();
    }

    /** A misspelt keyword that starts a statement reads as a label, so the parser fails one later. */
    private Optional<TufaException> misspeltStart() {
        int index = found.index() - 1;
        if (index < 1 || lexemes.get(index).kind() != TokenKind.IDENTIFIER) {
            return Optional.empty();
        }
        TokenKind before = lexemes.get(index - 1).kind();
        if (!before.precedesStatement()
                && !EnumSet.range(TokenKind.DEFINE, TokenKind.REDEFINE).contains(before)) {
            return Optional.empty();
        }
        Lexeme word = lexemes.get(index);
        String message = "'" + word.getText() + "' is not a keyword.";
        return closestKeyword(word, EnumSet.allOf(TokenKind.class))
                .map(hint -> new TufaException(ErrorCode.UNEXPECTED_TEXT, message, word.span()).withHint(hint));
    }

    private static Optional<String> closestKeyword(Lexeme word, Set<TokenKind> kinds) {
        return Suggestions.didYouMean(
                word.getText(),
                kinds.stream()
                        .filter(TokenKind::isKeyword)
                        .map(TokenKind::spelling)
                        .toList());
    }

    private String advice() {
        TokenKind kind = found.kind();
        if (kind == TokenKind.ASSIGN && expected.contains(TokenKind.EQUAL)) {
            return "Write '==' to compare, or 'let $x = ...' to assign.";
        }
        if (found.getText().equals("?") && expected.contains(TokenKind.VARIABLE)) {
            return "A parameter is a 'given' variable, as in: given $n: string; match $p has name == $n;";
        }
        if (kind == TokenKind.MINUS && expected.contains(TokenKind.INTEGER)) {
            return "Only a number takes a sign; write '-1 * $x' to negate.";
        }
        if (kind == TokenKind.SLASH && !expected.contains(TokenKind.SLASH)) {
            return "Comments start with '#'.";
        }
        if (kind == TokenKind.IDENTIFIER
                && expected.contains(TokenKind.VARIABLE)
                && lexemes.get(found.index() + 1).kind() != TokenKind.VARIABLE) {
            return "Variables start with '$', as in '$" + found.getText() + "'.";
        }
        if (STARTS_CONSTRAINT.contains(kind) && expected.contains(TokenKind.COMMA)) {
            return "Put ',' between the parts of a statement.";
        }
        if (kind == TokenKind.COMMA
                && expected.contains(TokenKind.SEMICOLON)
                && lexemes.get(0).kind() == TokenKind.REDEFINE) {
            return "Each statement of a 'redefine' changes one thing.";
        }
        if (expected.contains(TokenKind.SEMICOLON)) {
            return "Every statement, block and stage ends with ';'.";
        }
        if (expected.contains(TokenKind.END_OF_TEXT) && kind.isReserved()) {
            return "To start another query, close this one with 'end;'.";
        }
        return unclosedBracket().orElseGet(this::form);
    }

    private Optional<String> unclosedBracket() {
        if (found.kind() != TokenKind.END_OF_TEXT && found.kind() != TokenKind.END) {
            return Optional.empty();
        }
        int depth = 0;
        for (int index = found.index() - 1; index >= 0; index--) {
            Lexeme lexeme = lexemes.get(index);
            depth += lexeme.kind().nesting();
            if (depth > 0) {
                return Optional.of("The '" + lexeme.getText() + "' at " + lexeme.span() + " is never closed.");
            }
        }
        return Optional.empty();
    }

    /** An example of the construct that the nearest keyword before the error starts. */
    private String form() {
        for (int index = found.index() - 1; index >= 0; index--) {
            String example = example(lexemes.get(index).kind());
            if (!example.isEmpty()) {
                return "The form is: " + example;
            }
        }
        return "A query starts with a keyword such as 'match', 'insert' or 'define'.";
    }

    private static String example(TokenKind keyword) {
        return switch (keyword) {
            case MATCH, INSERT, PUT -> keyword.spelling() + " $p isa person, has name \"Ada\";";
            case UPDATE -> "update $p has name \"Ada\";";
            case DELETE -> "delete $p; has $name of $p; links (friend: $p) of $f;";
            case DEFINE -> "define entity person, owns name;";
            case REDEFINE -> "redefine person owns name @card(0..2);";
            case UNDEFINE -> "undefine person; owns name from person; @key from person owns name;";
            case FUN, WITH -> "fun names($p: person) -> { name }: match $p has name $n; return { $n };";
            case RETURN -> "return { $x }; or return first $x; or return count($x);";
            case FETCH -> "fetch { \"name\": $p.name, \"tags\": [ $p.tag ], \"all\": { $p.* } };";
            case REDUCE -> "reduce $n = count($x) groupby $y;";
            case GIVEN -> "given $name: string, $age: integer?;";
            case STRUCT -> "struct point: x value double, y value double;";
            case EMIT -> "emit $a, $b from (1, \"one\"), (2, _);";
            case LET -> "let $x = 1 + $y; or let $x in f($y);";
            case PLAYS -> "plays friendship:friend";
            case LINKS -> "$f links (friend: $a, friend: $b);";
            case SORT -> "sort $a, $b desc;";
            default -> "";
        };
    }
}
