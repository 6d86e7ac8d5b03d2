/** Builds the documents of a {@code fetch}, with a fixed number of statements for each batch of rows. */
@NullMarked
package dev.tufa.runtime.fetch;

import org.jspecify.annotations.NullMarked;
