/** The process in which the benchmark runs embedded Neo4j. */
@NullMarked
package dev.tufa.neo4j;

import org.jspecify.annotations.NullMarked;
