package dev.tufa.conformance.language;

import dev.tufa.conformance.DeclaredDifference;
import dev.tufa.conformance.Messages;
import dev.tufa.conformance.Tables;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The declared differences: scenarios in which Tufa must do the opposite of what they expect. */
final class Differences {
    private static final List<Difference> ACCEPTED = Tables.read("differences.txt").stream()
            .map(row -> new Difference(Pattern.compile(row.get(0)), Pattern.compile(row.get(1)), row.get(2)))
            .toList();

    private static final Pattern ABOUT_EXPRESSIONS =
            Pattern.compile("expression|supported in write", Pattern.CASE_INSENSITIVE);

    private record Difference(Pattern scenario, Pattern query, String reason) {}

    private Differences() {}

    /** Ends the scenario if a query that Tufa ran was to be refused for an expression in a write stage. */
    static void confirmWriteExpression(String query, Optional<String> message) {
        boolean otherReason = message.filter(
                        text -> !ABOUT_EXPRESSIONS.matcher(text).find()
                                && !Messages.codes(text).isEmpty())
                .isPresent();
        if (!otherReason && WriteExpressions.occurIn(query)) {
            throw new DeclaredDifference("Tufa computes expressions in write stages.");
        }
    }

    /** If Tufa is declared to accept a query that the scenario expects refused, sees that it does. */
    static void confirmAcceptance(String scenario, String query, Runnable action) {
        for (Difference difference : ACCEPTED) {
            if (difference.scenario().matcher(scenario).matches()
                    && difference.query().matcher(query).find()) {
                action.run();
                throw new DeclaredDifference(difference.reason());
            }
        }
    }
}
