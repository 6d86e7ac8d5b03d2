package dev.tufa.conformance.driver;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The notation in which scenarios write structure, as in {@code Match([Isa($x, person)])}. Spacing, the case of a
 * functor's name, and the order within a map or a set carry no meaning. Stages and constraints keep their order.
 */
final class Functors {
    private static final Pattern TOKEN = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*\"|[\\w$-]+|\\S");

    /** What stands before a list that is a set: of types, of value types, or of variables. */
    private static final Pattern BEFORE_A_SET =
            Pattern.compile("(type|instance|value|list|select|require|delete)\\(|.*:");

    private final Deque<String> tokens;

    private Functors(String text) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
    }

    static String functor(String name, String... arguments) {
        return name + "(" + String.join(", ", arguments) + ")";
    }

    static String list(JsonNode items, Function<JsonNode, String> form) {
        return list(items.valueStream().map(form));
    }

    static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }

    static String map(Stream<String> entries) {
        return entries.collect(Collectors.joining(", ", "{", "}"));
    }

    /** The one spelling of all those that mean the same. */
    static String normalize(String text) {
        Functors reader = new Functors(text);
        String normal = String.join(",", reader.items(""));
        if (!reader.tokens.isEmpty()) {
            throw new AssertionError("The brackets do not pair up in " + text);
        }
        return normal;
    }

    /** Reads up to a closing bracket. {@code opening} is the functor and bracket before the first item. */
    private List<String> items(String opening) {
        List<String> items = new ArrayList<>();
        StringBuilder item = new StringBuilder();
        while (!tokens.isEmpty() && !")]}".contains(tokens.getFirst())) {
            String token = tokens.removeFirst();
            if (token.equals(",")) {
                items.add(item.toString());
                item.setLength(0);
            } else {
                item.append(element(token, items.isEmpty() && item.isEmpty() ? opening : item.toString()));
            }
        }
        if (!item.isEmpty()) {
            items.add(item.toString());
        }
        return items;
    }

    private String element(String token, String before) {
        if (token.equals("{") || token.equals("[") || token.equals("(")) {
            return group(
                    token, token.equals("{") || BEFORE_A_SET.matcher(before).matches());
        } else if (token.matches("\\w+") && "(".equals(tokens.peekFirst())) {
            String name = token.toLowerCase(Locale.ROOT).replaceFirst("^thing$", "instance");
            return group(name + tokens.removeFirst(), false);
        }
        return token.startsWith("\"") && ":".equals(tokens.peekFirst()) ? token.replaceAll("[\"\\s]", "") : token;
    }

    private String group(String opening, boolean unordered) {
        List<String> items = items(opening);
        if (unordered) {
            Collections.sort(items);
        }
        return opening + String.join(",", items) + Objects.requireNonNullElse(tokens.pollFirst(), "");
    }
}
