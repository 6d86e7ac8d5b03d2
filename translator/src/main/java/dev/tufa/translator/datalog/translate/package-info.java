/** Translates a checked read to Datalog, without optimising: one predicate for each block, function and modifier. */
@NullMarked
package dev.tufa.translator.datalog.translate;

import org.jspecify.annotations.NullMarked;
