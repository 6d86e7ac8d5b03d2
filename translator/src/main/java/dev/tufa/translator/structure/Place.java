package dev.tufa.translator.structure;

/** A part of a query's text, measured so that it is the same in all texts of one shape. {@link Wording} finds it. */
public record Place(int start, int end) {}
