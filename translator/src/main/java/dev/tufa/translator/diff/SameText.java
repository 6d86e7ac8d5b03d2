package dev.tufa.translator.diff;

import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import dev.tufa.translator.schema.text.TypeqlText;
import java.util.ArrayList;
import java.util.List;

/** Compares two pieces of TypeQL, apart from their spacing, their comments, and whether control characters are escaped. */
final class SameText {
    private SameText() {}

    static boolean test(String first, String second) {
        return first.equals(second) || tokens(first).equals(tokens(second));
    }

    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        Scanner scanner = new Scanner(TypeqlText.escapeControls(text));
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            tokens.add(scanner.kind() == TokenKind.EMPTY_BRACKETS ? "[]" : scanner.text());
        }
        return tokens;
    }
}
