package dev.tufa.mapping.existing.catalog;

import dev.tufa.mapping.layout.ColumnType;
import org.jspecify.annotations.Nullable;

/**
 * A column of a user's table or query.
 *
 * @param declaredType the backend's name for its type, for messages
 * @param type absent when no TypeQL value type can hold its content
 */
public record SqlColumn(
        String name, String declaredType, ColumnType.@Nullable Mapped type, boolean nullable, String comment) {}
