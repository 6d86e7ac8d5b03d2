package dev.tufa.syntax.scan;

import java.util.HexFormat;

/** Finds where a literal ends and of what kind it is. Whether it is in range is decided later. */
final class LiteralScanner {
    private static final int YEAR_DIGITS = 4;

    private final String text;
    private int position;

    LiteralScanner(String text) {
        this.text = text;
    }

    /** The end of the literal last scanned. */
    int end() {
        return position;
    }

    TokenKind string(int start) {
        char quote = text.charAt(start);
        position = start + 1;
        while (position < text.length()) {
            char character = text.charAt(position++);
            if (character == quote) {
                return TokenKind.STRING;
            }
            if (character == '\\') {
                position++;
            }
        }
        position = text.length();
        return TokenKind.INVALID;
    }

    /** Scans from a digit or a decimal point. Only a year with a sign may have other than 4 digits. */
    TokenKind numberOrDate(int start, boolean signed) {
        position = start;
        TokenKind kind;
        if (!signed && accept("0x")) {
            kind = hexadecimal();
        } else {
            int digits = digits();
            boolean year = digits == YEAR_DIGITS || (signed && digits > 0);
            kind = year && accept("-99-99") ? afterDate() : afterWholePart();
        }
        if (runsIntoWord()) {
            position = Characters.wordEnd(text, position);
            return TokenKind.INVALID;
        }
        return kind;
    }

    boolean isDuration(int start) {
        position = start + 1;
        boolean hasDate = components("YMWD");
        boolean complete = accept("T") ? components("HMS") : hasDate;
        return complete && !runsIntoWord();
    }

    private boolean components(String units) {
        int first = position;
        while (true) {
            int component = position;
            boolean number = digits() > 0;
            fraction();
            if (!number || units.indexOf(peek()) < 0) {
                position = component;
                return position > first;
            }
            position++;
        }
    }

    private TokenKind hexadecimal() {
        int first = position;
        while (HexFormat.isHexDigit(peek())) {
            position++;
        }
        return position > first ? TokenKind.HEXADECIMAL : TokenKind.INVALID;
    }

    private TokenKind afterWholePart() {
        boolean fractional = fraction();
        if (accept("dec")) {
            return TokenKind.DECIMAL;
        }
        return exponent() || fractional ? TokenKind.DOUBLE : TokenKind.INTEGER;
    }

    private boolean fraction() {
        boolean found = accept(".9");
        if (found) {
            digits();
        }
        return found;
    }

    private boolean exponent() {
        int mark = position;
        if (acceptOneOf("eE")) {
            acceptOneOf("+-");
            if (digits() > 0) {
                return true;
            }
        }
        position = mark;
        return false;
    }

    private TokenKind afterDate() {
        if (!accept("T99:99")) {
            return TokenKind.DATE;
        }
        if (accept(":99")) {
            fraction();
        }
        return accept("Z") || offset() || zoneName() ? TokenKind.DATETIME_TZ : TokenKind.DATETIME;
    }

    private boolean offset() {
        if (!accept("+99") && !accept("-99")) {
            return false;
        }
        if (!accept(":99")) {
            accept("99");
        }
        return true;
    }

    private boolean zoneName() {
        char initial = Characters.at(text, position + 1);
        if (peek() != ' ' || initial < 'A' || initial > 'Z') {
            return false;
        }
        position++;
        while (Characters.isLetter(peek()) || Characters.isDigit(peek()) || "/_+-".indexOf(peek()) >= 0) {
            position++;
        }
        return true;
    }

    private boolean runsIntoWord() {
        return position < text.length() && peek() != '-' && Characters.continuesWord(text.codePointAt(position));
    }

    private int digits() {
        int first = position;
        while (Characters.isDigit(peek())) {
            position++;
        }
        return position - first;
    }

    /** Consumes text that matches the template, in which 9 stands for any digit. */
    private boolean accept(String template) {
        for (int index = 0; index < template.length(); index++) {
            char wanted = template.charAt(index);
            char found = Characters.at(text, position + index);
            if (wanted == '9' ? !Characters.isDigit(found) : found != wanted) {
                return false;
            }
        }
        position += template.length();
        return true;
    }

    private boolean acceptOneOf(String characters) {
        boolean found = characters.indexOf(peek()) >= 0;
        if (found) {
            position++;
        }
        return found;
    }

    private char peek() {
        return Characters.at(text, position);
    }
}
