package dev.tufa.conformance;

/** Ends a scenario that is not meant for the run's protocol. It counts in no total. */
public final class LeftOut extends RuntimeException {}
