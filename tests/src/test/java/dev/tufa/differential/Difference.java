package dev.tufa.differential;

import dev.tufa.error.TufaException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A way in which Tufa and the evaluator disagree.
 *
 * @param kind the same for differences that are likely to have one cause
 */
record Difference(String kind, String detail) {
    private static final int SHOWN_ROWS = 4;

    /** Compares two bags of rows. */
    static Optional<Difference> between(List<Bindings> expected, List<Bindings> actual) {
        List<Bindings> missing = without(expected, actual);
        List<Bindings> extra = without(actual, expected);
        return missing.isEmpty() && extra.isEmpty()
                ? Optional.empty()
                : Optional.of(new Difference("wrong rows", "missing " + show(missing) + ", extra " + show(extra)));
    }

    /** Compares the order of two equal bags. */
    static Optional<Difference> inOrder(List<Bindings> expected, List<Bindings> actual) {
        return expected.equals(actual)
                ? Optional.empty()
                : Optional.of(new Difference("wrong order", "expected " + show(expected) + ", got " + show(actual)));
    }

    /** A failure that the evaluator did not expect. */
    static Difference of(RuntimeException failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        String message = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        String kind = failure instanceof TufaException known
                ? known.code().label()
                : failure.getClass().getName();
        String gist = message.replaceAll("\".*\"|'.*'|\\d", "");
        return new Difference(
                kind + " " + gist,
                message + " at " + Stream.of(cause.getStackTrace()).limit(1).toList());
    }

    static String show(List<Bindings> rows) {
        return rows.size() + " "
                + rows.stream()
                        .limit(SHOWN_ROWS)
                        .map(row -> row.cells().toString().replace("Optional", ""))
                        .toList();
    }

    @Override
    public String toString() {
        return kind + ": " + detail;
    }

    private static List<Bindings> without(List<Bindings> rows, List<Bindings> removed) {
        Map<Bindings, Integer> counts = new HashMap<>();
        removed.forEach(row -> counts.merge(row, 1, Integer::sum));
        return rows.stream()
                .filter(row -> counts.merge(row, -1, Integer::sum) < 0)
                .toList();
    }
}
