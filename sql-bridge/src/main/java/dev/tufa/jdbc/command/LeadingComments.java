package dev.tufa.jdbc.command;

/** The comments before a statement, which tools add in SQL's syntax whatever the statement's language. */
public final class LeadingComments {
    private LeadingComments() {}

    /** The text with spaces in place of those comments, so that an error keeps its line and column. */
    public static String blanked(String text) {
        int end = skip(text, 0);
        return end == 0 ? text : text.substring(0, end).replaceAll("[^\\r\\n]", " ") + text.substring(end);
    }

    /** Skips white space, a byte-order mark, and the comments of both languages. It stops at one that never ends. */
    static int skip(String text, int start) {
        int position = start;
        while (position < text.length()) {
            int next = skipOne(text, position);
            if (next == position) {
                break;
            }
            position = next;
        }
        return position;
    }

    private static int skipOne(String text, int start) {
        char first = text.charAt(start);
        if (first == '#' || text.startsWith("--", start)) {
            int end = start;
            while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
                end++;
            }
            return end;
        } else if (text.startsWith("/*", start)) {
            return skipBlock(text, start);
        }
        return Character.isWhitespace(first) || first == 0xFEFF ? start + 1 : start;
    }

    /** Block comments nest, as in PostgreSQL. */
    private static int skipBlock(String text, int start) {
        int depth = 0;
        int position = start;
        while (position < text.length()) {
            int nesting = text.startsWith("/*", position) ? 1 : text.startsWith("*/", position) ? -1 : 0;
            depth += nesting;
            position += nesting == 0 ? 1 : 2;
            if (depth == 0) {
                return position;
            }
        }
        return start;
    }
}
