/**
 * Rewrites of a Datalog program, one a file. Each takes a program and gives one with the same answers. They may use the
 * program alone: no schema, table or SQL.
 */
@NullMarked
package dev.tufa.translator.datalog.rewrite;

import org.jspecify.annotations.NullMarked;
