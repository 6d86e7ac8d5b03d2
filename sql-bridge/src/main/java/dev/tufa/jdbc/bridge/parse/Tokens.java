package dev.tufa.jdbc.bridge.parse;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The tokens of a statement, the parser's position among them, and the places of the nodes parsed so far. */
final class Tokens {
    /** The words that are never a name without quotes. There are few, since any word can be the label of a type. */
    private static final Set<String> RESERVED = Set.of(
            "all",
            "and",
            "as",
            "case",
            "cross",
            "distinct",
            "else",
            "end",
            "except",
            "false",
            "from",
            "having",
            "in",
            "inner",
            "intersect",
            "into",
            "is",
            "join",
            "lateral",
            "natural",
            "not",
            "null",
            "on",
            "or",
            "select",
            "then",
            "true",
            "union",
            "using",
            "when",
            "where",
            "with");

    /** The words that continue a query, and so are an alias only after {@code AS}. */
    private static final Set<String> CONTINUING =
            Set.of("fetch", "for", "full", "left", "limit", "offset", "qualify", "right", "tablesample", "window");

    private static final Set<String> AFTER_QUERY =
            Set.of(")", "union", "intersect", "except", "minus", "order", "limit", "offset", "fetch");
    private static final Set<String> LOCKS = Set.of("update", "share", "no", "key");
    private static final Set<String> WRITES = Set.of("insert", "update", "delete", "merge", "into");
    private static final Set<String> TRANSPARENT_ESCAPES = Set.of("oj", "escape", "limit");

    private final List<Token> tokens = new ArrayList<>();
    private final Map<Integer, Integer> closings = new HashMap<>();
    private final IdentityHashMap<Object, Span> places = new IdentityHashMap<>();
    private int position;
    private int parameters;

    /** Pairs the brackets, and drops those of JDBC's escapes whose content is plain SQL. */
    Tokens(List<Token> scanned, int maxNesting) {
        Deque<Integer> open = new ArrayDeque<>();
        for (int index = 0; index < scanned.size(); index++) {
            Token token = scanned.get(index);
            String keyword = token.keyword();
            if (keyword.equals("{")
                    && TRANSPARENT_ESCAPES.contains(scanned.get(index + 1).keyword())) {
                open.push(-1);
                index += scanned.get(index + 1).keyword().equals("oj") ? 1 : 0;
                continue;
            } else if (Set.of("(", "[", "{").contains(keyword)) {
                open.push(tokens.size());
            } else if (Set.of(")", "]", "}").contains(keyword) && !open.isEmpty()) {
                int opening = open.pop();
                if (opening < 0) {
                    continue;
                }
                closings.put(opening, tokens.size());
            }
            if (open.size() > maxNesting) {
                throw SqlText.tooDeep().at(token.span());
            }
            tokens.add(token);
        }
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(position + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        position = Math.min(position + 1, tokens.size() - 1);
        return token;
    }

    /** Whether these keywords or symbols come next. */
    boolean at(String... keywords) {
        for (int index = 0; index < keywords.length; index++) {
            if (!peek(index).keyword().equals(keywords[index])) {
                return false;
            }
        }
        return true;
    }

    boolean atAny(Collection<String> keywords) {
        return keywords.contains(peek().keyword());
    }

    boolean accept(String... keywords) {
        boolean found = at(keywords);
        position += found ? keywords.length : 0;
        return found;
    }

    void expect(String... keywords) {
        for (String keyword : keywords) {
            if (!accept(keyword)) {
                throw unexpected();
            }
        }
    }

    /** Takes the next word, which must be one of these. */
    String oneOf(Collection<String> keywords) {
        if (!atAny(keywords)) {
            throw unexpected();
        }
        return next().keyword();
    }

    String take(Token.Kind kind) {
        if (peek().kind() != kind) {
            throw unexpected();
        }
        return next().text();
    }

    boolean atName() {
        boolean reserved = atAny(RESERVED) || at("order", "by") || at("group", "by");
        return peek().isName() && (!reserved || peek(1).keyword().equals("."));
    }

    /** Whether the next word ends a select item, and so is its alias even if it is a keyword. */
    boolean atLastWord() {
        return peek().kind() == Token.Kind.WORD
                && (peek(1).kind() == Token.Kind.END
                        || Set.of(",", "from", ")", ";").contains(peek(1).keyword()));
    }

    /** Whether the alias of a table comes next. No operator can follow a table. */
    boolean atTableAlias() {
        return atAlias()
                || atAny(Set.of("and", "or", "is", "else", "end"))
                || (at("for") && !LOCKS.contains(peek(1).keyword()));
    }

    boolean atAlias() {
        return atName()
                && !atAny(CONTINUING)
                && !at("outer", "apply")
                && !(at("minus") && Set.of("select", "(", "all").contains(peek(1).keyword()));
    }

    String name() {
        if (!atName()) {
            throw unexpected();
        }
        return next().text();
    }

    /** A name where any word is one: after {@code AS} or a dot. */
    String label() {
        if (!peek().isName()) {
            throw unexpected();
        }
        return next().text();
    }

    /** Whether a query in parentheses comes next, rather than an expression or a join that starts with one. */
    boolean atSubquery() {
        int ahead = 0;
        while (peek(ahead).keyword().equals("(")) {
            if (ahead > 0 && !AFTER_QUERY.contains(afterBracket(ahead).keyword())) {
                return false;
            }
            ahead++;
        }
        String word = peek(ahead).keyword();
        return ahead > 0
                && (word.equals("select")
                        || word.equals("with")
                        || (word.equals("values")
                                && Set.of("(", "row").contains(peek(ahead + 1).keyword()))
                        || (word.equals("table") && peek(ahead + 1).isName()));
    }

    /** The token that follows the partner of an opening bracket. */
    Token afterBracket(int ahead) {
        return peek(closings.getOrDefault(position + ahead, tokens.size()) + 1 - position);
    }

    <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(","));
        return items;
    }

    <T> T enclosed(Supplier<T> content) {
        expect("(");
        T result = content.get();
        expect(")");
        return result;
    }

    <T> List<T> enclosedList(Supplier<T> item) {
        return enclosed(() -> list(item));
    }

    /** Records that a node was parsed from {@code first} up to here. */
    <T> T placed(Token first, T node) {
        Span last = tokens.get(Math.max(position - 1, 0)).span();
        places.putIfAbsent(node, first.span().to(last));
        return node;
    }

    Span place(Object node) {
        return places.getOrDefault(node, Span.NONE);
    }

    int newParameter() {
        return parameters++;
    }

    int parameterCount() {
        return parameters;
    }

    TufaException unsupported(String what) {
        return SqlText.unsupported(what).at(peek().span());
    }

    TufaException unexpected() {
        Token token = peek();
        if (token.kind() == Token.Kind.END) {
            return new TufaException(ErrorCode.INVALID_SQL, "The SQL query ends too early.", token.span());
        } else if (atAny(WRITES)) {
            return SqlText.readOnly().at(token.span());
        }
        TufaException error = new TufaException(
                ErrorCode.INVALID_SQL,
                "The SQL cannot be read from '" + token.span().text() + "' on.",
                token.span());
        return atAny(RESERVED) || atAny(CONTINUING)
                ? error.withHint("A name that is a keyword of SQL, such as \"end\", needs double quotes.")
                : error;
    }
}
