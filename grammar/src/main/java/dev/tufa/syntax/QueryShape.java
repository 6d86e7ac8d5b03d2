package dev.tufa.syntax;

import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.scan.LiteralValues;
import dev.tufa.syntax.scan.Parameters;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A query with its literals replaced by parameters, which keys the plan cache. Two texts with equal keys have the same
 * syntax tree apart from the parameters' values.
 *
 * @param key the text, with a mark of its type in place of each parameter
 * @param literals the parameters' values, by ordinal
 */
public record QueryShape(String key, List<Value> literals) {
    /** Delimits a parameter's placeholder in the key. No valid query holds it outside a string or comment. */
    private static final char MARK = 0;

    public static QueryShape of(String text) {
        return of(Source.of(text), SyntaxLimits.DEFAULT);
    }

    /** Finds the shape in one pass. It fails only on text that would not parse either. */
    public static QueryShape of(Source source, SyntaxLimits limits) {
        String text = source.text();
        limits.checkSize(text);
        Scanner scanner = new Scanner(text);
        Parameters parameters = new Parameters();
        StringBuilder key = new StringBuilder(text.length());
        List<Value> literals = new ArrayList<>();
        int copied = 0;
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            if (scanner.kind() == TokenKind.INVALID) {
                throw failureOf(source, limits);
            }
            if (parameters.isParameter(scanner)) {
                Span span = new Span(source, scanner.start(), scanner.end());
                literals.add(LiteralValues.of(scanner.kind(), span));
                key.append(text, copied, scanner.start()).append(MARK);
                key.append(scanner.kind().name()).append(MARK);
                copied = scanner.end();
            }
        }
        key.append(text, copied, text.length());
        return new QueryShape(key.toString(), Collections.unmodifiableList(literals));
    }

    /** Gets the error from the parser, which may find an earlier one than the scanner and explains it better. */
    private static TufaException failureOf(Source source, SyntaxLimits limits) {
        QueryParser.parse(source, limits);
        return TufaException.internal("The parser accepted text that the scanner could not read.");
    }
}
