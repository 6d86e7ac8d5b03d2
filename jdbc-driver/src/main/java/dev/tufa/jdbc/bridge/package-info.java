/**
 * The SQL bridge. Calcite parses and validates a query, and the validated tree is written out as one statement over the
 * tables that hold the data.
 */
@NullMarked
package dev.tufa.jdbc.bridge;

import org.jspecify.annotations.NullMarked;
