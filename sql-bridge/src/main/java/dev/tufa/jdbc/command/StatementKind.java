package dev.tufa.jdbc.command;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The language of a statement, which is recognised from its first words. */
public enum StatementKind {
    TYPEQL,
    SQL;

    private static final Set<String> SQL_WORDS = Set.of(
            "select",
            "values",
            "table",
            "explain",
            "create",
            "drop",
            "alter",
            "merge",
            "upsert",
            "truncate",
            "grant",
            "revoke",
            "call",
            "set",
            "show",
            "describe",
            "begin",
            "start",
            "commit",
            "rollback",
            "comment");

    /** What follows {@code UPDATE} in SQL and never in TypeQL: a table, an alias, then SET. */
    private static final Pattern SQL_UPDATE = Pattern.compile("(?i)\\s*[\\w.\"]+(\\s+\\w+){0,2}\\s+set\\s");

    /** What follows a WITH that names its first common table {@code fun}. */
    private static final Pattern TABLE_NAMED_FUN = Pattern.compile("(?i)\\s*fun\\s*(\\(|as\\b(?!-))");

    private static final Pattern SQL_COMMENT = Pattern.compile("\\s*(--|/\\*)");

    /** The language of {@code text}. Unrecognised text counts as TypeQL, so that it gets TypeQL's syntax error. */
    public static StatementKind of(String text) {
        int start = LeadingComments.skip(text, 0);
        if (text.startsWith("/*", start) || text.startsWith("(", start)) {
            return SQL;
        }
        String word = wordAt(text, start);
        int rest = start + word.length();
        return switch (word) {
            case "match", "given" -> TYPEQL;
            case "with" -> sqlIf(!nextWord(text, rest).equals("fun") || at(TABLE_NAMED_FUN, text, rest));
            case "insert" -> sqlIf(nextWord(text, rest).equals("into"));
            case "delete" -> sqlIf(nextWord(text, rest).equals("from"));
            case "update" -> sqlIf(at(SQL_UPDATE, text, rest));

            default -> sqlIf(SQL_WORDS.contains(word.split("-", 2)[0]) || (word.isEmpty() && at(SQL_COMMENT, text, 0)));
        };
    }

    private static StatementKind sqlIf(boolean sql) {
        return sql ? SQL : TYPEQL;
    }

    private static boolean at(Pattern pattern, String text, int position) {
        return pattern.matcher(text).region(position, text.length()).lookingAt();
    }

    private static String nextWord(String text, int position) {
        return wordAt(text, LeadingComments.skip(text, position));
    }

    private static String wordAt(String text, int start) {
        int end = start;
        while (end < text.length()
                && (Character.isUnicodeIdentifierPart(text.charAt(end)) || text.charAt(end) == '-')) {
            end++;
        }
        return text.substring(start, end).toLowerCase(Locale.ROOT);
    }
}
