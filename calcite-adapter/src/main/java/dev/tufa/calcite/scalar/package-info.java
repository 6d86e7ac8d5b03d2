/** The SQL for values: operations, comparisons, reducers, lists and mapped columns. It needs no stored routine, and computes what {@code dev.tufa.value.operation} defines. */
@NullMarked
package dev.tufa.calcite.scalar;

import org.jspecify.annotations.NullMarked;
