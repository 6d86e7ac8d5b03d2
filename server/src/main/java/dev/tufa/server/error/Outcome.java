package dev.tufa.server.error;

/** The kinds of failure that the protocols tell apart, each by a status of its own. */
public enum Outcome {
    INVALID,
    UNAUTHENTICATED,
    FORBIDDEN,
    NOT_FOUND,
    EXPIRED,
    TOO_LARGE,
    /** A limit of the server is reached, and the same request may succeed later. */
    BUSY,
    /** The backend is out of reach or the server is stopping, and nothing of the request was kept. */
    UNAVAILABLE,
    INTERNAL
}
