package dev.tufa.translator.datalog;

import dev.tufa.value.operation.Comparator;

/** What a {@link Literal.Test} asks of its operands. */
public sealed interface Condition {
    Condition EMPTY = new Empty();
    Condition PRESENT = new Present();

    /** A comparison of two operands. */
    record Compares(Comparator comparator) implements Condition {}

    /** The operand matches a regular expression. */
    record Like(String regex) implements Condition {}

    /** The operand is empty. */
    record Empty() implements Condition {}

    /** The operand is not empty. */
    record Present() implements Condition {}
}
