/**
 * The relational algebra of one statement: the operators that Tufa adds to Calcite's, and builders of names and
 * expressions. The packages {@code block}, {@code unfold} and {@code lower} build on it, each on those before it.
 */
@NullMarked
package dev.tufa.calcite.algebra;

import org.jspecify.annotations.NullMarked;
