package dev.tufa.error.text;

import java.util.Locale;
import java.util.Optional;

/** Finds the known name that a misspelt one most likely meant. */
public final class Suggestions {
    private static final int MOST_EDITS = 3;

    private Suggestions() {}

    /** A hint such as "Did you mean 'person'?", if a candidate is close enough. */
    public static Optional<String> didYouMean(String name, Iterable<String> candidates) {
        return closest(name, candidates).map(match -> "Did you mean '" + match + "'?");
    }

    /** The first candidate with the fewest edits from the name, allowing one for three letters. */
    private static Optional<String> closest(String name, Iterable<String> candidates) {
        String wanted = normalise(name);
        int fewest = Math.min(MOST_EDITS, Math.max(1, wanted.length() / 3)) + 1;
        String best = null;
        for (String candidate : candidates) {
            if (candidate.equals(name) || Math.abs(candidate.length() - name.length()) >= fewest) {
                continue;
            }
            int edits = distance(wanted, normalise(candidate));
            if (edits < fewest) {
                fewest = edits;
                best = candidate;
            }
        }
        return Optional.ofNullable(best);
    }

    private static String normalise(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Insertions, deletions, replacements and swaps of neighbours each count as one edit. */
    private static int distance(String left, String right) {
        int[] twoBack = new int[right.length() + 1];
        int[] previous = new int[right.length() + 1];
        for (int column = 0; column <= right.length(); column++) {
            previous[column] = column;
        }
        for (int row = 1; row <= left.length(); row++) {
            int[] current = new int[right.length() + 1];
            current[0] = row;
            for (int column = 1; column <= right.length(); column++) {
                int replacement = left.charAt(row - 1) == right.charAt(column - 1) ? 0 : 1;
                int edits = Math.min(previous[column], current[column - 1]) + 1;
                edits = Math.min(edits, previous[column - 1] + replacement);
                if (row > 1
                        && column > 1
                        && left.charAt(row - 1) == right.charAt(column - 2)
                        && left.charAt(row - 2) == right.charAt(column - 1)) {
                    edits = Math.min(edits, twoBack[column - 2] + 1);
                }
                current[column] = edits;
            }
            twoBack = previous;
            previous = current;
        }
        return previous[right.length()];
    }
}
