package dev.tufa.cli.tqls;

import dev.tufa.error.Source;
import dev.tufa.syntax.scan.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A cursor over the lines of a script, which tells a transaction's commands from the lines of its queries. */
final class ScriptLines {
    /** The words of Console's commands are also legal labels, so a line is taken for a command by its whole form. */
    private static final Pattern COMMAND = Pattern.compile(
            "(commit|rollback|close|exit|clear);?|source [^ (][^;,]*"
                    + "|transaction (read|write|schema)( [^;,]*)?|(database|user|server) (create|delete|list|schema|import|export|update-password|version|primary)(-init)?( [^;,]*)?");

    private static final Pattern AFTER_LABEL =
            Pattern.compile("\\S+ ((sub|owns|plays|relates|value|alias)\\b|[(@,;]).*");

    private final List<Line> lines = new ArrayList<>();
    private int position;

    ScriptLines(String name, String text) {
        text.lines().forEach(line -> lines.add(new Line(new Source(line, name, lines.size() + 1, 1))));
    }

    /** Skips empty lines and comments, and says whether anything else is left. */
    boolean hasNext() {
        position = nextWithWords(position);
        return position < lines.size();
    }

    private int nextWithWords(int from) {
        int index = from;
        while (index < lines.size() && lines.get(index).words().isEmpty()) {
            index++;
        }
        return index;
    }

    Line peek() {
        return lines.get(position);
    }

    Line next() {
        return lines.get(position++);
    }

    /** Whether the next line is a command, when no statement of a query is open. */
    boolean isAtCommand() {
        String words = String.join(" ", peek().words());
        if (!COMMAND.matcher(words).matches()) {
            return false;
        }
        int following = nextWithWords(position + 1);
        String more = following < lines.size()
                ? " " + String.join(" ", lines.get(following).words())
                : "";
        return !AFTER_LABEL.matcher(words + more).matches();
    }

    /** The lines up to the next command. */
    Source queries() {
        Source first = peek().source();
        StringBuilder text = new StringBuilder();
        Statement statement = new Statement();
        do {
            String line = next().source().text();
            text.append(line).append('\n');
            statement.read(line);
        } while (position < lines.size() && (statement.isOpen() || !isAtCommand()));
        return new Source(text.toString(), first.name(), first.line(), 1);
    }

    /** Follows lines of TypeQL far enough to know whether they stop within a string or a statement. */
    private static final class Statement {
        private char quote;
        private boolean ended = true;

        void read(String line) {
            ended |= quote == 0 && line.isBlank();
            for (int index = 0; index < line.length() && (quote != 0 || line.charAt(index) != '#'); index++) {
                char character = line.charAt(index);
                if (quote != 0 && character == '\\') {
                    index++;
                } else if (quote != 0) {
                    quote = character == quote ? 0 : quote;
                } else if (!Characters.isSpace(character)) {
                    quote = character == '"' || character == '\'' ? character : 0;
                    ended = character == ';' || character == '}';
                }
            }
        }

        boolean isOpen() {
            return !ended;
        }
    }
}
