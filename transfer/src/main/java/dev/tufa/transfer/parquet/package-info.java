/** Writes a database as Parquet files, with the mapping that reads them. */
@NullMarked
package dev.tufa.transfer.parquet;

import org.jspecify.annotations.NullMarked;
