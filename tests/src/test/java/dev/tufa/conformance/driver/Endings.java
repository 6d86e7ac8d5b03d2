package dev.tufa.conformance.driver;

import dev.tufa.client.RemoteError;
import dev.tufa.conformance.Expectation;
import org.jspecify.annotations.Nullable;

/** Judges how an action ends by what a driver's user sees: a quoted message must be there, word for word. */
final class Endings {
    private Endings() {}

    static void check(@Nullable String suffix, Runnable action) {
        Expectation expectation = Expectation.of(suffix);
        if (expectation.outcome() == Expectation.Outcome.SUCCESS) {
            action.run();
            return;
        }
        try {
            action.run();
        } catch (RemoteError error) {
            checkReason(expectation, error);
            return;
        }
        throw new AssertionError("It succeeded.");
    }

    private static void checkReason(Expectation expectation, RemoteError error) {
        if (error.isInternal()) {
            throw error;
        }
        if (expectation.outcome() == Expectation.Outcome.SYNTAX_ERROR && !error.isSyntax()) {
            throw new AssertionError("Wanted a syntax error, but got " + error.getMessage(), error);
        }
        String wanted = expectation.message().orElse("").replace("\\\"", "\"");
        if (!String.valueOf(error.getMessage()).contains(wanted)) {
            throw new AssertionError("The message is " + error.getMessage(), error);
        }
    }
}
