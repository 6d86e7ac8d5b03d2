package dev.tufa.jdbc.metadata;

import dev.tufa.jdbc.bridge.catalog.BridgeNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Matches names against the patterns of {@code DatabaseMetaData}, without regard to case. Null matches every name. */
final class SearchPattern {
    private static final int ANY_CHARACTER = -1;
    private static final int ANY_TEXT = -2;

    private SearchPattern() {}

    static boolean matches(@Nullable String pattern, String name) {
        if (pattern == null) {
            return true;
        }
        int[] letters = BridgeNames.fold(name).codePoints().toArray();
        // reached[n] says whether the pattern so far matches the first n letters.
        boolean[] reached = new boolean[letters.length + 1];
        reached[0] = true;
        for (int symbol : symbols(BridgeNames.fold(pattern))) {
            boolean[] next = new boolean[reached.length];
            next[0] = symbol == ANY_TEXT && reached[0];
            for (int end = 1; end < next.length; end++) {
                next[end] = symbol == ANY_TEXT
                        ? reached[end] || next[end - 1]
                        : reached[end - 1] && (symbol == ANY_CHARACTER || symbol == letters[end - 1]);
            }
            reached = next;
        }
        return reached[letters.length];
    }

    /** Whether an argument that is a name, and not a pattern, selects this one. */
    static boolean names(@Nullable String argument, String name) {
        return argument == null || BridgeNames.fold(argument).equals(BridgeNames.fold(name));
    }

    private static List<Integer> symbols(String pattern) {
        List<Integer> symbols = new ArrayList<>();
        boolean escaped = false;
        for (int letter : pattern.codePoints().toArray()) {
            if (escaped || letter != '\\') {
                symbols.add(escaped ? letter : letter == '%' ? ANY_TEXT : letter == '_' ? ANY_CHARACTER : letter);
            }
            escaped = !escaped && letter == '\\';
        }
        return symbols;
    }
}
