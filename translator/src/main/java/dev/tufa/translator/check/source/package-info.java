/** Ties the stages and blocks of a typed query, and of its functions, to the text that they came from. Proofs quote it. */
@NullMarked
package dev.tufa.translator.check.source;

import org.jspecify.annotations.NullMarked;
