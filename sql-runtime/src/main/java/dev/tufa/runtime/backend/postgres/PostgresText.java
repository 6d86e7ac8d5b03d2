package dev.tufa.runtime.backend.postgres;

import dev.tufa.calcite.dialect.Vocabulary;
import dev.tufa.error.ErrorCode;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The SQL for text operations that depend on a database's encoding and collations. Each gives Unicode's answer, or raises
 * {@link ErrorCode#UNSUPPORTED_TEXT} for the text on which this database cannot.
 */
record PostgresText(Encoding encoding, CaseTables caseTables) {
    static final PostgresText UNICODE = new PostgresText(Encoding.UTF8, CaseTables.ICU);

    /** {@code CHR(201)} is É and {@code CHR(233)} é. The I rules out a Turkish locale. */
    private static final String QUERY = """
        SELECT current_setting('server_encoding'),
          EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu' AND pg_collation_is_visible(oid)),
          CASE WHEN current_setting('server_encoding') = 'UTF8' THEN LOWER('I' || CHR(201)) = 'i' || CHR(233) END""";

    private static final String ICU = " COLLATE \"und-x-icu\"";
    private static final String BYTEWISE = " COLLATE \"C\"";

    /** The characters whose lower case depends on their neighbours or is longer, as a regular expression's class. */
    private static final String SPECIAL_LOWER = "\\u0130\\u03a3";

    /** The characters whose upper case is longer, and the rest of the Greek block in which most of them lie. */
    private static final String SPECIAL_UPPER =
            "\\u0149\\u01f0\\u0390\\u03b0\\u0587\\u1e96-\\u1e9a\\u1f50-\\u1ffc\\ufb00-\\ufb17";

    enum Encoding {
        UTF8,
        /** Each byte is its character's code point. */
        LATIN1,
        /** The server holds the driver's UTF-8, but takes each byte for a character. */
        SQL_ASCII,
        /** The server numbers and orders characters differently from Unicode. */
        OTHER
    }

    enum CaseTables {
        /** ICU's root locale has Unicode's full case mappings. */
        ICU,
        /** The database's own locale maps one character to one. */
        LIBC,
        /** Only ASCII letters have a case. */
        NONE
    }

    /** Asks a database what it supports. */
    static PostgresText of(Statement statement) throws SQLException {
        try (ResultSet row = statement.executeQuery(QUERY)) {
            row.next();
            Encoding encoding = switch (row.getString(1)) {
                case "UTF8", "LATIN1", "SQL_ASCII" -> Encoding.valueOf(row.getString(1));
                default -> Encoding.OTHER;
            };
            CaseTables withoutIcu = row.getBoolean(3) ? CaseTables.LIBC : CaseTables.NONE;
            return new PostgresText(encoding, row.getBoolean(2) ? CaseTables.ICU : withoutIcu);
        }
    }

    String lower(Vocabulary sql, String text) {
        return mapCase(sql, text, "LOWER", operand -> "LOWER(" + operand + ")", SPECIAL_LOWER);
    }

    String upper(Vocabulary sql, String text) {
        return mapCase(sql, text, "UPPER", operand -> "UPPER(" + withoutSharpS(operand) + ")", SPECIAL_UPPER);
    }

    String foldCase(Vocabulary sql, String text) {
        UnaryOperator<String> fold = operand -> "UPPER(" + withoutSharpS("LOWER(" + operand + ")") + ")";
        if (caseTables != CaseTables.ICU || encoding == Encoding.UTF8) {
            return mapCase(sql, text, "UPPER", fold, "\\u0130" + SPECIAL_UPPER);
        }
        // A character whose capital the encoding lacks, such as ÿ in LATIN1, can only match itself, and so stays.
        String folded = fold.apply(text + ICU);
        String letter = fold.apply("tufa_letter" + ICU);
        String letterByLetter =
                ("(SELECT STRING_AGG(CASE WHEN %s THEN tufa_letter%s ELSE %s END, '' ORDER BY tufa_place)"
                                + " FROM UNNEST(STRING_TO_ARRAY(%s, NULL)) WITH ORDINALITY AS tufa_letters(tufa_letter, tufa_place))")
                        .formatted(hasSubstitute(letter), ICU, letter, text);
        return "CASE WHEN %s THEN %s ELSE %s END"
                .formatted(hasSubstitute(folded), letterByLetter + BYTEWISE, folded + BYTEWISE);
    }

    /** ASCII text takes the C collation's cheap mapping, and other text the best that the database has. */
    private String mapCase(Vocabulary sql, String text, String ascii, UnaryOperator<String> mapping, String special) {
        String other = switch (caseTables) {
            case ICU -> {
                String mapped = mapping.apply(text + ICU);
                yield encoding == Encoding.UTF8
                        ? mapped
                        : refusing(
                                sql,
                                hasSubstitute(mapped) + " AND NOT " + hasSubstitute(text),
                                "The database's encoding lacks the other case of a letter.",
                                mapped);
            }
            case LIBC ->
                refusing(
                        sql,
                        text + BYTEWISE + " ~ " + sql.quote("[" + special + "]"),
                        "The server lacks ICU, which the case of some of these letters needs.",
                        mapping.apply(text + " COLLATE \"default\""));
            case NONE ->
                refusing(
                        sql,
                        "NOT " + isAscii(sql, text),
                        encoding == Encoding.SQL_ASCII
                                ? "A database encoded in SQL_ASCII knows the case of ASCII text only."
                                : "The server lacks ICU, and so knows the case of ASCII text only.",
                        text);
        };
        String test = encoding == Encoding.UTF8
                ? "OCTET_LENGTH(%1$s) = CHAR_LENGTH(%1$s)".formatted(text)
                : isAscii(sql, text);
        return "CASE WHEN %s THEN %s(%s) ELSE %s END".formatted(test, ascii, text + BYTEWISE, other + BYTEWISE);
    }

    /** The C library leaves ß, {@code CHR(223)}, as it is, though its upper case is SS. */
    private String withoutSharpS(String text) {
        return caseTables == CaseTables.LIBC ? "REPLACE(" + text + ", CHR(223), 'ss')" : text;
    }

    /** ICU writes the control character SUB for a character that the database's encoding lacks. */
    private static String hasSubstitute(String text) {
        return "(STRPOS(" + text + ", CHR(26)) > 0)";
    }

    private static String isAscii(Vocabulary sql, String text) {
        return "(" + text + BYTEWISE + " !~ " + sql.quote("[^\\x01-\\x7f]") + ")";
    }

    private static String refusing(Vocabulary sql, String condition, String reason, String value) {
        return sql.guarded(condition, ErrorCode.UNSUPPORTED_TEXT, reason, value);
    }

    String countable(Vocabulary sql, String text) {
        return encoding == Encoding.SQL_ASCII
                ? refusing(
                        sql,
                        "NOT " + isAscii(sql, text),
                        "A database encoded in SQL_ASCII can count the characters of ASCII text only.",
                        text)
                : text;
    }

    String length(String text) {
        return encoding == Encoding.SQL_ASCII
                ? "LENGTH(CONVERT_TO(" + text + ", 'UTF8'), 'UTF8')"
                : "CHAR_LENGTH(" + text + ")";
    }

    /** Outside UTF8 the characters cannot all be written in a literal, so they are matched in the text's UTF-8. */
    String trim(Vocabulary sql, String text, String characters) {
        if (encoding == Encoding.UTF8) {
            return "BTRIM(" + text + ", " + sql.quote(characters) + ")";
        }
        String run = characters
                .codePoints()
                .mapToObj(each ->
                        HexFormat.of().formatHex(Character.toString(each).getBytes(StandardCharsets.UTF_8)))
                .collect(Collectors.joining("|", "(?:", ")+"));
        return fromHex("REGEXP_REPLACE(%s, '^%s|%2$s$', '', 'g')".formatted(toHex(text), run));
    }

    /** Whether a regular expression, as written for the server, means the same in this encoding as in Unicode. */
    boolean canMatch(String pattern) {
        return encoding == Encoding.UTF8
                || encoding == Encoding.LATIN1
                || (pattern.matches("[ -~&&[^.\\\\]]*") && !pattern.contains("[^"));
    }

    String ordered(String text) {
        return encoding == Encoding.OTHER ? "(" + toHex(text) + BYTEWISE + ")" : text;
    }

    String unordered(String key) {
        return encoding == Encoding.OTHER ? fromHex(key) : key;
    }

    private static String toHex(String text) {
        return "ENCODE(CONVERT_TO(" + text + ", 'UTF8'), 'hex')";
    }

    private static String fromHex(String digits) {
        return "(CONVERT_FROM(DECODE(" + digits + ", 'hex'), 'UTF8')" + BYTEWISE + ")";
    }
}
