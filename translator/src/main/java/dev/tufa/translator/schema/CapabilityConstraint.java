package dev.tufa.translator.schema;

/**
 * A demand on data and the declaration that makes it. It covers the instances of {@code
 * capability.source()} and its subtypes, and counts {@code capability.target()} together with its
 * subtypes.
 */
public record CapabilityConstraint(Annotation annotation, Capability capability) {}
