package dev.tufa.syntax.tree;

/** The infix operators. Power binds tightest and groups to the right. */
public enum ArithmeticOperator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    POWER
}
