package dev.tufa.syntax.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.LiteralValues;
import dev.tufa.syntax.scan.Parameters;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.Term;
import dev.tufa.value.Literals;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * A scanned token as ANTLR sees it.
 *
 * @param ordinal a parameter's place among the query's parameters
 */
record Lexeme(TokenKind kind, Span span, int index, int ordinal) implements Token {
    /** Scans the whole text, refusing brackets that nest too deep. The last token ends the text. */
    static List<Lexeme> scan(Source source, SyntaxLimits limits) {
        List<Lexeme> lexemes = new ArrayList<>();
        Scanner scanner = new Scanner(source.text());
        Parameters parameters = new Parameters();
        int ordinals = 0;
        int depth = 0;
        do {
            TokenKind kind = scanner.next();
            Span span = new Span(source, scanner.start(), scanner.end());
            depth = Math.max(0, depth + kind.nesting());
            if (depth > limits.nesting()) {
                throw limits.tooDeep(span);
            }
            int ordinal = parameters.isParameter(scanner) ? ordinals++ : Term.Literal.FIXED;
            lexemes.add(new Lexeme(kind, span, lexemes.size(), ordinal));
        } while (scanner.kind() != TokenKind.END_OF_TEXT);
        return lexemes;
    }

    static Lexeme of(Token token) {
        return (Lexeme) token;
    }

    static Lexeme of(TerminalNode node) {
        return (Lexeme) node.getSymbol();
    }

    /** The text that a rule matched. */
    static Span spanOf(ParserRuleContext context) {
        Span first = of(context.getStart()).span();
        return context.getStart() == context.getStop()
                ? first
                : first.to(of(context.getStop()).span());
    }

    /** The grammar numbers its tokens from 1 in the order of the kinds. */
    @SuppressWarnings("EnumOrdinal")
    static int typeOf(TokenKind kind) {
        return kind == TokenKind.END_OF_TEXT ? EOF : kind.ordinal() + 1;
    }

    Lexeme asIdentifier() {
        return new Lexeme(TokenKind.IDENTIFIER, span, index, ordinal);
    }

    Value value() {
        return LiteralValues.of(kind, span);
    }

    /** The value of a string literal. */
    String string() {
        return Literals.text(value());
    }

    /** The value of an integer literal that counts something. */
    long count() {
        if (kind != TokenKind.INTEGER || !Character.isDigit(getText().charAt(0))) {
            throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "Expected a whole number with no sign.", span);
        }
        return ((Value.IntegerValue) value()).value();
    }

    @Override
    public String getText() {
        return span.text();
    }

    @Override
    public int getType() {
        return typeOf(kind);
    }

    @Override
    public int getLine() {
        return span.line();
    }

    @Override
    public int getCharPositionInLine() {
        return span.column() - 1;
    }

    @Override
    public int getChannel() {
        return DEFAULT_CHANNEL;
    }

    @Override
    public int getTokenIndex() {
        return index;
    }

    @Override
    public int getStartIndex() {
        return span.start();
    }

    @Override
    public int getStopIndex() {
        return span.end() - 1;
    }

    @Override
    public @Nullable TokenSource getTokenSource() {
        return null;
    }

    @Override
    public @Nullable CharStream getInputStream() {
        return null;
    }
}
