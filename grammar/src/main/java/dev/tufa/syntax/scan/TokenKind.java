package dev.tufa.syntax.scan;

import dev.tufa.value.ValueType.Primitive;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The kinds of token, in the order in which the grammar lists them. */
public enum TokenKind {
    // Reserved words
    WITH,
    MATCH,
    FETCH,
    UPDATE,
    DEFINE,
    UNDEFINE,
    REDEFINE,
    INSERT,
    PUT,
    DELETE,
    END,
    ENTITY,
    RELATION,
    ATTRIBUTE,
    ROLE,
    ASC,
    DESC,
    STRUCT,
    FUN,
    RETURN,
    ALIAS,
    SUB,
    OWNS,
    AS,
    PLAYS,
    RELATES,
    IID,
    ISA,
    LINKS,
    HAS,
    IS,
    OR,
    NOT,
    TRY,
    IN,
    OF,
    FROM,
    FIRST,
    LAST,

    // Keywords that are also legal labels
    GIVEN,
    SELECT,
    SORT,
    OFFSET,
    LIMIT,
    DISTINCT,
    REQUIRE,
    REDUCE,
    GROUPBY,
    EMIT,
    LET,
    VALUE,
    LABEL,
    LIKE,
    CONTAINS,
    ISNT,
    ISSET,
    IF,
    THEN,
    REFUTED,
    UNKNOWN,
    RANDOM,

    // Literals
    BOOLEAN(Primitive.BOOLEAN),
    INTEGER(Primitive.INTEGER),
    DOUBLE(Primitive.DOUBLE),
    DECIMAL(Primitive.DECIMAL),
    DATE(Primitive.DATE),
    DATETIME(Primitive.DATETIME),
    DATETIME_TZ(Primitive.DATETIME_TZ),
    DURATION(Primitive.DURATION),
    STRING(Primitive.STRING),

    IDENTIFIER,
    VARIABLE,
    ANNOTATION,
    HEXADECIMAL,

    SEMICOLON(";"),
    COMMA(","),
    COLON(":"),
    NAMESPACE("::"),
    DOT("."),
    RANGE(".."),
    BLANK("_"),
    QUESTION("?"),
    BANG("!"),
    OPEN_PARENTHESIS("("),
    CLOSE_PARENTHESIS(")"),
    OPEN_BRACE("{"),
    CLOSE_BRACE("}"),
    OPEN_BRACKET("["),
    CLOSE_BRACKET("]"),
    EMPTY_BRACKETS("[]"),
    ARROW("->"),
    ASSIGN("="),
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    LESS_OR_EQUAL("<="),
    GREATER(">"),
    GREATER_OR_EQUAL(">="),
    PLUS("+"),
    MINUS("-"),
    STAR("*"),
    SLASH("/"),
    PERCENT("%"),
    CARET("^"),

    /** Text that starts no token, or a string that never ends. */
    INVALID,
    END_OF_TEXT;

    private static final Map<String, TokenKind> WORDS = words();

    private final @Nullable String symbol;
    private final @Nullable Primitive valueType;

    TokenKind() {
        this.symbol = null;
        this.valueType = null;
    }

    TokenKind(String symbol) {
        this.symbol = symbol;
        this.valueType = null;
    }

    TokenKind(Primitive valueType) {
        this.symbol = null;
        this.valueType = valueType;
    }

    private static Map<String, TokenKind> words() {
        Map<String, TokenKind> words = new HashMap<>();
        for (TokenKind kind : values()) {
            if (kind.isKeyword()) {
                words.put(kind.spelling(), kind);
            }
        }
        words.put("true", BOOLEAN);
        words.put("false", BOOLEAN);
        words.put("_", BLANK);
        return words;
    }

    /** The kind of a word: a keyword, a boolean, the blank, or else an identifier. */
    static TokenKind ofWord(String word) {
        return WORDS.getOrDefault(word, IDENTIFIER);
    }

    /** Whether this is a word that cannot be a label. */
    public boolean isReserved() {
        return compareTo(LAST) <= 0 || this == BOOLEAN;
    }

    public boolean isKeyword() {
        return compareTo(RANDOM) <= 0;
    }

    /** Whether a statement of a pattern can start right after this token. */
    public boolean precedesStatement() {
        return switch (this) {
            case SEMICOLON, OPEN_BRACE, MATCH, INSERT, PUT, UPDATE -> true;
            default -> false;
        };
    }

    public boolean isLiteral() {
        return valueType != null;
    }

    /** The type of a literal of this kind. */
    Primitive valueType() {
        return Objects.requireNonNull(valueType);
    }

    /** How a keyword or symbol is written. */
    public String spelling() {
        return symbol == null ? name().toLowerCase(Locale.ROOT) : symbol;
    }

    /** What a token of this kind adds to the depth of brackets: 1, 0 or -1. */
    public int nesting() {
        return switch (this) {
            case OPEN_PARENTHESIS, OPEN_BRACE, OPEN_BRACKET -> 1;
            case CLOSE_PARENTHESIS, CLOSE_BRACE, CLOSE_BRACKET -> -1;
            default -> 0;
        };
    }
}
