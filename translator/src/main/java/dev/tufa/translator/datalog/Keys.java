package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;

/**
 * Tells which attributes the backend guarantees to be unique. A {@code @key} in the schema is not enough, because the
 * rows of a mapped table may violate it.
 */
public interface Keys {
    /** Whether at most one of these owners has one of these attributes with any given value. */
    boolean identifies(Sort owners, Sort attributes);
}
