package dev.tufa.cli.load.cells;

/** Thrown when a cell cannot be parsed as its type. The message gives the reason, and may be empty. */
final class BadCellException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadCellException() {
        this("");
    }

    BadCellException(String reason) {
        super(reason, null, false, false);
    }
}
