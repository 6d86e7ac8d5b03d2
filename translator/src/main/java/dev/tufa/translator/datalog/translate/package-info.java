/** Writes a checked read as Datalog, in the plainest way: one predicate for each block, function and modifier. */
@NullMarked
package dev.tufa.translator.datalog.translate;

import org.jspecify.annotations.NullMarked;
