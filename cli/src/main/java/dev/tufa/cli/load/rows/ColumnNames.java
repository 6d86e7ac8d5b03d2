package dev.tufa.cli.load.rows;

import dev.tufa.syntax.scan.Characters;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Matches the names in a file to variables, whatever their case and punctuation. */
final class ColumnNames {
    static final int ABSENT = -1;

    private ColumnNames() {}

    /** A name's letters and digits in lower case, so that "First Name" is {@code first-name}. */
    static String normalise(String name) {
        StringBuilder letters = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(codePoint -> Characters.continuesWord(codePoint) && codePoint != '-' && codePoint != '_')
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }

    /** The indices of the names that are exactly the variable's, or else of those that are like it. */
    static List<Integer> find(String variable, List<String> names) {
        List<Integer> exact = matching(names, variable::equals);
        String wanted = normalise(variable);
        return exact.isEmpty() ? matching(names, name -> normalise(name).equals(wanted)) : exact;
    }

    private static List<Integer> matching(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(index -> test.test(names.get(index)))
                .boxed()
                .toList();
    }
}
