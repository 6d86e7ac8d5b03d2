package dev.tufa.syntax.tree;

/** The keyword that may lead a statement about a type. {@code role} occurs only in patterns. */
public enum KindKeyword {
    ENTITY,
    RELATION,
    ATTRIBUTE,
    ROLE
}
