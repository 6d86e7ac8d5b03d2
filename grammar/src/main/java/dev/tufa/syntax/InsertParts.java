package dev.tufa.syntax;

import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.SyntaxLimits;
import dev.tufa.syntax.scan.TokenKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cuts a query that is one very long {@code insert} into shorter ones, so that no more than a part need be in memory as
 * a tree. A cut is made only where every variable so far has had its {@code isa}.
 */
public final class InsertParts {
    private static final int PART_LENGTH = 100_000;
    private static final String KEYWORD = "insert ";

    /** What can begin a statement of an insert, but no further stage. */
    private static final Set<TokenKind> STATEMENT_STARTS = EnumSet.of(TokenKind.VARIABLE, TokenKind.IDENTIFIER);

    private InsertParts() {}

    /**
     * A query of some of the statements.
     *
     * @param earlier the variables in it that an earlier part inserts, as they are written
     */
    public record Part(Source source, Set<String> earlier) {}

    /** The parts, or none if the query is short or is anything else. */
    public static List<Part> of(Source source, SyntaxLimits limits) {
        String text = source.text();
        if (text.length() < 2 * PART_LENGTH) {
            return List.of();
        }
        limits.checkSize(text);
        Scanner scanner = new Scanner(text);
        if (scanner.next() != TokenKind.INSERT) {
            return List.of();
        }

        List<Part> parts = new ArrayList<>();
        Map<String, Integer> insertedBy = new HashMap<>();
        Set<String> withoutIsa = new HashSet<>();
        Set<String> earlier = new LinkedHashSet<>();
        int start = 0;
        String variable = null;
        for (TokenKind last = scanner.kind(); scanner.next() != TokenKind.END_OF_TEXT; last = scanner.kind()) {
            if (scanner.kind() == TokenKind.INVALID
                    || (last == TokenKind.SEMICOLON && !STATEMENT_STARTS.contains(scanner.kind()))) {
                return List.of();
            } else if (last == TokenKind.SEMICOLON && withoutIsa.isEmpty() && scanner.start() - start >= PART_LENGTH) {
                parts.add(part(source, start, scanner.start(), earlier));
                start = scanner.start();
                earlier = new LinkedHashSet<>();
            }
            if (scanner.kind() == TokenKind.ISA && variable != null) {
                withoutIsa.remove(variable);
            }
            variable = scanner.kind() == TokenKind.VARIABLE ? scanner.text() : null;
            if (variable != null && !variable.equals("$_")) {
                Integer firstPart = insertedBy.putIfAbsent(variable, parts.size());
                if (firstPart == null) {
                    withoutIsa.add(variable);
                } else if (firstPart < parts.size()) {
                    earlier.add(variable);
                }
            }
        }
        parts.add(part(source, start, text.length(), earlier));
        return parts.size() > 1 ? parts : List.of();
    }

    private static Part part(Source whole, int start, int end, Set<String> earlier) {
        String keyword = start == 0 ? "" : KEYWORD;
        Span place = new Span(whole, start, end);
        return new Part(
                new Source(keyword + place.text(), whole.name(), place.line(), place.column() - keyword.length()),
                earlier);
    }
}
