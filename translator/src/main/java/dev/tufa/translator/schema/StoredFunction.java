package dev.tufa.translator.schema;

/** A function of the schema; {@code source} is its definition as written, from {@code fun} on. */
public record StoredFunction(String name, String source, Annotations annotations) {}
