package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits SQL into tokens. */
final class SqlLexer {
    private static final String NAME_START = "[A-Za-z_\\x{80}-\\x{10FFFF}&&[^\\p{Z}\\uFEFF]]";
    private static final String NAME_PART = "[\\w$\\x{80}-\\x{10FFFF}&&[^\\p{Z}]]";
    private static final String DIGITS = "\\d++(?:_\\d++)*+";
    private static final Pattern TOKEN = Pattern.compile(
            "(?<blank>[\\s\\p{Z}\\uFEFF]++|(?:--|//)[^\\n\\r]*+)|(?<comment>/\\*)"
                    + "|(?<string>(?:[eEnN]|[uU]&|_(?i:UTF8))?')|(?<dollar>\\$(?:[A-Za-z_]\\w*+)?\\$)|(?<quoted>\")"
                    + "|(?<radix>0[xX]\\p{XDigit}++|0[oO][0-7]++|0[bB][01]++)"
                    + "|(?<number>(?:%1$s(?:\\.(?:%1$s)?)?|\\.%1$s)(?:[eE][-+]?\\d++)?)".formatted(DIGITS)
                    + "|(?<word>" + NAME_START + NAME_PART + "*+)"
                    + "|!~~\\*|!~~|~~\\*|!~\\*|->>|#>>|\\|\\|/|::|<=|>=|<>|!=|=>|\\|\\||\\|/|->|#>|#-|@>|<@|&&|<<|>>|~~|~\\*|!~|\\^@|.",
            Pattern.DOTALL);

    /** Two string literals with only a line break between them are one. */
    private static final Pattern CONTINUATION = Pattern.compile("[ \\t]*+[\\n\\r]\\s*+'");

    private static final Pattern BACKSLASH_ESCAPE = Pattern.compile(
            "\\\\(?:([0-7]{1,3})|x(\\p{XDigit}{1,2})|(u\\p{XDigit}{4}|U\\p{XDigit}{8})|(.))", Pattern.DOTALL);
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\(\\\\|\\p{XDigit}{4}|\\+\\p{XDigit}{6})");

    private final Source source;
    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int start;
    private int position;

    private SqlLexer(Source source) {
        this.source = source;
        this.text = source.text();
    }

    static List<Token> tokens(Source source) {
        return new SqlLexer(source).scan();
    }

    private List<Token> scan() {
        Matcher token = TOKEN.matcher(text);
        while (token.region(position, text.length()).lookingAt()) {
            start = position;
            position = token.end();
            String found = token.group();
            if (token.group("comment") != null) {
                skipComment();
            } else if (token.group("string") != null) {
                string(Character.toLowerCase(found.charAt(0)));
            } else if (token.group("dollar") != null) {
                add(Token.Kind.STRING, upTo(found), "");
            } else if (token.group("quoted") != null) {
                add(Token.Kind.QUOTED_NAME, quoted('"', false), "");
            } else if (token.group("radix") != null) {
                int radix = Map.of('x', 16, 'o', 8, 'b', 2).getOrDefault(Character.toLowerCase(found.charAt(1)), 10);
                add(Token.Kind.NUMBER, new BigInteger(found.substring(2), radix).toString(), "");
            } else if (token.group("number") != null) {
                add(Token.Kind.NUMBER, found.replace("_", ""), "");
            } else if (token.group("word") != null) {
                add(Token.Kind.WORD, found, found.toLowerCase(Locale.ROOT));
            } else if (token.group("blank") == null) {
                add(Token.Kind.SYMBOL, found, found.equals("!=") ? "<>" : found);
            }
        }
        start = position;
        add(Token.Kind.END, "", "");
        return tokens;
    }

    private void add(Token.Kind kind, String content, String keyword) {
        if (content.indexOf(0) >= 0) {
            throw unsupported("NUL in a string");
        }
        tokens.add(new Token(kind, content, keyword, span()));
    }

    private Span span() {
        return new Span(source, start, position);
    }

    /** Block comments nest. */
    private void skipComment() {
        for (int depth = 1; depth > 0; ) {
            if (position >= text.length()) {
                throw unclosed();
            }
            int change = text.startsWith("/*", position) ? 1 : text.startsWith("*/", position) ? -1 : 0;
            depth += change;
            position += change == 0 ? 1 : 2;
        }
    }

    private String upTo(String closing) {
        int end = text.indexOf(closing, position);
        if (end < 0) {
            throw unclosed();
        }
        String content = text.substring(position, end);
        position = end + closing.length();
        return content;
    }

    /** The content up to the closing quote. A doubled quote stands for one. */
    private String quoted(char quote, boolean backslashes) {
        StringBuilder content = new StringBuilder();
        while (position < text.length()) {
            char next = text.charAt(position++);
            if (next == quote && (position == text.length() || text.charAt(position) != quote)) {
                return content.toString();
            }
            content.append(next);
            if (next == quote) {
                position++;
            } else if (backslashes && next == '\\' && position < text.length()) {
                content.append(text.charAt(position++));
            }
        }
        throw unclosed();
    }

    private void string(char prefix) {
        StringBuilder content = new StringBuilder(quoted('\'', prefix == 'e'));
        Matcher continuation = CONTINUATION.matcher(text);
        while (continuation.region(position, text.length()).lookingAt()) {
            position = continuation.end();
            content.append(quoted('\'', prefix == 'e'));
        }
        String value = switch (prefix) {
            case 'e' ->
                BACKSLASH_ESCAPE.matcher(content).replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape)));
            case 'u' ->
                UNICODE_ESCAPE
                        .matcher(content)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                escape.group(1).equals("\\") ? "\\" : character(escape.group(1))));
            default -> content.toString();
        };
        add(Token.Kind.STRING, value, "");
    }

    private String unescaped(MatchResult escape) {
        if (escape.group(3) != null) {
            return character(escape.group(3).substring(1));
        } else if (escape.group(4) != null) {
            int known = "bfnrt".indexOf(escape.group(4));
            return known < 0 ? escape.group(4) : "\b\f\n\r\t".substring(known, known + 1);
        }
        int code =
                escape.group(1) == null ? Integer.parseInt(escape.group(2), 16) : Integer.parseInt(escape.group(1), 8);
        if (code > Byte.MAX_VALUE) {
            throw unsupported("escapes of single bytes beyond ASCII").withHint("Write the character itself.");
        }
        return Character.toString(code);
    }

    private String character(String hexadecimal) {
        long code = Long.parseLong(hexadecimal, 16);
        if (code > Character.MAX_CODE_POINT) {
            throw new TufaException(ErrorCode.INVALID_SQL, "An escape in this string names no character.", span());
        }
        return Character.toString((int) code);
    }

    private TufaException unsupported(String what) {
        return SqlText.unsupported(what).at(span());
    }

    private TufaException unclosed() {
        return new TufaException(
                ErrorCode.INVALID_SQL, "This quote or comment is never closed.", new Span(source, start, start + 1));
    }
}
