/**
 * Lowers Datalog rules to Calcite algebra, unfolding base predicates through the layout. It removes self-joins and
 * needless {@code DISTINCT}s on the way, by the keys that the backend enforces.
 */
@NullMarked
package dev.tufa.calcite.algebra;

import org.jspecify.annotations.NullMarked;
