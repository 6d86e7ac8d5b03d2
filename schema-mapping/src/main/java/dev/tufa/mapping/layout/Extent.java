package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.Set;

/**
 * A table with one row for each instance.
 *
 * @param types all the direct types that the table holds, in a fixed order
 */
public record Extent(Table table, Place instance, Set<TypeId> types) {}
