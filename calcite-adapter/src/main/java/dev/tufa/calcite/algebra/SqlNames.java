package dev.tufa.calcite.algebra;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Makes unique, readable aliases and column names from hints. Whatever the hint, a name is short and holds only ASCII
 * letters, digits and {@code _}.
 */
public final class SqlNames {
    private static final int LONGEST = 40;

    private final Map<String, Integer> counts = new HashMap<>();
    private final Set<String> taken = new HashSet<>();

    /** A name like the hint that this object has not given before. */
    public String next(String hint) {
        StringBuilder plain = new StringBuilder();
        hint.toLowerCase(Locale.ROOT)
                .chars()
                .limit(LONGEST)
                .forEach(each -> plain.append(each < 128 && Character.isLetterOrDigit(each) ? (char) each : '_'));
        String stem = plain.length() == 0 ? "c" : plain.toString();
        String name = stem;
        while (!taken.add(name)) {
            name = stem + "_" + (counts.merge(stem, 1, Integer::sum) + 1);
        }
        return name;
    }

    public static List<String> columns(List<String> hints, int count) {
        SqlNames names = new SqlNames();
        return IntStream.range(0, count)
                .mapToObj(index -> names.next(index < hints.size() ? hints.get(index) : "c"))
                .toList();
    }
}
