package dev.tufa.calcite.dialect;

import java.util.Set;

/**
 * What a database engine can do, and its limits.
 *
 * @param maxParameters the most parameters in one statement
 * @param maxArrayLength the most elements in one array
 */
public record Capabilities(Set<Capability> present, int maxParameters, int maxArrayLength) {
    public Capabilities {
        present = Set.copyOf(present);
    }

    boolean has(Capability capability) {
        return present.contains(capability);
    }
}
