package dev.tufa.syntax.tree;

import dev.tufa.error.Span;
import org.jspecify.annotations.Nullable;

/**
 * {@code $player}, {@code role: $player} or {@code role[]: list}. Unless {@code list} is set, the
 * player is a {@link VariableName}.
 */
public record RolePlayer(@Nullable TypeReference role, boolean list, Term player, Span span) implements Node {}
