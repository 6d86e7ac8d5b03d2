package dev.tufa.cli.load.cells;

/** A cell that is not a value of its type. The message, which may be empty, says why not. */
final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadCell() {
        this("");
    }

    BadCell(String reason) {
        super(reason, null, false, false);
    }
}
