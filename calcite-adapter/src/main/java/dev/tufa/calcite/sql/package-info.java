/**
 * Writes Calcite algebra as SQL. Calcite prints the expressions; the clauses are assembled here, because its converter
 * wraps joins in derived tables, through which H2 cannot correlate, and cannot write a recursive union.
 */
@NullMarked
package dev.tufa.calcite.sql;

import org.jspecify.annotations.NullMarked;
