/** DuckDB, which Tufa only reads. Nothing outside this package depends on it. */
@NullMarked
package dev.tufa.backend.duckdb;

import org.jspecify.annotations.NullMarked;
