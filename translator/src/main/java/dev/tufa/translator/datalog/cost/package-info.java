/** Estimates the rows and the work of Datalog rules from {@link dev.tufa.translator.datalog.cost.Statistics}, and chooses
 * join orders and adornments by them. An estimate never changes an answer. The unit of work is one row of a table scan. */
@NullMarked
package dev.tufa.translator.datalog.cost;

import org.jspecify.annotations.NullMarked;
