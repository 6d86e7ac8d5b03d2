/** Finds the header and the rows in CSV, TSV and JSON Lines files. It knows nothing of value types. */
@NullMarked
package dev.tufa.cli.load.rows;

import org.jspecify.annotations.NullMarked;
