package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A fragment of {@code links} for one role.
 *
 * @param relationTypes all the direct types that the relation of a fact here can have, in a fixed
 *     order
 * @param position the index from 0 in the relation's list, when the role is ordered
 */
public record Link(
        Table table,
        Place relation,
        Set<TypeId> relationTypes,
        TypeId role,
        Place player,
        @Nullable Column position) {}
