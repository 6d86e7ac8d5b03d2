/**
 * The Datalog program that a read becomes: immutable rules over {@code isa}, {@code has}, {@code links}, built-ins and
 * derived predicates. It may use the schema and the typed query's sorts and expressions; it knows no table and no SQL.
 */
@NullMarked
package dev.tufa.translator.datalog;

import org.jspecify.annotations.NullMarked;
