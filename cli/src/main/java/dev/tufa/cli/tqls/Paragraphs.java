package dev.tufa.cli.tqls;

import dev.tufa.cli.io.Whitespace;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Cuts text into queries at its empty lines. Console's files also have empty lines within a query, so one ends a query
 * only if a new one follows. An {@code insert} or {@code put} continues a {@code match}, and any stage continues the one
 * that introduces a variable that it uses.
 */
final class Paragraphs {
    private static final Set<TokenKind> SCHEMA_QUERIES =
            EnumSet.of(TokenKind.DEFINE, TokenKind.REDEFINE, TokenKind.UNDEFINE);
    private static final Set<TokenKind> FIRST_STAGES = EnumSet.of(TokenKind.MATCH, TokenKind.INSERT, TokenKind.PUT);
    private static final Set<TokenKind> OTHER_STAGES =
            EnumSet.of(TokenKind.WITH, TokenKind.UPDATE, TokenKind.DELETE, TokenKind.FETCH);

    /** What follows a variable where it is introduced, as in {@code $x isa}, {@code $x (…) isa} and {@code $x =}. */
    private static final Set<TokenKind> INTRODUCTIONS =
            EnumSet.of(TokenKind.ISA, TokenKind.OPEN_PARENTHESIS, TokenKind.ASSIGN, TokenKind.IN);

    private final Source text;
    private final Scanner scanner;

    /** Where each query starts. The last is dropped again if its paragraph turns out to continue an earlier one. */
    private final List<Integer> starts = new ArrayList<>(List.of(0));

    /** For each variable, the start of the latest paragraph that introduces it. */
    private final Map<String, Integer> origins = new HashMap<>();

    private final Set<String> used = new HashSet<>();
    private final Set<String> introduced = new HashSet<>();
    private TokenKind stage = TokenKind.END_OF_TEXT;
    private boolean inFunction;
    private int depth;

    private Paragraphs(Source text) {
        this.text = text;
        this.scanner = new Scanner(text.text());
    }

    /** The text must start with a token, and have {@code end;} at most as its last. */
    static List<Source> split(Source text) {
        Paragraphs paragraphs = new Paragraphs(text);
        paragraphs.scan();
        return paragraphs.queries();
    }

    private void scan() {
        int previousEnd = 0;
        String variable = "";
        for (TokenKind kind = scanner.next(); kind != TokenKind.END_OF_TEXT; kind = scanner.next()) {
            if (kind == TokenKind.VARIABLE && !inFunction) {
                variable = scanner.text();
                used.add(variable);
            } else if (scanner.previous() == TokenKind.VARIABLE && INTRODUCTIONS.contains(kind) && !inFunction) {
                introduced.add(variable);
            } else if (kind == TokenKind.FUN || kind == TokenKind.RETURN) {
                inFunction = depth == 0 && kind == TokenKind.FUN && stage != TokenKind.UNDEFINE;
            } else if (depth == 0 && !inFunction && isStage(kind)) {
                if (canStartQuery(kind) && hasEmptyLine(previousEnd, scanner.start())) {
                    startParagraph(kind);
                }
                stage = kind;
            }
            depth += kind.nesting();
            previousEnd = scanner.end();
        }
        endParagraph();
    }

    private static boolean isStage(TokenKind kind) {
        return SCHEMA_QUERIES.contains(kind) || FIRST_STAGES.contains(kind) || OTHER_STAGES.contains(kind);
    }

    private boolean canStartQuery(TokenKind next) {
        if (next == TokenKind.INSERT || next == TokenKind.PUT) {
            return stage != TokenKind.WITH && stage != TokenKind.MATCH;
        }
        return SCHEMA_QUERIES.contains(next)
                || (stage != TokenKind.WITH && (next == TokenKind.MATCH || next == TokenKind.WITH));
    }

    private boolean hasEmptyLine(int from, int to) {
        List<String> lines =
                ("x" + text.text().substring(from, to) + "x").lines().toList();
        return lines.stream().anyMatch(line -> Whitespace.strip(line).isEmpty());
    }

    private void startParagraph(TokenKind next) {
        endParagraph();
        if (!FIRST_STAGES.contains(next) || stage == TokenKind.FETCH || SCHEMA_QUERIES.contains(stage)) {
            origins.clear();
        }
        starts.add(scanner.start());
    }

    private void endParagraph() {
        int own = starts.get(starts.size() - 1);
        used.removeAll(introduced);
        used.remove("$_");
        int earliest = used.stream()
                .mapToInt(name -> origins.getOrDefault(name, own))
                .min()
                .orElse(own);
        while (starts.get(starts.size() - 1) > earliest) {
            starts.remove(starts.size() - 1);
        }
        introduced.forEach(name -> origins.put(name, own));
        used.clear();
        introduced.clear();
    }

    private List<Source> queries() {
        List<Source> queries = new ArrayList<>();
        int line = text.line();
        int column = text.column();
        for (int index = 0; index < starts.size(); index++) {
            int end = index + 1 < starts.size()
                    ? starts.get(index + 1)
                    : text.text().length();
            Source query = new Source(text.text().substring(starts.get(index), end), text.name(), line, column);
            queries.add(query);
            Span after = new Span(query, query.text().length(), query.text().length());
            line = after.line();
            column = after.column();
        }
        return queries;
    }
}
