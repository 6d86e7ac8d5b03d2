package dev.tufa.calcite.scalar;

import dev.tufa.calcite.plan.ParameterisedSql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlWriter;

/**
 * A parsed SQL template with numbered placeholders, such as {@code FLOOR({0} / {1})}. Braces inside quotes are plain
 * text.
 *
 * @param pieces the text before, between and after the placeholders
 * @param placeholders the operand number of each placeholder
 */
public record TemplateText(List<String> pieces, List<Integer> placeholders) {
    static final int TIGHTEST = 200;

    /** Writes what goes in a placeholder. */
    interface Filler {
        /** @param precedence how tightly the text around the placeholder binds */
        void fill(int placeholder, int precedence);
    }

    public static TemplateText parse(String template) {
        List<String> pieces = new ArrayList<>();
        List<Integer> placeholders = new ArrayList<>();
        int start = 0;
        int position = 0;
        while (position < template.length()) {
            if (template.charAt(position) == '{') {
                int end = template.indexOf('}', position);
                pieces.add(template.substring(start, position));
                placeholders.add(Integer.parseInt(template.substring(position + 1, end)));
                start = end + 1;
            }
            position = next(template, position);
        }
        pieces.add(template.substring(start));
        return new TemplateText(pieces, placeholders);
    }

    /** The first so many placeholders: {@code {0}}, {@code {1}} and so on. */
    public static List<String> placeholders(int count) {
        return IntStream.range(0, count).mapToObj(index -> "{" + index + "}").toList();
    }

    /** Whether the SQL needs no parentheses to be an operand. */
    static boolean isAtomic(String sql) {
        int depth = 0;
        for (int position = 0; position < sql.length(); position = next(sql, position)) {
            char character = sql.charAt(position);
            if (character == '(' || character == '[' || isWordAt(sql, position, "CASE")) {
                depth++;
            } else if (character == ')' || character == ']' || isWordAt(sql, position, "END")) {
                depth--;
            } else if (depth == 0 && (character == ' ' || character == '-')) {
                return false;
            }
        }
        return true;
    }

    /** The SQL with each placeholder replaced by the operand of its number. */
    public String fill(List<String> operands) {
        return new ParameterisedSql<>(pieces, placeholders).text(operands::get);
    }

    int uses(int placeholder) {
        return Collections.frequency(placeholders, placeholder);
    }

    void write(SqlWriter writer, Filler filler) {
        print(writer, pieces.get(0));
        for (int index = 0; index < placeholders.size(); index++) {
            String before = pieces.get(index);
            String after = pieces.get(index + 1);
            boolean delimited = (before.endsWith("(") || before.endsWith(", "))
                    && (after.startsWith(")") || after.startsWith(",") || after.startsWith(" AS "));
            filler.fill(placeholders.get(index), delimited ? 0 : TIGHTEST - 1);
            writer.setNeedWhitespace(false);
            print(writer, after);
        }
        writer.setNeedWhitespace(true);
    }

    static void print(SqlWriter writer, String text) {
        if (!text.isEmpty()) {
            writer.print(text);
            writer.setNeedWhitespace(false);
        }
    }

    private static int next(String sql, int position) {
        char character = sql.charAt(position);
        boolean quote = character == '\'' || character == '"';
        return (quote ? Math.max(position, sql.indexOf(character, position + 1)) : position) + 1;
    }

    private static boolean isWordAt(String sql, int position, String word) {
        return sql.startsWith(word, position)
                && (position == 0 || !Character.isJavaIdentifierPart(sql.charAt(position - 1)));
    }
}
