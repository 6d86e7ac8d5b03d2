/**
 * Finds why a read has its answers, or has none. It works backwards from the answers, with ordinary reads over the
 * query's own stages and blocks, so that other queries pay nothing for it.
 */
@NullMarked
package dev.tufa.runtime.proof;

import org.jspecify.annotations.NullMarked;
