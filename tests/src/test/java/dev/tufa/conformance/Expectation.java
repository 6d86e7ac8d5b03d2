package dev.tufa.conformance;

import dev.tufa.error.ErrorCategory;
import dev.tufa.error.TufaException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a step says that its action ends: in success, a syntax error, or a deliberate refusal. */
record Expectation(Outcome outcome, Optional<String> message) {
    /** Captures the end of a step that states an expectation. */
    static final String SUFFIX = "(\\s*; (?:parsing )?fails.*)?";

    enum Outcome {
        SUCCESS,
        SYNTAX_ERROR,
        REFUSAL
    }

    static Expectation of(@Nullable String suffix) {
        if (suffix == null) {
            return new Expectation(Outcome.SUCCESS, Optional.empty());
        }
        Outcome outcome = suffix.strip().startsWith("; parsing") ? Outcome.SYNTAX_ERROR : Outcome.REFUSAL;
        int open = suffix.indexOf('"');
        int close = suffix.lastIndexOf('"');
        return new Expectation(
                outcome, open < close ? Optional.of(suffix.substring(open + 1, close)) : Optional.empty());
    }

    /** Runs an action, which {@code text} spells, and asserts that it ends as expected. */
    void check(String text, Runnable action) {
        if (outcome == Outcome.SUCCESS) {
            action.run();
            return;
        }
        Differences.confirmAcceptance(World.current().scenario().name(), text, action);
        try {
            action.run();
        } catch (TufaException failure) {
            checkReason(failure);
            return;
        }
        if (outcome == Outcome.REFUSAL) {
            Differences.confirmWriteExpression(text, message);
        }
        throw new AssertionError("It succeeded.");
    }

    private void checkReason(TufaException failure) {
        if (failure.category() == ErrorCategory.INTERNAL) {
            throw failure;
        }
        boolean syntax = failure.category() == ErrorCategory.SYNTAX;
        if (syntax != (outcome == Outcome.SYNTAX_ERROR)) {
            throw wrong(syntax ? "text that parses" : "a syntax error", failure);
        }
        if (Set.of(ErrorCategory.CONNECTION, ErrorCategory.CONFLICT, ErrorCategory.LIMIT)
                .contains(failure.category())) {
            throw wrong("a refusal of the query itself", failure);
        }
        if (syntax) {
            return;
        }
        if (message.isEmpty()) {
            Conformance.current().report().refusals().add(World.current().scenario(), failure.code());
            return;
        }
        Set<String> codes = Messages.codes(message.get());
        if (codes.isEmpty()) {
            Conformance.current()
                    .report()
                    .unlisted(message.get() + " => " + failure.code().label());
        } else if (!codes.contains(failure.code().label())) {
            throw wrong("one of " + codes, failure);
        }
    }

    private static AssertionError wrong(String wanted, TufaException failure) {
        return new AssertionError(
                "Wanted " + wanted + ", but got " + failure.code().label() + ": " + failure.getMessage(), failure);
    }
}
