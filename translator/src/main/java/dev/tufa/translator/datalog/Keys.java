package dev.tufa.translator.datalog;

import dev.tufa.translator.typed.Sort;

/** What the backend keeps unique. A declared key is not enough: the rows of a mapped table may break it. */
public interface Keys {
    /** Whether at most one of these owners has one of these attributes with any given value. */
    boolean identifies(Sort owners, Sort attributes);
}
