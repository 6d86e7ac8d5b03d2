package dev.tufa.jdbc.bridge.parse;

import dev.tufa.api.Limits;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.Source;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The text of a SQL statement, checked against the limits and adjusted for Calcite's parser. It removes {@code
 * EXPLAIN}, semicolons and some JDBC escapes, quotes keywords that are used as names, and maps the parser's positions
 * back to the original text.
 */
public final class SqlText {
    /** This must find the same strings, names and comments as Calcite's lexer, or their content would be altered. */
    private static final Pattern TOKEN = Pattern.compile(
            "e'(?:[^\\\\']++|\\\\.|'')*+'|(?<unicode>u&)?'[^']*+(?:''[^']*+)*+'|\"[^\"]*+\""
                    + "|(?<comment>(?:--|//)[^\\n\\r]*+|/\\*.*?(?:\\*/|\\z))"
                    + "|(?<escape>\\{\\s*+(?:oj|escape|limit)\\b)|[\\w$\\x{80}-\\x{10FFFF}&&[^\\p{Z}]]++|\\S",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private static final Pattern LONG_ESCAPE = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+\\\\\\+");
    private static final Pattern WORDED_INTERVAL = Pattern.compile("'(-?\\d+) ([A-Za-z]+)'");
    private static final Pattern BY = Pattern.compile("(?i)\\s*+(by\\b|--|//|/\\*)");
    private static final Pattern TYPE_TAIL = Pattern.compile("(?i)\\s*+(['(]|with\\b|without\\b|zone\\b)");

    private static final Set<String> QUERY_STARTS = Set.of("select", "with", "values", "table", "(");

    private final Source source;
    private final StringBuilder parsed;

    /** The offsets in the original text at which a double quote is inserted for the parser. */
    private final List<Integer> quotes = new ArrayList<>();

    private boolean explain;

    private enum Bracket {
        PLAIN,
        CAST,
        /** The braces of a JDBC escape that the parser does not know. */
        ESCAPE
    }

    public SqlText(String text, Limits limits) {
        this.source = Source.of(text);
        this.parsed = new StringBuilder(text);
        if (text.length() > limits.maxQueryBytes()) {
            throw new TufaException(
                            ErrorCode.QUERY_TOO_LARGE, "The query is longer than " + limits.maxQueryBytes() + " bytes.")
                    .withHint("Raise the 'maxQueryBytes' setting.");
        }
        int nul = text.indexOf(0);
        if (nul >= 0) {
            throw new TufaException(
                    ErrorCode.INVALID_SQL, "SQL cannot hold a NUL character.", new Span(source, nul, nul + 1));
        }
        scan(limits.maxNesting());
    }

    private void scan(int maxNesting) {
        Deque<Bracket> brackets = new ArrayDeque<>();
        boolean started = false;
        boolean ended = false;
        String previous = "";
        Matcher token = TOKEN.matcher(source.text());
        while (token.find()) {
            String word = token.group().toLowerCase(Locale.ROOT);
            Span span = new Span(source, token.start(), token.end());
            if (token.group("comment") != null) {
                continue;
            } else if (word.equals(";")) {
                ended = true;
                blank(span.start(), span.end());
                continue;
            } else if (ended) {
                throw new TufaException(
                        ErrorCode.INVALID_SQL, "A statement holds one SQL query, and this is a second.", span);
            }
            started = started || starts(word, span);
            if (token.group("unicode") != null && LONG_ESCAPE.matcher(word).find()) {
                // Calcite would read the plus sign as the first of four digits.
                throw new TufaException(
                                ErrorCode.UNSUPPORTED_SQL,
                                "The SQL bridge does not support escapes of six digits.",
                                span)
                        .withHint("Write the character itself.");
            }
            if (previous.equals("interval")) {
                respellInterval(span);
            }
            boolean typed = previous.equals(":") || (previous.equals("as") && brackets.peek() == Bracket.CAST);
            if (!typed && isLabelRatherThanKeyword(previous, word, span.end())) {
                quotes.add(span.start());
                quotes.add(span.end());
            }

            boolean escape = token.group("escape") != null;
            if (escape) {
                blank(span.start(), word.endsWith("oj") ? span.end() : span.start() + 1);
            }
            if (escape || word.equals("(") || word.equals("{") || word.equals("[")) {
                brackets.push(escape ? Bracket.ESCAPE : previous.equals("cast") ? Bracket.CAST : Bracket.PLAIN);
            } else if (")}]".contains(word) && !brackets.isEmpty() && brackets.pop() == Bracket.ESCAPE) {
                blank(span.start(), span.end());
            }
            if (brackets.size() > maxNesting) {
                throw tooDeep().at(span);
            }
            previous = word;
        }
    }

    /** Whether a leading word starts the query itself, rather than being part of {@code EXPLAIN PLAN FOR}. */
    private boolean starts(String word, Span span) {
        if (QUERY_STARTS.contains(word)) {
            return true;
        } else if (word.equals("explain") || (explain && (word.equals("plan") || word.equals("for")))) {
            explain = true;
            blank(span.start(), span.end());
            return false;
        }
        throw readOnly().at(span);
    }

    /** Some keywords, such as {@code order}, are also common type labels. The neighbouring tokens decide. */
    private boolean isLabelRatherThanKeyword(String previous, String word, int end) {
        return switch (word) {
            case "user" -> true;
            case "order", "group" -> !previous.equals("within") && !previous.equals("exclude") && !follows(BY, end);
            case "date", "time", "timestamp", "datetime", "uuid" -> !follows(TYPE_TAIL, end);
            default -> false;
        };
    }

    private boolean follows(Pattern pattern, int position) {
        return pattern.matcher(source.text())
                .region(position, source.text().length())
                .lookingAt();
    }

    /** Turns PostgreSQL's {@code '2 days'} into the standard {@code '2' days}. The length, and so all offsets, stay. */
    private void respellInterval(Span literal) {
        Matcher interval = WORDED_INTERVAL.matcher(literal.text());
        if (interval.matches()) {
            parsed.replace(literal.start(), literal.end(), "'" + interval.group(1) + "' " + interval.group(2));
        }
    }

    private void blank(int start, int end) {
        for (int index = start; index < end; index++) {
            if (!Character.isWhitespace(parsed.charAt(index))) {
                parsed.setCharAt(index, ' ');
            }
        }
    }

    static TufaException readOnly() {
        return new TufaException(
                        ErrorCode.READ_ONLY_BRIDGE, "The SQL bridge is read-only: it runs queries, and nothing else.")
                .withHint("Change data with TypeQL's insert, update and delete, and the schema with define.");
    }

    public static TufaException tooDeep() {
        return new TufaException(ErrorCode.NESTING_TOO_DEEP, "The SQL query nests too deeply.")
                .withHint("Flatten it. The 'maxNesting' setting bounds its brackets.");
    }

    /** Whether the statement asks how its query would run. */
    public boolean isExplain() {
        return explain;
    }

    String forParser() {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (int place : quotes) {
            text.append(parsed, copied, place).append('"');
            copied = place;
        }
        return text.append(parsed, copied, parsed.length()).toString();
    }

    /** The span of the original text for a position that Calcite reports by line and column. */
    public Span span(@Nullable SqlParserPos position) {
        if (position == null || position.getLineNum() < 1) {
            return Span.NONE;
        }
        int start = offset(position.getLineNum(), position.getColumnNum());
        int end = offset(position.getEndLineNum(), position.getEndColumnNum() + 1);
        return new Span(source, start, Math.max(start, end));
    }

    private int offset(int line, int column) {
        String text = forParser();
        int offset = 0;
        for (int count = 1; count < line; count++) {
            offset = text.indexOf('\n', offset) + 1;
        }
        offset += Math.max(column, 1) - 1;
        for (int place : quotes) {
            offset -= place < offset ? 1 : 0;
        }
        return Math.min(source.text().length(), offset);
    }
}
