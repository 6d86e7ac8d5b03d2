package dev.tufa.mapping.tables;

import dev.tufa.translator.schema.TypeId;

/** A direct entity or relation type with an attribute type that it owns or a role that it relates. */
public record TypeMember(TypeId holder, TypeId target) {}
