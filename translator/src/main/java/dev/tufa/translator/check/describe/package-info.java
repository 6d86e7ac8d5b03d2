/** Describes a checked query to tools: builds its {@link dev.tufa.translator.structure.Structure}, and a form of the
 * query that also tells which blocks produced each row. */
@NullMarked
package dev.tufa.translator.check.describe;

import org.jspecify.annotations.NullMarked;
