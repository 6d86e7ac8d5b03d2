/**
 * The differential test of queries: random schemas, data and queries, answered by Tufa and by a plain evaluator that
 * knows only the syntax tree and the definitions of values.
 */
@NullMarked
package dev.tufa.differential;

import org.jspecify.annotations.NullMarked;
