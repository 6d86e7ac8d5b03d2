package dev.tufa.cli.load.rows;

import dev.tufa.api.Column;
import dev.tufa.cli.io.Console;
import dev.tufa.cli.io.UsageException;
import dev.tufa.syntax.scan.Characters;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Decides which column or JSON key fills each variable: the one that {@code --column} chooses, or else the one with the
 * variable's name. An exact name wins over one that differs in case or punctuation.
 */
final class ColumnMatcher {
    static final int ABSENT = -1;

    private static final Pattern POSITION = Pattern.compile("#?([1-9]\\d{0,5})");

    /** Bounds the memory for JSON files whose keys are all different. */
    private static final int MOST_CACHED_NAMES = 10_000;

    private final List<Column> variables;
    private final Map<String, String> chosen;
    private final Console console;
    private final Map<String, String> normalised = new HashMap<>();
    private final Set<Integer> warned = new HashSet<>();

    ColumnMatcher(List<Column> variables, FileOptions options, Console console) {
        this.variables = variables;
        this.chosen = new HashMap<>();
        this.console = console;
        options.columns().forEach((variable, column) -> chosen.put(variable.replaceFirst("^\\$", ""), column));
        for (String name : chosen.keySet()) {
            if (variables.stream().noneMatch(variable -> variable.name().equals(name))) {
                throw new UsageException("--column: the query's 'given' has no variable '$" + name
                        + "'. The form is --column VARIABLE=COLUMN.");
            }
        }
        if (!options.header() && chosen.isEmpty()) {
            for (Column variable : variables) {
                chosen.put(variable.name(), "#" + (chosen.size() + 1));
            }
        }
    }

    List<Column> variables() {
        return variables;
    }

    /** The name or position under which the variable's column is looked for. */
    String wanted(int variable) {
        String name = variables.get(variable).name();
        return chosen.getOrDefault(name, name);
    }

    boolean isChosen(int variable) {
        return chosen.containsKey(variables.get(variable).name());
    }

    /** The index that {@code --column} gives for the variable, or {@link #ABSENT} if it gives no number. */
    int position(int variable) {
        Matcher number = POSITION.matcher(wanted(variable));
        return isChosen(variable) && number.matches() ? Integer.parseInt(number.group(1)) - 1 : ABSENT;
    }

    /** The indices of the names that fit the variable best. More than one is an ambiguity. */
    List<Integer> find(int variable, List<String> names) {
        String wanted = wanted(variable);
        List<Integer> exact = matching(names, wanted::equals);
        if (position(variable) != ABSENT) {
            return wanted.startsWith("#") ? List.of() : exact;
        }
        return exact.isEmpty() ? similar(wanted, names) : exact;
    }

    /** Warns, once for each variable, if a column that also fits it is read by no variable. */
    void warnOfUnread(String file, List<String> names, List<Integer> positions) {
        for (int variable = 0; variable < positions.size(); variable++) {
            String name = variables.get(variable).name();
            for (int other : similar(name, names)) {
                if (!isChosen(variable) && !positions.contains(other) && warned.add(variable)) {
                    console.note("warning: in " + file + ", '" + names.get(other) + "' also fits '$" + name
                            + "' and is not loaded. --column '" + name + "=" + names.get(other) + "' would choose it.");
                }
            }
        }
    }

    private List<Integer> similar(String wanted, List<String> names) {
        String key = normalise(wanted);
        return key.isEmpty()
                ? List.of()
                : matching(names, name -> normalise(name).equals(key));
    }

    private static List<Integer> matching(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(index -> test.test(names.get(index)))
                .boxed()
                .toList();
    }

    private String normalise(String name) {
        if (normalised.size() > MOST_CACHED_NAMES) {
            normalised.clear();
        }
        return normalised.computeIfAbsent(name, ColumnMatcher::lettersAndDigits);
    }

    /** A name's letters and digits in lower case, so that "First Name" is {@code first-name}. */
    private static String lettersAndDigits(String name) {
        StringBuilder letters = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(codePoint -> Characters.continuesWord(codePoint) && codePoint != '-' && codePoint != '_')
                .forEach(letters::appendCodePoint);
        return letters.toString();
    }
}
