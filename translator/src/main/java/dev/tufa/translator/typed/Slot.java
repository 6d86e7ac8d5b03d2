package dev.tufa.translator.typed;

/** A column of a row. Only an optional one can be empty. */
public record Slot(Variable variable, Sort sort, boolean optional) {}
