package dev.tufa.cli.io;

/** A command line that cannot be carried out as it stands. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
