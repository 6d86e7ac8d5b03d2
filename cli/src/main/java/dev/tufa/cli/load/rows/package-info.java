/** Finds the header and the rows in CSV, TSV, JSON and Excel files. It knows nothing of value types. */
@NullMarked
package dev.tufa.cli.load.rows;

import org.jspecify.annotations.NullMarked;
