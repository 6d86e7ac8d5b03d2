/** Proposes a mapping for the tables of an SQL schema, as a {@code define} query for people to read and refine. */
@NullMarked
package dev.tufa.mapping.existing.generate;

import org.jspecify.annotations.NullMarked;
