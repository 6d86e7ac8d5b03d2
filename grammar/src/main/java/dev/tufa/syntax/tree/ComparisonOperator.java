package dev.tufa.syntax.tree;

/** What may stand between the two sides of a comparison. */
public enum ComparisonOperator {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    CONTAINS,
    LIKE
}
