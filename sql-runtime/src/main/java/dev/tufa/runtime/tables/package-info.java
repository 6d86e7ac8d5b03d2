/** Reads and writes the rows of Tufa's own tables for the writer and for migrations. */
@NullMarked
package dev.tufa.runtime.tables;

import org.jspecify.annotations.NullMarked;
