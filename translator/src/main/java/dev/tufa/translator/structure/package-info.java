/** A query as tools draw it: numbered blocks of constraints over numbered variables, with the types inferred for them.
 * It is immutable data, which knows neither the checker nor a protocol. */
@NullMarked
package dev.tufa.translator.structure;

import org.jspecify.annotations.NullMarked;
