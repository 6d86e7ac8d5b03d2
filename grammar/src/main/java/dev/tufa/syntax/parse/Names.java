package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser.KindContext;
import dev.tufa.syntax.antlr.TypeQLParser.LabelContext;
import dev.tufa.syntax.antlr.TypeQLParser.NameContext;
import dev.tufa.syntax.antlr.TypeQLParser.TypeContext;
import dev.tufa.syntax.antlr.TypeQLParser.VariablesContext;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.KindKeyword;
import dev.tufa.syntax.tree.Label;
import dev.tufa.syntax.tree.TypeReference;
import dev.tufa.syntax.tree.VariableName;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds the leaves of the tree: labels, variables and kinds. */
final class Names {
    private Names() {}

    /** The results of a function on each element, as an unmodifiable list. */
    static <C, T> List<T> each(List<C> contexts, Function<C, T> builder) {
        List<T> built = new ArrayList<>(contexts.size());
        for (C context : contexts) {
            built.add(builder.apply(context));
        }
        return List.copyOf(built);
    }

    static Label name(NameContext context) {
        return word(Lexeme.of(context.getStart()));
    }

    static Label word(Lexeme word) {
        if (word.kind() == TokenKind.DURATION && !Scanner.isLabel(word.getText())) {
            throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "A label cannot hold a '.'.", word.span());
        }
        return new Label(null, word.getText(), word.span());
    }

    static Label scoped(NameContext scope, NameContext name) {
        return new Label(name(scope).name(), name(name).name(), spanOf(scope).to(spanOf(name)));
    }

    static Label label(LabelContext context) {
        return context.COLON() == null ? name(context.name(0)) : scoped(context.name(0), context.name(1));
    }

    static VariableName variable(TerminalNode node) {
        Span span = Lexeme.of(node).span();
        return new VariableName(span.text().substring(1), span);
    }

    static List<VariableName> variables(VariablesContext context) {
        return each(context.VARIABLE(), Names::variable);
    }

    static TypeReference type(TypeContext context) {
        return context.label() == null ? variable(context.VARIABLE()) : label(context.label());
    }

    static @Nullable KindKeyword kind(@Nullable KindContext context) {
        return context == null
                ? null
                : KindKeyword.valueOf(Lexeme.of(context.getStart()).kind().name());
    }
}
