package dev.tufa.differential;

import dev.tufa.differential.Model.Capability;

/** The annotations that map a world's schema to tables. */
interface Mapping {
    /** Those of a type, or nothing if Tufa stores it. */
    String annotations(String type);

    /** Those of an {@code owns} or a {@code relates}, or nothing if Tufa stores its facts. */
    String annotations(Capability capability);
}
