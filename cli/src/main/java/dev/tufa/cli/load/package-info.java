/** Streams the rows of a file into a {@code given} query, in chunks and in constant memory. */
@NullMarked
package dev.tufa.cli.load;

import org.jspecify.annotations.NullMarked;
