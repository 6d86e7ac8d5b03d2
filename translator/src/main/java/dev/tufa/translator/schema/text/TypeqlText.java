package dev.tufa.translator.schema.text;

import dev.tufa.error.text.TerminalText;
import dev.tufa.syntax.scan.Characters;
import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;

/** Rewrites TypeQL so that it holds no terminal control characters, without changing what it means. */
public final class TypeqlText {
    private final StringBuilder safe = new StringBuilder();

    private TypeqlText() {}

    /** Tabs and line feeds stay. The result ends in a line feed unless it is empty. */
    public static String escapeControls(String typeql) {
        TypeqlText text = new TypeqlText();
        Scanner scanner = new Scanner(typeql);
        boolean inRegex = false;
        int done = 0;
        do {
            TokenKind kind = scanner.next();
            text.appendGap(typeql.substring(done, scanner.start()));
            inRegex = kind == TokenKind.ANNOTATION
                    ? scanner.text().equals("@regex")
                    : inRegex && kind != TokenKind.CLOSE_PARENTHESIS;
            text.appendToken(scanner.text(), inRegex);
            done = scanner.end();
        } while (scanner.kind() != TokenKind.END_OF_TEXT);
        return text.safe + (typeql.isEmpty() || typeql.endsWith("\n") ? "" : "\n");
    }

    /** Between tokens there is only whitespace, where an escape is not allowed, and comments, where it is harmless. */
    private void appendGap(String gap) {
        for (char character : gap.replace("\r\n", "\n").replace('\r', '\n').toCharArray()) {
            if (!isUnsafe(character)) {
                safe.append(character);
            } else {
                safe.append(Characters.isSpace(character) ? " " : TerminalText.unicodeEscape(character));
            }
        }
    }

    /**
     * Only a string literal can hold a control character. In a pattern it may follow a backslash. The argument of
     * {@code @regex} goes to the regex parser as it is, so there that backslash starts the escape. The operand of
     * {@code like} is unescaped first, so there it is doubled.
     */
    private void appendToken(String token, boolean inRegex) {
        boolean afterBackslash = false;
        for (int index = 0; index < token.length(); index++) {
            char character = token.charAt(index);
            if (!isUnsafe(character)) {
                safe.append(character);
            } else if (afterBackslash && inRegex) {
                safe.append(TerminalText.unicodeEscape(character).substring(1));
            } else {
                safe.append(afterBackslash ? "\\" : "").append(TerminalText.unicodeEscape(character));
            }
            afterBackslash = character == '\\' && !afterBackslash;
        }
    }

    private static boolean isUnsafe(char character) {
        return TerminalText.isControl(character) && character != '\n' && character != '\t';
    }
}
