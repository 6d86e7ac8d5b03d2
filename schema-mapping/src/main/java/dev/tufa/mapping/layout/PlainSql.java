package dev.tufa.mapping.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * An SQL expression over one table's columns that is simple enough to be sure which of its words name them. It can then
 * stand in a join of several tables, where anything else needs a subquery of its own.
 *
 * @param template the expression, with {@code {0}} for the first of the columns, and so on
 */
public record PlainSql(String template, List<Column> columns) {
    private static final Pattern TOKEN = Pattern.compile(
            "\\G\\s*+('(?:[^'\\\\]|'')*+'|\"(?:[^\"]|\"\")++\"|[A-Za-z_]\\w*+|-?\\d++(?:\\.\\d++)?+(?![\\w.])|<>|!=|<=|>=|[=<>(),])");
    private static final Set<String> KEYWORDS =
            Set.of("AND OR NOT IN IS NULL TRUE FALSE LIKE BETWEEN CASE WHEN THEN ELSE END CAST AS BIGINT".split(" "));

    /** Bare, these are values even where a column has the name. */
    private static final Pattern VALUE_WORDS =
            Pattern.compile("(\\w+_)?USER|CURRENT_\\w+|LOCALTIME\\w*|ROWNUM|UNKNOWN");

    /** Nothing, unless the SQL is made of these columns, literals, comparisons and logic. */
    public static Optional<PlainSql> parse(String sql, List<Column> available) {
        List<MatchResult> tokens = TOKEN.matcher(sql).results().toList();
        if (tokens.isEmpty()
                || !sql.substring(tokens.get(tokens.size() - 1).end()).isBlank()) {
            return Optional.empty();
        }
        StringBuilder template = new StringBuilder();
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < tokens.size(); index++) {
            String token = tokens.get(index).group(1);
            List<Column> named = named(token, available);
            boolean isName = token.startsWith("\"") || (isWord(token) && !KEYWORDS.contains(upper(token)));
            String next = index + 1 < tokens.size() ? tokens.get(index + 1).group(1) : "";
            // A name before a parenthesis is a function, and before a string, a type.
            boolean sure = isName
                    ? named.size() == 1
                            && !next.matches("(?s)[('].*")
                            && !VALUE_WORDS.matcher(upper(token)).matches()
                    : named.isEmpty();
            if (!sure) {
                return Optional.empty();
            }
            template.append(sql, tokens.get(index).start(), tokens.get(index).start(1))
                    .append(isName ? "{" + columns.size() + "}" : token);
            columns.addAll(named);
        }
        return Optional.of(new PlainSql(template.toString(), List.copyOf(columns)));
    }

    private static List<Column> named(String token, List<Column> available) {
        return available.stream()
                .filter(column -> isWord(token)
                        ? column.name().equalsIgnoreCase(token)
                        : Identifiers.quote(column.name()).equals(token))
                .toList();
    }

    private static boolean isWord(String token) {
        return Character.isLetter(token.charAt(0)) || token.charAt(0) == '_';
    }

    private static String upper(String token) {
        return token.toUpperCase(Locale.ROOT);
    }
}
