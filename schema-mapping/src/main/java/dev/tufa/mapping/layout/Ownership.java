package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A fragment of {@code has} for one attribute type.
 *
 * @param ownerTypes all the direct types that the owner of a fact here can have, in a fixed order
 * @param attribute the value column, under a {@link Tag.Fixed} tag
 * @param position the index from 0 in the owner's list, when the ownership is ordered
 */
public record Ownership(
        Table table,
        Place owner,
        Set<TypeId> ownerTypes,
        Place attribute,
        @Nullable Column position) {}
