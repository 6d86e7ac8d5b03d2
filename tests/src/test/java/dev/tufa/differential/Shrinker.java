package dev.tufa.differential;

import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Cuts a query down, by removing runs of lines for as long as what is left still shows the same thing. */
final class Shrinker {
    private static final int LONGEST_CUT = 14;

    private Shrinker() {}

    /** @param stillShows is asked at most so many times, and the last text that it accepts is the result */
    static String shrink(String query, int maxAttempts, Predicate<String> stillShows) {
        List<String> lines = query.lines().toList();
        int attempts = maxAttempts;
        boolean shrunk = true;
        while (shrunk) {
            shrunk = false;
            for (int start = lines.size() - 1; start >= 0; start--) {
                for (int end = start + 1; end <= Math.min(lines.size(), start + 3 * LONGEST_CUT); end++) {
                    List<String> rest = new ArrayList<>(lines);
                    rest.subList(start, end).clear();
                    String text = String.join("\n", rest);
                    boolean whole =
                            end - start <= LONGEST_CUT || lines.get(start).startsWith("with");
                    if (whole && attempts > 0 && isBalanced(text) && parses(text) && !cutsUnorderedRows(text)) {
                        attempts--;
                        if (stillShows.test(text)) {
                            lines = rest;
                            shrunk = true;
                            break;
                        }
                    }
                }
            }
        }
        return String.join("\n", lines);
    }

    private static boolean isBalanced(String text) {
        return text.replace("{", "").length() == text.replace("}", "").length();
    }

    private static boolean parses(String text) {
        try {
            QueryParser.parse(text);
            return true;
        } catch (TufaException notAQuery) {
            return false;
        }
    }

    private static boolean cutsUnorderedRows(String query) {
        String pipeline = query.replaceAll(
                "select [^;]*;\\s*sort [^;]*;(\\s*(offset|limit) \\d+;)*(\\s*return \\w+|\\s*reduce \\S+ = list)?", "");
        return Stream.of("offset", "limit", "return first", "return last", "list(")
                .anyMatch(pipeline::contains);
    }
}
