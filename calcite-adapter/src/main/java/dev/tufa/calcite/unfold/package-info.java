/**
 * Replaces the base predicates {@code isa}, {@code has} and {@code links} by scans of the tables that the layout
 * stores them in, as view unfolding does.
 */
@NullMarked
package dev.tufa.calcite.unfold;

import org.jspecify.annotations.NullMarked;
