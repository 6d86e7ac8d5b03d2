/**
 * Lowers a Datalog program to algebra. {@link dev.tufa.calcite.lower.Planner} divides it among statements, and the other
 * classes each turn one construct of a rule into part of a query block.
 */
@NullMarked
package dev.tufa.calcite.lower;

import org.jspecify.annotations.NullMarked;
