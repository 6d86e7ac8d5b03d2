package dev.tufa.jdbc.bridge.text;

import java.util.Optional;

/** A part of a statement that each execution supplies: a parameter, or the rows of a TypeQL query that runs first. */
public interface BridgePlaceholder {
    /** Appends this placeholder's SQL, and binds its parameters. */
    void fill(StatementBuilder builder);

    /** The TypeQL query that must run before the statement, if this placeholder stands for its rows. */
    default Optional<String> step() {
        return Optional.empty();
    }
}
