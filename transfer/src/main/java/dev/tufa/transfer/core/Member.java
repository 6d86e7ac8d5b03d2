package dev.tufa.transfer.core;

import dev.tufa.translator.schema.TypeId;

/**
 * An ownership or a link of one instance.
 *
 * @param target the attribute type or the role
 * @param content the {@code Value}, or the player's number as an {@code Integer}; for an ordered target, a list of either
 */
public record Member(TypeId target, Object content) {}
