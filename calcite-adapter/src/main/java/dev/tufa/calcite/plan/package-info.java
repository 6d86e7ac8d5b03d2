/**
 * A compiled read as plain data: SQL statements, what their parameters and columns hold, and the order in which to run
 * them. Nothing here refers to Calcite.
 */
@NullMarked
package dev.tufa.calcite.plan;

import org.jspecify.annotations.NullMarked;
