/**
 * The SQL for operations on values: built-in functions, comparisons, reducers, lists and the conversion of mapped
 * columns. It computes what {@code dev.tufa.value.operation} defines, and needs no stored routine.
 */
@NullMarked
package dev.tufa.calcite.scalar;

import org.jspecify.annotations.NullMarked;
