package dev.tufa.mapping.tables;

import dev.tufa.translator.schema.TypeId;

/** An attribute type that a direct type owns, or a role that it relates. */
public record TypeMember(TypeId holder, TypeId target) {}
