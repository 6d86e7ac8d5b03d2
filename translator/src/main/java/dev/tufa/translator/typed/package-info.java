/**
 * A query after checking: names resolved, variables scoped and typed, and all sugar removed. It is
 * immutable data that the compiler and the executors read; it knows no syntax tree and no SQL.
 */
@NullMarked
package dev.tufa.translator.typed;

import org.jspecify.annotations.NullMarked;
