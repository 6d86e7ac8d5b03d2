/**
 * The Datalog program that a read becomes: immutable rules over the stored relations {@code isa}, {@code has} and
 * {@code links}, built-ins and derived predicates. It may use the schema and the typed query's sorts and expressions;
 * it knows no table and no SQL.
 *
 * <p>A <i>sort</i> is a variable's type: a value type, or a set of schema types. A variable is <i>empty</i> where SQL
 * would have NULL, as after a {@code try} that found nothing. A <i>position</i> is a column of a predicate, and a
 * <i>bound</i> position is one whose value the caller supplies. <i>Demand</i> is the set of values supplied, the magic
 * set. The <i>input</i> is the rows that the read starts from, such as those of {@code given}.
 */
@NullMarked
package dev.tufa.translator.datalog;

import org.jspecify.annotations.NullMarked;
