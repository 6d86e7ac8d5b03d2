/** Parses cells into typed values, in common number and date formats. An ambiguous cell is an error. */
@NullMarked
package dev.tufa.cli.load.cells;

import org.jspecify.annotations.NullMarked;
