package dev.tufa.differential;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.syntax.QueryParser;
import dev.tufa.syntax.tree.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts a query to the evaluator and to Tufa, and cuts one on which they differ down to a small one. */
record Trial(Facts facts, Subject subject, boolean rewrites) {
    private static final int LONGEST_CUT = 14;
    private static final int MAX_ATTEMPTS = 1_500;
    private static final int SHOWN_ROWS = 3;

    /** A cached plan compiles other statements once it has run a few times. */
    private static final int RUNS = 5;

    /** @param kind the same for differences that are likely to have one cause */
    record Difference(String kind, String detail) {}

    static List<Bindings> expected(Facts facts, RandomQuery query) {
        return Evaluator.answer(facts, (Query.Pipeline) QueryParser.parse(query.text()), query.given());
    }

    /** Whether Tufa finds that some pattern can match nothing under the schema, which it refuses as TypeDB does. */
    boolean isRefused(String query) {
        try {
            subject.database().prepare(subject.withIids(query));
            return false;
        } catch (TufaException failure) {
            return failure.code() == ErrorCode.NO_POSSIBLE_TYPE;
        }
    }

    Optional<Difference> run(RandomQuery query, List<Bindings> expected) {
        Optional<Difference> difference = Optional.empty();
        for (int count = 0; count < (rewrites ? RUNS : 1) && difference.isEmpty(); count++) {
            difference = runOnce(query, expected);
        }
        return difference;
    }

    private Optional<Difference> runOnce(RandomQuery query, List<Bindings> expected) {
        List<Bindings> actual;
        try {
            actual = subject.answer(query.text(), query.given(), rewrites);
        } catch (RuntimeException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            String message =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            String kind = failure instanceof TufaException known
                    ? known.code().label()
                    : failure.getClass().getName();
            String gist = message.replaceAll("\".*\"|'.*'|\\d", "");
            return Optional.of(new Difference(kind + " " + gist, message + " at " + cause.getStackTrace()[0]));
        }
        List<Bindings> missing = without(expected, actual);
        List<Bindings> extra = without(actual, expected);
        if (!missing.isEmpty() || !extra.isEmpty()) {
            return Optional.of(new Difference("wrong rows", "missing " + show(missing) + ", extra " + show(extra)));
        }
        return query.ordered() && !expected.equals(actual)
                ? Optional.of(new Difference("wrong order", "expected " + show(expected) + ", got " + show(actual)))
                : Optional.empty();
    }

    /** Removes runs of lines for as long as the same kind of difference remains. */
    String shrink(RandomQuery query, Difference difference) {
        List<String> lines = query.text().lines().toList();
        Difference smallest = difference;
        int attempts = MAX_ATTEMPTS;
        boolean shrunk =
                !difference.kind().equals("wrong order") && !difference.kind().startsWith("timed-out");
        while (shrunk) {
            shrunk = false;
            for (int start = lines.size() - 1; start >= 0; start--) {
                for (int end = start + 1; end <= Math.min(lines.size(), start + 3 * LONGEST_CUT); end++) {
                    List<String> rest = new ArrayList<>(lines);
                    rest.subList(start, end).clear();
                    boolean whole =
                            end - start <= LONGEST_CUT || lines.get(start).startsWith("with");
                    Optional<Difference> again = whole && isBalanced(lines.subList(start, end)) && attempts-- > 0
                            ? retry(new RandomQuery(String.join("\n", rest), query.given(), false), difference)
                            : Optional.empty();
                    if (again.isPresent()) {
                        lines = rest;
                        smallest = again.get();
                        shrunk = true;
                        break;
                    }
                }
            }
        }
        return smallest.kind() + ": " + smallest.detail() + "\n" + String.join("\n", lines)
                + (query.given().isEmpty() ? "" : "\n# given " + show(query.given()));
    }

    private Optional<Difference> retry(RandomQuery query, Difference original) {
        if (cutsUnorderedRows(query.text())) {
            return Optional.empty();
        }
        try {
            return run(query, expected(facts, query))
                    .filter(again -> again.kind().equals(original.kind()));
        } catch (RuntimeException notAQuery) {
            return Optional.empty();
        }
    }

    private static boolean isBalanced(List<String> lines) {
        String text = String.join("", lines);
        return text.replace("{", "").length() == text.replace("}", "").length();
    }

    private static boolean cutsUnorderedRows(String query) {
        String pipeline = query.replaceAll(
                "select [^;]*;\\s*sort [^;]*;(\\s*(offset|limit) \\d+;)*(\\s*return \\w+|\\s*reduce \\S+ = list)?", "");
        return List.of("offset", "limit", "return first", "return last", "list(").stream()
                .anyMatch(pipeline::contains);
    }

    private static List<Bindings> without(List<Bindings> rows, List<Bindings> removed) {
        List<Bindings> rest = new ArrayList<>(rows);
        removed.forEach(rest::remove);
        return rest;
    }

    private static String show(List<Bindings> rows) {
        return rows.size() + " "
                + rows.stream()
                        .limit(SHOWN_ROWS)
                        .map(row -> row.cells().toString().replace("Optional", ""))
                        .toList();
    }
}
