/**
 * The one definition of every operator, built-in function, comparison and reducer: which types each takes, and what it
 * computes. The SQL that stands for them is tested against this. Internal.
 */
@NullMarked
package dev.tufa.value.operation;

import org.jspecify.annotations.NullMarked;
