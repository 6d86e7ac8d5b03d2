package dev.tufa.cli.io;

/** A mistake in the command line. The process prints the message and exits with status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }
}
