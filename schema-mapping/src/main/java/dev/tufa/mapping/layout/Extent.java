package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.Set;

/**
 * A table that stores {@code isa}: it has one row for each instance of some types.
 *
 * @param types all the direct types that the table holds, in a fixed order
 */
public record Extent(Table table, Place instance, Set<TypeId> types) {}
