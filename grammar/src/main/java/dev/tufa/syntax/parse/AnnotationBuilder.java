package dev.tufa.syntax.parse;

import static dev.tufa.syntax.parse.Lexeme.spanOf;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.antlr.TypeQLParser.AnnotationArgumentsContext;
import dev.tufa.syntax.antlr.TypeQLParser.AnnotationContext;
import dev.tufa.syntax.antlr.TypeQLParser.LiteralContext;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.syntax.tree.Annotation;
import dev.tufa.syntax.tree.AnnotationName;
import dev.tufa.value.Value;
import dev.tufa.value.quoting.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Builds annotations, and checks the number and form of their arguments. */
final class AnnotationBuilder {
    private final AnnotationContext context;
    private final AnnotationName name;
    private final Span span;

    private AnnotationBuilder(AnnotationContext context) {
        this.context = context;
        this.name = name(context);
        this.span = spanOf(context);
    }

    static List<Annotation> annotations(List<AnnotationContext> contexts) {
        return Names.each(contexts, context -> new AnnotationBuilder(context).build());
    }

    static AnnotationName name(AnnotationContext context) {
        Span span = Lexeme.of(context.ANNOTATION()).span();
        String text = span.text();
        for (AnnotationName name : AnnotationName.values()) {
            if (name.text().equals(text)) {
                return name;
            }
        }
        List<String> known =
                Arrays.stream(AnnotationName.values()).map(AnnotationName::text).toList();
        throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "There is no annotation '" + text + "'.", span)
                .withHint("The annotations are " + String.join(", ", known) + ".")
                .suggesting(text, known);
    }

    /** The key that tells an {@code undefine} which {@code @meta} or {@code @subkey} to remove; otherwise null. */
    static @Nullable String key(AnnotationContext context) {
        if (context.annotationArguments() == null) {
            return null;
        }
        AnnotationBuilder builder = new AnnotationBuilder(context);
        if (builder.name == AnnotationName.META) {
            return builder.strings(1, 2).get(0).string();
        }
        Annotation annotation = builder.build();
        return builder.name == AnnotationName.SUBKEY
                ? ((Annotation.Texts) annotation).arguments().get(0)
                : null;
    }

    private Annotation build() {
        return switch (name) {
            case ABSTRACT, CASCADE, DISTINCT, INDEPENDENT, KEY, UNIQUE, WRITABLE, TRUSTED, ENCODED, MATERIALIZED ->
                flag();
            case SUBKEY -> subkey();
            case CARD -> card();
            case RANGE -> range();
            case VALUES -> new Annotation.Values(Names.each(literals(), Lexeme::value), span);
            case REGEX ->
                texts(List.of(Quoting.unquoteRegex(strings(1, 1).get(0).getText())));
            case DOC, TABLE, QUERY, POSITION, WHERE -> texts(Names.each(strings(1, 1), Lexeme::string));
            case META -> texts(Names.each(strings(2, 2), Lexeme::string));
            case ID, COLUMN -> texts(Names.each(strings(1, Integer.MAX_VALUE), Lexeme::string));
        };
    }

    private Annotation flag() {
        require(context.annotationArguments() == null);
        return new Annotation.Flag(name, span);
    }

    private Annotation subkey() {
        String label = arguments().getText();
        require(arguments().getChildCount() == 1 && (arguments().name() != null || Scanner.isLabel(label)));
        return texts(List.of(label));
    }

    private Annotation card() {
        AnnotationArgumentsContext arguments = arguments();
        if (arguments.RANGE() == null) {
            List<Lexeme> literals = literals();
            require(literals.size() == 1);
            long exact = literals.get(0).count();
            return new Annotation.Card(exact, OptionalLong.of(exact), span);
        }
        require(arguments.low != null);
        OptionalLong maximum = arguments.high == null
                ? OptionalLong.empty()
                : OptionalLong.of(lexeme(arguments.high).count());
        return new Annotation.Card(lexeme(arguments.low).count(), maximum, span);
    }

    private Annotation range() {
        AnnotationArgumentsContext arguments = arguments();
        require(arguments.RANGE() != null);
        return new Annotation.Range(bound(arguments.low), bound(arguments.high), span);
    }

    private static @Nullable Value bound(@Nullable LiteralContext literal) {
        return literal == null ? null : lexeme(literal).value();
    }

    private Annotation texts(List<String> arguments) {
        return new Annotation.Texts(name, arguments, span);
    }

    private List<Lexeme> strings(int fewest, int most) {
        List<Lexeme> literals = literals();
        require(literals.size() >= fewest && literals.size() <= most);
        require(literals.stream().allMatch(literal -> literal.kind() == TokenKind.STRING));
        return literals;
    }

    private List<Lexeme> literals() {
        AnnotationArgumentsContext arguments = arguments();
        require(arguments.RANGE() == null && !arguments.literal().isEmpty());
        return Names.each(arguments.literal(), AnnotationBuilder::lexeme);
    }

    private AnnotationArgumentsContext arguments() {
        require(context.annotationArguments() != null);
        return context.annotationArguments();
    }

    private static Lexeme lexeme(LiteralContext literal) {
        return Lexeme.of(literal.getStart());
    }

    private void require(boolean wellFormed) {
        if (!wellFormed) {
            throw new TufaException(ErrorCode.UNEXPECTED_TEXT, "'" + name.text() + "' has the wrong arguments.", span)
                    .withHint("The form is: " + name.text() + exampleArguments());
        }
    }

    private String exampleArguments() {
        return switch (name) {
            case ABSTRACT, CASCADE, DISTINCT, INDEPENDENT, KEY, UNIQUE, WRITABLE, TRUSTED, ENCODED, MATERIALIZED -> "";
            case SUBKEY -> "(label)";
            case CARD -> "(1..3), @card(1..) or @card(2)";
            case RANGE -> "(1..9), @range(1..) or @range(..9)";
            case VALUES -> "(\"red\", \"green\")";
            case REGEX, DOC, TABLE, QUERY, POSITION, WHERE -> "(\"text\")";
            case META -> "(\"key\", \"text\")";
            case ID, COLUMN -> "(\"column\", ...)";
        };
    }
}
