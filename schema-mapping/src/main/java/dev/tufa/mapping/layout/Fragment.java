package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one table that store {@code has} for one attribute type, or {@code links} for one role.
 *
 * @param holder the owner or the relation
 * @param holderTypes all the direct types that a holder here can have, in a fixed order
 * @param target the attribute type or the role
 * @param member the attribute or the player
 * @param position the member's index from 0 in the holder's list, if the members are ordered
 */
public record Fragment(
        Table table,
        Place holder,
        Set<TypeId> holderTypes,
        TypeId target,
        Place member,
        @Nullable Column position) {}
