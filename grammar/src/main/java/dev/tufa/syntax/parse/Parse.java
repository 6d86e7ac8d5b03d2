package dev.tufa.syntax.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.syntax.antlr.TypeQLParser;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.tree.FunctionDefinition;
import dev.tufa.syntax.tree.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BufferedTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** One run of the generated parser over one text. */
public final class Parse<C extends ParserRuleContext> {
    /** How many reserved words are tried as labels before the text counts as plain bad syntax. */
    private static final int MOST_RESERVED_WORDS = 8;

    private final List<Lexeme> lexemes;
    private final Function<TypeQLParser, C> rule;

    private Parse(List<Lexeme> lexemes, Function<TypeQLParser, C> rule) {
        this.lexemes = lexemes;
        this.rule = rule;
    }

    public static Query query(Source source, SyntaxLimits limits) {
        return run(source, limits, TypeQLParser::query, new QueryBuilder(limits)::query);
    }

    public static FunctionDefinition function(Source source, SyntaxLimits limits) {
        QueryBuilder builder = new QueryBuilder(limits);
        return run(source, limits, TypeQLParser::loneFunction, lone -> builder.function(lone.function()));
    }

    private static <C extends ParserRuleContext, T> T run(
            Source source, SyntaxLimits limits, Function<TypeQLParser, C> rule, Function<C, T> builder) {
        limits.checkSize(source.text());
        try {
            return builder.apply(new Parse<>(Lexeme.scan(source, limits), rule).parse());
        } catch (StackOverflowError overflow) {
            String message = "The query nests too deep for this thread's stack, though within the setting '"
                    + SyntaxLimits.NESTING_SETTING
                    + "'.";
            throw new TufaException(ErrorCode.NESTING_TOO_DEEP, message, overflow);
        }
    }

    /** Tries SLL prediction, which is fast and accepts nearly all valid text, and falls back to full LL. */
    private C parse() {
        try {
            return attempt(PredictionMode.SLL);
        } catch (ParseCancellationException tooWeak) {
            try {
                return attempt(PredictionMode.LL);
            } catch (ParseCancellationException cancelled) {
                throw explain(locate(cancelled));
            }
        }
    }

    private C attempt(PredictionMode mode) {
        TypeQLParser parser = new TypeQLParser(new BufferedTokenStream(new ListTokenSource(lexemes)) {
            @Override
            public void consume() {
                Checkpoint.poll();
                super.consume();
            }
        });
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(mode);
        return rule.apply(parser);
    }

    private ParseFailure locate(ParseCancellationException cancelled) {
        RecognitionException cause = (RecognitionException) Objects.requireNonNull(cancelled.getCause());
        return ParseFailure.find(
                lexemes,
                (ParserRuleContext) cause.getCtx(),
                cause.getOffendingToken().getTokenIndex());
    }

    private TufaException explain(ParseFailure failure) {
        Optional<TufaException> oldSyntax = LegacySyntax.explain(lexemes, failure.found());
        if (oldSyntax.isPresent()) {
            return oldSyntax.get();
        }
        return parsesWithReservedLabels(failure)
                ? SyntaxErrors.reservedWord(failure.found())
                : SyntaxErrors.unexpected(lexemes, failure);
    }

    /** Whether all that is wrong with the text is that it uses reserved words as labels. */
    private boolean parsesWithReservedLabels(ParseFailure first) {
        Parse<C> lenient = new Parse<>(new ArrayList<>(lexemes), rule);
        ParseFailure failure = first;
        for (int tries = 0; tries < MOST_RESERVED_WORDS && failure.wantsLabelForReservedWord(); tries++) {
            lenient.lexemes.set(failure.found().index(), failure.found().asIdentifier());
            try {
                lenient.attempt(PredictionMode.LL);
                return true;
            } catch (ParseCancellationException cancelled) {
                failure = lenient.locate(cancelled);
            }
        }
        return false;
    }
}
