/** Graph algorithms that the checker and the Datalog compiler share. */
@NullMarked
package dev.tufa.translator.graph;

import org.jspecify.annotations.NullMarked;
