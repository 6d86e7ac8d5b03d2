package dev.tufa.syntax.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Recognises forms of TypeQL 2 in text that does not parse, and gives their TypeQL 3 form. */
final class LegacySyntax {
    private static final List<String> AGGREGATES = List.of("count", "sum", "max", "min", "mean", "median", "std");

    private static final Set<TokenKind> STAGES = EnumSet.range(TokenKind.WITH, TokenKind.DELETE);

    private LegacySyntax() {}

    static Optional<TufaException> explain(List<Lexeme> lexemes, Lexeme found) {
        Lexeme before = lexemes.get(Math.max(0, found.index() - 1));
        Lexeme after = lexemes.get(Math.min(lexemes.size() - 1, found.index() + 1));
        return explainStart(lexemes, before)
                .or(() -> explainStart(lexemes, found))
                .or(() -> explainDelete(lexemes, before, found))
                .or(() -> explainFetch(lexemes, before, found))
                .or(() -> explainPart(before, found, after));
    }

    /** Refuses {@code get;} and {@code count;}, which would otherwise read as labels of types. */
    static void refuseBareWord(Lexeme word) {
        stage(word).ifPresent(error -> {
            throw error;
        });
    }

    private static Optional<TufaException> explainStart(List<Lexeme> lexemes, Lexeme word) {
        if (word.index() == 0) {
            return Optional.empty();
        }
        TokenKind before = lexemes.get(word.index() - 1).kind();
        boolean schemaQuery =
                lexemes.get(0).kind() == TokenKind.DEFINE || lexemes.get(0).kind() == TokenKind.UNDEFINE;
        if (schemaQuery && word.getText().equals("rule")) {
            return error(
                    word,
                    "TypeQL 3 has functions in place of rules.",
                    "Write: fun name($x: type) -> { type }: match ...; return { $y }; and call it with 'let $y in name($x);'.");
        }
        return before == TokenKind.SEMICOLON && !schemaQuery ? stage(word) : Optional.empty();
    }

    private static Optional<TufaException> stage(Lexeme word) {
        String text = word.getText();
        if (text.equals("get")) {
            return error(
                    word,
                    "TypeQL 3 has no 'get'.",
                    "Write 'select $x, $y;' to keep some variables, or nothing to keep all.");
        }
        if (text.equals("group")) {
            return error(word, "TypeQL 3 has no 'group' stage.", "Write 'reduce $n = count groupby $x;'.");
        }
        if (AGGREGATES.contains(text)) {
            return error(
                    word,
                    "In TypeQL 3, '" + text + "' belongs in a 'reduce'.",
                    "Write 'reduce $result = " + text + "($x);'.");
        }
        return Optional.empty();
    }

    /** TypeQL 2 deletes by restating a pattern.  */
    private static Optional<TufaException> explainDelete(List<Lexeme> lexemes, Lexeme before, Lexeme found) {
        int first = before.index() - 1;
        while (first >= 0 && !STAGES.contains(lexemes.get(first).kind())) {
            first--;
        }
        if (before.kind() != TokenKind.VARIABLE
                || first < 0
                || lexemes.get(first).kind() != TokenKind.DELETE) {
            return Optional.empty();
        }
        String subject = before.getText();
        return switch (found.kind()) {
            case ISA ->
                error(
                        found,
                        "In TypeQL 3, 'delete' takes no 'isa'.",
                        "Write 'delete " + subject + ";', and put the 'isa' in the match.");
            case HAS ->
                error(
                        found,
                        "In TypeQL 3, 'delete' names an ownership with 'of'.",
                        "Match the attribute as $a, and write 'delete has $a of " + subject + ";'.");
            case LINKS, OPEN_PARENTHESIS ->
                error(
                        found,
                        "In TypeQL 3, 'delete' names a player with 'of'.",
                        "Write 'delete links ($player) of " + subject + ";'.");
            default -> Optional.empty();
        };
    }

    /** The parser cannot tell what the variable holds, so for a lone variable the hint gives both forms. */
    private static Optional<TufaException> explainFetch(List<Lexeme> lexemes, Lexeme before, Lexeme found) {
        if (before.kind() != TokenKind.FETCH || found.kind() != TokenKind.VARIABLE) {
            return Optional.empty();
        }
        String variable = found.getText();
        String hint =
                "Write 'fetch { \"%1$s\": $%1$s };' for an attribute or a value, ".formatted(variable.substring(1))
                        + "or 'fetch { %s.* };' for an entity or a relation.".formatted(variable);
        if (lexemes.get(found.index() + 1).kind() == TokenKind.COLON) {
            Lexeme attribute = lexemes.get(found.index() + 2);
            if (Scanner.isLabel(attribute.getText())) {
                hint = "Write 'fetch { \"%1$s\": [ %2$s.%1$s ] };'.".formatted(attribute.getText(), variable);
            }
        }
        return error(found, "In TypeQL 3, 'fetch' takes a document.", hint);
    }

    private static Optional<TufaException> explainPart(Lexeme before, Lexeme found, Lexeme after) {
        String text = found.getText();
        boolean kind = EnumSet.range(TokenKind.ENTITY, TokenKind.ATTRIBUTE).contains(found.kind());
        if (kind && before.kind() == TokenKind.SUB) {
            return rootType(found, "Put the kind first: '" + text + " name' in place of 'name sub " + text + "'.");
        }
        if (kind && before.kind() == TokenKind.ISA) {
            return rootType(found, "Write '" + text + " $t; $x isa $t;'.");
        }
        if (text.equals("abstract") || text.equals("regex") || text.equals("key")) {
            return error(
                    found,
                    "In TypeQL 3, '" + text + "' is an annotation.",
                    "Write '@" + text + "', with no comma before it.");
        }
        if (text.equals("type") && before.kind() == TokenKind.VARIABLE) {
            return error(found, "TypeQL 3 has no 'type' constraint.", "Write '$t label person;'.");
        }
        if (found.kind() == TokenKind.QUESTION && after.kind() == TokenKind.IDENTIFIER) {
            return error(found, "TypeQL 3 has no '?' variables.", "Write 'let $" + after.getText() + " = ...;'.");
        }
        return Optional.empty();
    }

    /** The kinds are reserved words, so this is one case of using such a word as a label. */
    private static Optional<TufaException> rootType(Lexeme kind, String hint) {
        return error(kind, "In TypeQL 3, '" + kind.getText() + "' is a reserved word and not a type.", hint);
    }

    private static Optional<TufaException> error(Lexeme word, String message, String hint) {
        return Optional.of(new TufaException(ErrorCode.TYPEQL_2_SYNTAX, message, word.span()).withHint(hint));
    }
}
