/**
 * The query block: one {@code SELECT} while its tables, conditions and variable bindings are being collected, and its
 * conversion to algebra. Self-joins and needless {@code DISTINCT}s are removed here, by the keys that the database
 * enforces.
 */
@NullMarked
package dev.tufa.calcite.block;

import org.jspecify.annotations.NullMarked;
