package dev.tufa.conformance;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a step says that its action ends: in success, a syntax error, or a deliberate refusal. */
public record Expectation(Outcome outcome, Optional<String> message) {
    /** Captures the end of a step that states an expectation. */
    public static final String SUFFIX = "(\\s*; (?:parsing )?fails.*)?";

    public enum Outcome {
        SUCCESS,
        SYNTAX_ERROR,
        REFUSAL
    }

    public static Expectation of(@Nullable String suffix) {
        if (suffix == null) {
            return new Expectation(Outcome.SUCCESS, Optional.empty());
        }
        Outcome outcome = suffix.strip().startsWith("; parsing") ? Outcome.SYNTAX_ERROR : Outcome.REFUSAL;
        int open = suffix.indexOf('"');
        int close = suffix.lastIndexOf('"');
        return new Expectation(
                outcome, open < close ? Optional.of(suffix.substring(open + 1, close)) : Optional.empty());
    }
}
