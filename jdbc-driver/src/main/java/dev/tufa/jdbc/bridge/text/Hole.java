package dev.tufa.jdbc.bridge.text;

import java.util.Optional;

/** A place in a statement that each run fills anew: a parameter, or the rows of a query that runs first. */
public interface Hole {
    /** Appends this hole's SQL, and binds what that needs. */
    void fill(Filling filling);

    /** The TypeQL query that must run before the statement, if this hole is its rows. */
    default Optional<String> step() {
        return Optional.empty();
    }
}
