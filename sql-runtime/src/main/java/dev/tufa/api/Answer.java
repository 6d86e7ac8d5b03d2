package dev.tufa.api;

/** One answer: a row of concepts, or a document that {@code fetch} built. */
public sealed interface Answer permits Row, Document {
    /** This answer as one line of JSON. */
    String toJson();
}
