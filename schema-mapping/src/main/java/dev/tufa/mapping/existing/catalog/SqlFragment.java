package dev.tufa.mapping.existing.catalog;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prepares the text of a {@code @query} or {@code @where} to stand in parentheses inside a statement, so that a slip
 * in it cannot change the meaning of the SQL around it.
 */
public final class SqlFragment {
    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[\\p{L}_][\\p{L}\\p{N}_]*)?\\$");

    private final String text;
    private final List<String> lineComments;
    private final String questionMark;
    private final StringBuilder result = new StringBuilder();
    private int index;
    private int depth;

    private SqlFragment(String text, List<String> lineComments, String questionMark) {
        this.text = text;
        this.lineComments = lineComments;
        this.questionMark = questionMark;
    }

    /**
     * The text without comments or a final semicolon.
     *
     * @param lineComments what starts a comment that runs to the end of the line
     * @param questionMark how the driver spells a {@code ?} that is no parameter, or empty if it cannot
     */
    public static String prepare(String text, List<String> lineComments, String questionMark) {
        return new SqlFragment(text, lineComments, questionMark).scan();
    }

    private String scan() {
        boolean ended = false;
        while (index < text.length()) {
            if (skipComment()) {
                result.append(' ');
            } else if (text.charAt(index) == ';') {
                ended = true;
                index++;
            } else if (ended && !Character.isWhitespace(text.charAt(index))) {
                throw refuse("holds more than one statement");
            } else {
                copyToken();
            }
        }
        if (depth != 0) {
            throw refuse("has unbalanced parentheses");
        }
        return result.toString().strip();
    }

    private boolean skipComment() {
        if (lineComments.stream().anyMatch(start -> text.startsWith(start, index))) {
            while (index < text.length() && text.charAt(index) != '\n' && text.charAt(index) != '\r') {
                index++;
            }
            return true;
        }
        int start = index;
        int open = 0;
        while (open > 0 || (index == start && text.startsWith("/*", index))) {
            if (index >= text.length()) {
                throw refuse("has a comment that is not closed");
            }
            int change = text.startsWith("/*", index) ? 1 : text.startsWith("*/", index) ? -1 : 0;
            open += change;
            index += change == 0 ? 1 : 2;
        }
        return index > start;
    }

    private void copyToken() {
        char character = text.charAt(index);
        Matcher dollars = DOLLAR_QUOTE.matcher(text).region(index, text.length());
        if (character == '\'' || character == '"') {
            copyQuoted(1, String.valueOf(character), false);
        } else if (text.regionMatches(true, index, "E'", 0, 2)) {
            copyQuoted(2, "'", true);
        } else if (dollars.lookingAt()) {
            copyQuoted(dollars.group().length(), dollars.group(), false);
        } else if (Character.isLetter(character) || character == '_') {
            while (index < text.length() && Character.isJavaIdentifierPart(text.charAt(index))) {
                result.append(text.charAt(index++));
            }
        } else {
            copySymbol(character);
        }
    }

    private void copySymbol(char character) {
        depth += character == '(' ? 1 : character == ')' ? -1 : 0;
        if (depth < 0) {
            throw refuse("has unbalanced parentheses");
        }
        if (character == '?' && questionMark.isEmpty()) {
            throw refuse("has a parameter");
        }
        result.append(character == '?' ? questionMark : String.valueOf(character));
        index++;
    }

    private void copyQuoted(int opening, String closing, boolean backslashEscapes) {
        int end = index + opening;
        while (!text.startsWith(closing, end) || (backslashEscapes && text.startsWith("''", end))) {
            if (end >= text.length()) {
                throw refuse("has a quote that is not closed");
            }
            end += backslashEscapes && (text.charAt(end) == '\\' || text.charAt(end) == '\'') ? 2 : 1;
        }
        result.append(text, index, end + closing.length());
        index = end + closing.length();
    }

    private TufaException refuse(String fault) {
        return new TufaException(ErrorCode.INVALID_MAPPING, "The SQL text '%s' %s.".formatted(text, fault));
    }
}
