package dev.tufa.syntax.scan;

import dev.tufa.error.stop.Checkpoint;

/**
 * A cursor over the tokens of a text. It never fails: what it cannot read becomes a token of kind
 * {@link TokenKind#INVALID}.
 */
public final class Scanner {
    private final String text;
    private final LiteralScanner literals;
    private TokenKind kind = TokenKind.END_OF_TEXT;
    private TokenKind previous = TokenKind.END_OF_TEXT;
    private TokenKind beforePrevious = TokenKind.END_OF_TEXT;
    private int start;
    private int end;

    public Scanner(String text) {
        this.text = text;
        this.literals = new LiteralScanner(text);
    }

    /** Whether the text is a legal label as it stands. */
    public static boolean isLabel(String text) {
        Scanner scanner = new Scanner(text);
        TokenKind kind = scanner.next();
        if (kind == TokenKind.DURATION) {
            return scanner.start == 0 && Characters.wordEnd(text, 0) == text.length();
        }
        boolean word = kind == TokenKind.IDENTIFIER || (kind.isKeyword() && !kind.isReserved());
        return word && scanner.start == 0 && scanner.end == text.length();
    }

    /** Moves to the next token and returns its kind. */
    public TokenKind next() {
        Checkpoint.poll();
        beforePrevious = previous;
        previous = kind;
        start = skipSpace(end);
        end = start;
        kind = start == text.length() ? TokenKind.END_OF_TEXT : scan();
        return kind;
    }

    public TokenKind kind() {
        return kind;
    }

    /** The kind of the token before this one. */
    public TokenKind previous() {
        return previous;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public String text() {
        return text.substring(start, end);
    }

    /** Whether the next token starts with one of these characters. */
    boolean isFollowedBy(String characters) {
        return characters.indexOf(at(skipSpace(end))) >= 0;
    }

    private TokenKind scan() {
        char first = text.charAt(start);
        end = start + 1;
        return switch (first) {
            case ';' -> TokenKind.SEMICOLON;
            case ',' -> TokenKind.COMMA;
            case '?' -> TokenKind.QUESTION;
            case '(' -> TokenKind.OPEN_PARENTHESIS;
            case ')' -> TokenKind.CLOSE_PARENTHESIS;
            case '{' -> TokenKind.OPEN_BRACE;
            case '}' -> TokenKind.CLOSE_BRACE;
            case ']' -> TokenKind.CLOSE_BRACKET;
            case '*' -> TokenKind.STAR;
            case '/' -> TokenKind.SLASH;
            case '%' -> TokenKind.PERCENT;
            case '^' -> TokenKind.CARET;
            case ':' -> accept(':') ? TokenKind.NAMESPACE : TokenKind.COLON;
            case '!' -> accept('=') ? TokenKind.NOT_EQUAL : TokenKind.BANG;
            case '=' -> accept('=') ? TokenKind.EQUAL : TokenKind.ASSIGN;
            case '<' -> accept('=') ? TokenKind.LESS_OR_EQUAL : TokenKind.LESS;
            case '>' -> accept('=') ? TokenKind.GREATER_OR_EQUAL : TokenKind.GREATER;
            case '[' -> bracket();
            case '.' -> dot();
            case '+' -> signOr(TokenKind.PLUS);
            case '-' -> accept('>') ? TokenKind.ARROW : signOr(TokenKind.MINUS);
            case '"', '\'' -> literal(literals.string(start));
            case '$' -> variable();
            case '@' -> annotation();
            default -> Characters.isDigit(first) ? literal(literals.numberOrDate(start, false)) : word();
        };
    }

    private TokenKind bracket() {
        int next = skipSpace(end);
        if (at(next) != ']') {
            return TokenKind.OPEN_BRACKET;
        }
        end = next + 1;
        return TokenKind.EMPTY_BRACKETS;
    }

    private TokenKind dot() {
        if (accept('.')) {
            return TokenKind.RANGE;
        }
        return Characters.isDigit(at(end)) ? literal(literals.numberOrDate(start, false)) : TokenKind.DOT;
    }

    /** A sign belongs to the number after it wherever no operand stands before it. */
    private TokenKind signOr(TokenKind operator) {
        int digits = end;
        while (at(digits) == ' ') {
            digits++;
        }
        boolean number = Characters.isDigit(at(digits)) || (at(digits) == '.' && Characters.isDigit(at(digits + 1)));
        return number && !followsOperand() ? literal(literals.numberOrDate(digits, true)) : operator;
    }

    private boolean followsOperand() {
        return switch (previous) {
            case CLOSE_PARENTHESIS, CLOSE_BRACE, CLOSE_BRACKET, EMPTY_BRACKETS -> true;
            // In "has $type -1" the variable is a type.
            case VARIABLE -> !followsHasOrIsa();
            // In "insert P1M -1" the duration is a label.
            case DURATION -> !beforePrevious.precedesStatement();
            default -> previous.isLiteral() || beforePrevious == TokenKind.DOT;
        };
    }

    /** Whether the previous token is the type of a {@code has} or an {@code isa}, so that this one starts its value. */
    boolean followsHasOrIsa() {
        return previous != TokenKind.BANG
                && (beforePrevious == TokenKind.HAS
                        || beforePrevious == TokenKind.ISA
                        || beforePrevious == TokenKind.BANG);
    }

    private TokenKind literal(TokenKind found) {
        end = literals.end();
        return found;
    }

    private TokenKind variable() {
        int name = end;
        end = Characters.wordEnd(text, name);
        boolean anonymous = end == name + 1 && at(name) == '_';
        boolean named = end > name && at(name) != '_' && at(name) != '-';
        return anonymous || named ? TokenKind.VARIABLE : TokenKind.INVALID;
    }

    private TokenKind annotation() {
        end = Characters.wordEnd(text, end);
        return end > start + 1 ? TokenKind.ANNOTATION : TokenKind.INVALID;
    }

    private TokenKind word() {
        int first = text.codePointAt(start);
        if (!Characters.startsWord(first)) {
            end = start + Character.charCount(first);
            return TokenKind.INVALID;
        }
        end = Characters.wordEnd(text, start);
        if (first == 'P' && !expectsLabel() && literals.isDuration(start)) {
            int durationEnd = literals.end();
            if (at(durationEnd) != '-' || isSubtraction(durationEnd)) {
                end = durationEnd;
                return TokenKind.DURATION;
            }
        }
        return TokenKind.ofWord(text());
    }

    /** Whether the previous token rules out a literal. Elsewhere the parser may still take a duration as a label. */
    private boolean expectsLabel() {
        return switch (previous) {
            case BANG, DOT, NAMESPACE, ARROW -> true;
            case COLON -> beforePrevious == TokenKind.VARIABLE;
            case LABEL, VALUE -> !followsHasOrIsa();
            default -> previous.isReserved() && !previous.precedesStatement();
        };
    }

    /** Whether the hyphen after a duration is a minus, as in {@code P1Y-P1M} and {@code P1Y-$d}, and not in a label. */
    private boolean isSubtraction(int hyphen) {
        int next = hyphen;
        while (at(next) == '-' && at(next + 1) == 'P' && literals.isDuration(next + 1)) {
            next = literals.end();
        }
        if (at(next) == '-') {
            return next + 1 >= end;
        }
        char following = at(skipSpace(next));
        return previous.precedesStatement()
                ? "=!<>+-".indexOf(following) >= 0
                : !Characters.startsWord(following) && ":({".indexOf(following) < 0;
    }

    private boolean accept(char character) {
        boolean found = at(end) == character;
        if (found) {
            end++;
        }
        return found;
    }

    private int skipSpace(int from) {
        int index = from;
        while (index < text.length()) {
            char character = text.charAt(index);
            if (character == '#') {
                index = lineEnd(index);
            } else if (Characters.isSpace(character)) {
                index++;
            } else {
                break;
            }
        }
        return index;
    }

    private int lineEnd(int from) {
        int index = from;
        while (index < text.length() && !Characters.endsLine(text.charAt(index))) {
            index++;
        }
        return index;
    }

    private char at(int index) {
        return Characters.at(text, index);
    }
}
