package dev.tufa.transfer.parquet;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Hands out names that suit every file system and SQL engine, each only once. */
final class SqlNames {
    private static final int LONGEST = 48;

    /** Windows keeps these for devices. */
    private static final Pattern DEVICE = Pattern.compile("con|prn|aux|nul|(com|lpt)\\d");

    private final Set<String> taken = new HashSet<>();

    SqlNames(String... reserved) {
        taken.addAll(List.of(reserved));
    }

    /** The label in lower-case ASCII, with a number after it if that is taken. */
    String claim(String label) {
        String words = Normalizer.normalize(label, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        String legal = words.matches("[a-z].*") && !DEVICE.matcher(words).matches() ? words : "x" + words;
        String stem = legal.substring(0, Math.min(legal.length(), LONGEST));
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }
}
