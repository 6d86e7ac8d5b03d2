package dev.tufa.cli.shell;

import dev.tufa.error.text.TerminalText;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import java.util.Locale;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Highlights keywords, variables, literals and comments as they are typed. */
final class SyntaxHighlighter implements Highlighter {
    private static final AttributedStyle KEYWORD = AttributedStyle.BOLD.foreground(AttributedStyle.BLUE);
    private static final AttributedStyle VARIABLE = AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
    private static final AttributedStyle LITERAL = AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
    private static final AttributedStyle ANNOTATION = AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
    private static final AttributedStyle COMMENT = AttributedStyle.DEFAULT.faint();

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        AttributedStringBuilder text = new AttributedStringBuilder().tabs(4);
        boolean sql = WordCompleter.isSql(buffer);
        Scanner scanner = new Scanner(buffer);
        int done = 0;
        do {
            scanner.next();
            String between = buffer.substring(done, scanner.start());
            append(text, between, between.isBlank() ? AttributedStyle.DEFAULT : COMMENT);
            append(text, scanner.text(), style(scanner, sql));
            done = scanner.end();
        } while (scanner.kind() != TokenKind.END_OF_TEXT);
        return text.toAttributedString();
    }

    private static void append(AttributedStringBuilder text, String part, AttributedStyle style) {
        part.codePoints().forEach(character -> {
            boolean control = TerminalText.isControl(character) && character != '\n' && character != '\t';
            text.styled(style, control ? "?" : Character.toString(character));
        });
    }

    private static AttributedStyle style(Scanner scanner, boolean sql) {
        TokenKind kind = scanner.kind();
        if (sql ? WordCompleter.SQL_KEYWORDS.contains(scanner.text().toLowerCase(Locale.ROOT)) : kind.isKeyword()) {
            return KEYWORD;
        }
        return switch (kind) {
            case VARIABLE -> VARIABLE;
            case ANNOTATION -> ANNOTATION;
            default -> kind.isLiteral() ? LITERAL : AttributedStyle.DEFAULT;
        };
    }
}
