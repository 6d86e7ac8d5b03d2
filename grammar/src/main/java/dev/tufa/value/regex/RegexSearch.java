package dev.tufa.value.regex;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pattern of a {@code regex_extract} or a {@code regex_replace}, which need to know what matched. */
public final class RegexSearch {
    private static final int MAX_CACHED = 64;
    private static final Map<String, RegexSearch> CACHE = new ConcurrentHashMap<>();

    /** {@code $$}, {@code $1} or {@code ${name}} in a replacement. */
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\$|(\\d++)|\\{([^${}]*+)})");

    private final Automaton automaton;
    private final List<String> groupNames;

    private RegexSearch(String pattern) {
        RegexParser.Grouped parsed = RegexParser.parseWithGroups(pattern);
        groupNames = parsed.groupNames();
        automaton = new Automaton(parsed.root(), groupNames.size());
    }

    /** @throws TufaException without a span, if the pattern is not valid */
    public static RegexSearch of(String pattern) {
        if (CACHE.size() > MAX_CACHED) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(pattern, RegexSearch::new);
    }

    /** The first match, or its first group if the pattern has groups. */
    public Optional<String> extract(String text) {
        return automaton.find(text, 0).flatMap(bounds -> group(text, bounds, groupNames.isEmpty() ? 0 : 1));
    }

    /** The text with every match replaced. An empty match that touches the match before it does not count. */
    public String replace(String text, String replacement) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        int from = 0;
        boolean first = true;
        for (Optional<int[]> match = automaton.find(text, 0); match.isPresent(); match = automaton.find(text, from)) {
            int[] bounds = match.get();
            if (first || bounds[1] > copied) {
                result.append(text, copied, bounds[0]).append(expand(replacement, text, bounds));
            }
            first = false;
            copied = bounds[1];
            from = bounds[0] < copied ? copied : afterCharacter(text, copied);
        }
        return result.append(text, copied, text.length()).toString();
    }

    private static int afterCharacter(String text, int position) {
        return position < text.length() ? text.offsetByCodePoints(position, 1) : position + 1;
    }

    private String expand(String replacement, String text, int[] bounds) {
        return REFERENCE
                .matcher(replacement)
                .replaceAll(reference -> Matcher.quoteReplacement(
                        reference.group().equals("$$")
                                ? "$"
                                : group(text, bounds, number(reference)).orElse("")));
    }

    private int number(MatchResult reference) {
        String name = reference.group(reference.group(1) == null ? 2 : 1);
        for (int number = 0; number <= groupNames.size() && !name.isEmpty(); number++) {
            if (name.equals(Integer.toString(number)) || (number > 0 && name.equals(groupNames.get(number - 1)))) {
                return number;
            }
        }
        throw new TufaException(ErrorCode.INVALID_REGEX, "The replacement names a group that the pattern lacks.")
                .withHint("Write $1 or ${name} for a group, and $$ for a dollar sign.");
    }

    private static Optional<String> group(String text, int[] bounds, int number) {
        int start = bounds[2 * number];
        return start == Automaton.UNSET ? Optional.empty() : Optional.of(text.substring(start, bounds[2 * number + 1]));
    }
}
