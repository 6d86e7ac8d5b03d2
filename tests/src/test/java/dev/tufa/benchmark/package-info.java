/** The benchmark: Tufa beside hand-written SQL on the same backend, and beside Neo4j. */
@NullMarked
package dev.tufa.benchmark;

import org.jspecify.annotations.NullMarked;
