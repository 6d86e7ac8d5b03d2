package dev.tufa.differential;

/** The language leaves the result of a query open, so the query is abandoned. */
final class Undetermined extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Undetermined(String reason) {
        super(reason, null, false, false);
    }
}
