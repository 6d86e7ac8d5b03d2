/** Reads and writes the rows of Tufa's own tables, and holds what differs between backends in doing so. */
@NullMarked
package dev.tufa.runtime.tables;

import org.jspecify.annotations.NullMarked;
