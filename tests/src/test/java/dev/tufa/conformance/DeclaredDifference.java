package dev.tufa.conformance;

/** Ends a scenario in which Tufa has been seen to differ from TypeDB in a declared way. It counts as skipped. */
public final class DeclaredDifference extends RuntimeException {
    public DeclaredDifference(String reason) {
        super(reason);
    }
}
