package dev.tufa.mapping.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

    private static final Pattern LITERAL = Pattern.compile("(?is)'.*|-?\\d.*|TRUE|FALSE");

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

    /** The columns that a condition fixes, with the SQL literal of each: those of its conjuncts that are equalities. */
    public static Map<Column, String> equalities(String sql, List<Column> available) {
        List<MatchResult> tokens = TOKEN.matcher(sql).results().toList();
        Map<Column, String> fixed = new LinkedHashMap<>();
        if (!tokens.isEmpty()
                && sql.substring(tokens.get(tokens.size() - 1).end()).isBlank()) {
            addEqualities(tokens.stream().map(token -> token.group(1)).toList(), available, fixed);
        }
        return fixed;
    }

    private static void addEqualities(List<String> tokens, List<Column> available, Map<Column, String> fixed) {
        List<List<String>> conjuncts = new ArrayList<>(List.of(new ArrayList<>()));
        int depth = 0;
        for (String token : tokens) {
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            if (depth < 0 || (depth == 0 && upper(token).matches("OR|BETWEEN|CASE"))) {
                return;
            } else if (depth == 0 && upper(token).equals("AND")) {
                conjuncts.add(new ArrayList<>());
            } else {
                conjuncts.get(conjuncts.size() - 1).add(token);
            }
        }
        for (List<String> conjunct : conjuncts) {
            if (conjunct.size() > 2
                    && conjunct.get(0).equals("(")
                    && conjunct.get(conjunct.size() - 1).equals(")")) {
                addEqualities(conjunct.subList(1, conjunct.size() - 1), available, fixed);
                continue;
            }
            List<Column> columns = conjunct.stream()
                    .flatMap(token -> named(token, available).stream())
                    .toList();
            List<String> literals =
                    conjunct.stream().filter(LITERAL.asMatchPredicate()).toList();
            String form = conjunct.stream()
                    .map(token -> literals.contains(token)
                            ? "literal"
                            : named(token, available).isEmpty() ? upper(token) : "column")
                    .collect(Collectors.joining(" "));
            if (columns.size() == 1
                    && form.matches("column (=|IS) literal|literal = column|column IN \\( literal \\)")) {
                fixed.put(columns.get(0), literals.get(0));
            } else if (columns.size() == 1 && form.matches("(NOT )?column")) {
                fixed.put(columns.get(0), form.startsWith("NOT") ? "FALSE" : "TRUE");
            }
        }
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
