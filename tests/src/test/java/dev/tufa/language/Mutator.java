package dev.tufa.language;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes new queries from valid ones. Most changes keep the grammar, so that they reach the later passes. */
final class Mutator {
    private static final Pattern TOKEN = Pattern.compile(
            "\"(?:\\\\.|[^\"\\\\])*\"|\\d[\\d:T-]*(?:\\.\\d+)?|[$@]?[\\w-]+(?:[:/]\\w+|!)?|[=!<>]=|->|\\.\\.|\\S");
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "9223372036854775807",
            "1.5",
            "1e308",
            "2.5dec",
            "true",
            "\"\"",
            "\"'%\\\\\"",
            "2024-02-29",
            "2024-02-29T12:00",
            "2024-02-29T12:00 Europe/Oslo",
            "P1M",
            "[]",
            "[1, 2]",
            "[\"a\"]",
            "[1..3]");
    private static final List<String> STAGES = List.of(
            "distinct;",
            "limit 2;",
            "offset 1;",
            "sort $;",
            "sort $ desc;",
            "select $;",
            "require $;",
            "match",
            "reduce $k = count groupby $;",
            "reduce $k = list($);",
            "reduce $k = max($);",
            "emit $k from ($), (_);",
            "$ isnt;",
            "isset $;",
            "let $k = coalesce($, $);",
            "delete if { $ < $; } then { $; };",
            "$ is $;",
            "$ == $;",
            "$ < $;",
            "$ contains $;",
            "let $k? = $;",
            "let $k in $;",
            "$ has $;",
            "let $k = [$, $];",
            "let $k = iid($);",
            "$ isa $k;",
            "$ links ($);",
            "delete $;",
            "fetch { \"k\": $ };",
            "fetch { $.* };");
    private static final List<String> KEYWORDS = List.of("""
match with fun return first define insert put update delete of fetch select sort reduce groupby emit from
let in isa has links is isnt or not try refuted unknown sub owns plays relates value entity relation attribute contains like
""".split("\\s+"));
    private static final List<String> BLOCKS = List.of("not", "try", "refuted", "unknown");

    private final Random random;
    private final List<List<String>> corpus;

    Mutator(List<String> queries, Random random) {
        this.random = random;
        corpus = queries.stream().map(Mutator::tokens).toList();
    }

    private static List<String> tokens(String query) {
        return TOKEN.matcher(query.replaceAll("(?m)^#.*$", ""))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The next query. Most that do not parse are passed over, since they are many and all end alike. */
    String next() {
        String query = mutate();
        while (!parses(query) && random.nextInt(10) > 0) {
            query = mutate();
        }
        return query;
    }

    private static boolean parses(String query) {
        try {
            QueryParser.parse(query);
            return true;
        } catch (TufaException refused) {
            return refused.category() != ErrorCategory.SYNTAX;
        }
    }

    private String mutate() {
        List<String> tokens = new ArrayList<>(pick(corpus));
        for (int changes = random.nextInt(3) == 0 ? 3 : 1; changes > 0 && !tokens.isEmpty(); changes--) {
            change(tokens);
        }
        return String.join(" ", tokens);
    }

    private void change(List<String> tokens) {
        int at = random.nextInt(tokens.size());
        switch (random.nextInt(12)) {
            case 0 -> damage(tokens, at);
            case 1 -> statementAround(tokens, at).clear();
            case 2, 3 -> statementAround(tokens, at).addAll(borrowedStatement());
            case 4, 5 -> statementAround(tokens, at).add(filled(pick(STAGES), tokens));
            case 6 -> enclose(statementAround(tokens, at), pick(BLOCKS) + " {", "};");
            case 7 ->
                enclose(statementAround(tokens, at), "{", "} or { " + String.join(" ", borrowedStatement()) + " };");
            default -> tokens.set(at, similar(tokens.get(at), tokens));
        }
    }

    private void damage(List<String> tokens, int at) {
        switch (random.nextInt(3)) {
            case 0 -> tokens.remove(at);
            case 1 -> tokens.add(at, pick(pick(corpus)));
            default -> tokens.set(at, tokens.get(at) + (char) random.nextInt(random.nextBoolean() ? 128 : 65_536));
        }
    }

    private static void enclose(List<String> statement, String before, String after) {
        statement.add(0, before);
        statement.add(after);
    }

    private List<String> borrowedStatement() {
        List<String> donor = pick(corpus);
        return statementAround(donor, random.nextInt(donor.size()));
    }

    /** A view of the tokens from the semicolon, brace or {@code match} before a place to the semicolon after it. */
    private static List<String> statementAround(List<String> tokens, int at) {
        int end = at;
        while (end < tokens.size() - 1 && !tokens.get(end).equals(";")) {
            end++;
        }
        int start = end;
        while (start > 0 && !List.of(";", "{", "match").contains(tokens.get(start - 1))) {
            start--;
        }
        return tokens.subList(start, end + 1);
    }

    private String filled(String template, List<String> tokens) {
        return Pattern.compile("\\$(?!k)")
                .matcher(template)
                .replaceAll(place -> similar("$x", tokens).replace("\\", "\\\\").replace("$", "\\$"));
    }

    private String similar(String token, List<String> tokens) {
        char first = token.charAt(0);
        if (first == '"' || Character.isDigit(first)) {
            return random.nextInt(4) == 0 ? similar("$x", tokens) : pick(VALUES);
        }
        if (KEYWORDS.contains(token) && random.nextInt(8) > 0) {
            return token;
        }
        List<String> source = first == '$' ? tokens : pick(corpus);
        List<String> alike = source.stream()
                .filter(other -> Character.isLetter(first)
                        ? Character.isLetter(other.charAt(0)) && !KEYWORDS.contains(other)
                        : other.charAt(0) == first)
                .toList();
        return alike.isEmpty() || (first == '$' && random.nextInt(10) == 0) ? "$_" : pick(alike);
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
