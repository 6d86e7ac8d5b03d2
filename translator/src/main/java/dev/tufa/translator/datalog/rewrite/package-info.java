/**
 * Rewrites of a Datalog program, one in each file, and the analyses that they use. {@link DatalogCompiler} lists them
 * in order. Each takes a program and returns one with the same answers. They see only the program and {@link
 * EngineTraits}: no schema, table or SQL.
 *
 * <p>In the examples, {@code ?1} is a parameter of the query, {@code +} marks an argument that the caller supplies, and
 * {@code try} marks a left join.
 */
@NullMarked
package dev.tufa.translator.datalog.rewrite;

import org.jspecify.annotations.NullMarked;
