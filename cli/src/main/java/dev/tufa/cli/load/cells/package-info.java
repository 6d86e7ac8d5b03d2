/** Reads cells as values, in the spellings that people and spreadsheets use, and refuses to guess. */
@NullMarked
package dev.tufa.cli.load.cells;

import org.jspecify.annotations.NullMarked;
