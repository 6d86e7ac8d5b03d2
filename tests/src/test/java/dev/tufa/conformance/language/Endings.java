package dev.tufa.conformance.language;

import dev.tufa.conformance.Conformance;
import dev.tufa.conformance.Expectation;
import dev.tufa.conformance.Expectation.Outcome;
import dev.tufa.conformance.Messages;
import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import java.util.Set;

/** Judges how an action ends by the codes of Tufa's errors, since their wording is not TypeDB's. */
final class Endings {
    private Endings() {}

    /** Runs an action, which {@code text} spells, and asserts that it ends as expected. */
    static void check(Expectation expectation, String text, Runnable action) {
        String previous = World.current().noteAction(text);
        if (expectation.outcome() == Outcome.SUCCESS) {
            action.run();
            return;
        }
        Differences.confirmAcceptance(
                World.current().scenario().name(), text.equals("commit") ? previous + " commit" : text, action);
        try {
            action.run();
        } catch (TufaException failure) {
            checkReason(expectation, failure);
            return;
        }
        if (expectation.outcome() == Outcome.REFUSAL) {
            Differences.confirmWriteExpression(text, expectation.message());
        }
        throw new AssertionError("It succeeded.");
    }

    private static void checkReason(Expectation expectation, TufaException failure) {
        if (failure.category() == ErrorCategory.INTERNAL) {
            throw failure;
        }
        boolean syntax = failure.category() == ErrorCategory.SYNTAX;
        if (syntax != (expectation.outcome() == Outcome.SYNTAX_ERROR)) {
            throw wrong(syntax ? "text that parses" : "a syntax error", failure);
        }
        if (Set.of(ErrorCategory.CONNECTION, ErrorCategory.CONFLICT, ErrorCategory.LIMIT)
                .contains(failure.category())) {
            throw wrong("a refusal of the query itself", failure);
        }
        if (syntax) {
            return;
        }
        if (expectation.message().isEmpty()) {
            Conformance.current().report().refusals().add(World.current().scenario(), failure.code());
            return;
        }
        String message = expectation.message().get();
        Set<String> codes = Messages.codes(message);
        if (codes.isEmpty()) {
            Conformance.current()
                    .report()
                    .unlisted(message + " => " + failure.code().label());
        } else if (!codes.contains(failure.code().label())) {
            throw wrong("one of " + codes, failure);
        }
    }

    private static AssertionError wrong(String wanted, TufaException failure) {
        return new AssertionError(
                "Wanted " + wanted + ", but got " + failure.code().label() + ": " + failure.getMessage(), failure);
    }
}
