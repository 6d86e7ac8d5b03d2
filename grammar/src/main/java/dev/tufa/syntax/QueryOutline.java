package dev.tufa.syntax;

import dev.tufa.syntax.scan.Scanner;
import dev.tufa.syntax.scan.TokenKind;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * A query without its values, comments and layout, which is safe to log and the same for all its runs.
 *
 * @param id eight hexadecimal digits that depend on the text alone
 * @param text the tokens, with {@code ?} for each literal and iid; a long query is cut
 */
public record QueryOutline(String id, String text) {
    private static final int LONGEST = 2_000;

    public static QueryOutline of(String query) {
        Scanner scanner = new Scanner(query);
        StringBuilder text = new StringBuilder();
        int end = 0;
        while (scanner.next() != TokenKind.END_OF_TEXT) {
            if (text.length() > LONGEST || scanner.kind() == TokenKind.INVALID) {
                text.append(" ...");
                break;
            }
            if (scanner.start() > end && !text.isEmpty()) {
                text.append(' ');
            }
            end = scanner.end();
            boolean isValue = scanner.kind().isLiteral() || scanner.kind() == TokenKind.HEXADECIMAL;
            text.append(isValue ? "?" : scanner.text());
        }
        CRC32 digest = new CRC32();
        digest.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return new QueryOutline(HexFormat.of().toHexDigits((int) digest.getValue()), text.toString());
    }

    /** An SQL comment with the id and the text. It is ASCII, which every database's encoding holds. */
    public String sqlComment() {
        return "/* tufa:" + id + " " + text.replaceAll("[^ -~]", "_").replace("*", " * ") + " */";
    }
}
