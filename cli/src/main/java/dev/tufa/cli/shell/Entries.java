package dev.tufa.cli.shell;

import dev.tufa.jdbc.command.LeadingComments;
import dev.tufa.jdbc.command.StatementKind;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import java.util.Optional;

/** Decides whether the input typed so far is a complete entry (a query or a directive) or needs more lines. */
final class Entries {
    private static final String ANALYZE = "analyze";

    private Entries() {}

    /** The text holds the lines so far, with no line end after the last. */
    static boolean isComplete(String text) {
        Optional<Directive.Use> use = Directive.find(text);
        if (use.isPresent()
                && use.get().directive() != Directive.EXPLAIN
                && use.get().directive() != Directive.WHY) {
            return true;
        }
        String query = use.map(explain -> withoutAnalyze(explain.argument())).orElse(text);
        int emptyLines = trailingEmptyLines(text);
        if (emptyLines > 1 || (use.isEmpty() && new Scanner(text).next() == TokenKind.END_OF_TEXT)) {
            return true;
        }
        return StatementKind.of(query) == StatementKind.SQL
                ? endsSql(query) || emptyLines > 0
                : endsTypeql(LeadingComments.blanked(query), emptyLines > 0);
    }

    static String withoutAnalyze(String argument) {
        return argument.regionMatches(true, 0, ANALYZE, 0, ANALYZE.length())
                ? argument.substring(ANALYZE.length()).strip()
                : argument;
    }

    private static int trailingEmptyLines(String text) {
        return (int) text.substring(text.stripTrailing().length())
                .chars()
                .filter(character -> character == '\n')
                .count();
    }

    private static boolean endsSql(String sql) {
        return sql.strip().endsWith(";")
                && sql.chars().filter(character -> character == '\'').count() % 2 == 0;
    }

    /** A pipeline may go on after any stage, so it ends only at "end;", after a fetch, or at an empty line. */
    private static boolean endsTypeql(String query, boolean afterEmptyLine) {
        Scanner scanner = new Scanner(query);
        int depth = 0;
        boolean fetching = false;
        boolean closed = false;
        boolean inString = false;
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            TokenKind kind = scanner.kind();
            depth += kind.nesting();
            fetching |= kind == TokenKind.FETCH;
            closed = kind == TokenKind.SEMICOLON && (scanner.previous() == TokenKind.END || (fetching && depth <= 0));
            fetching &= !closed;
            inString = kind == TokenKind.INVALID && "\"'".indexOf(query.charAt(scanner.start())) >= 0;
        }
        return closed || (afterEmptyLine && depth <= 0 && !inString);
    }
}
