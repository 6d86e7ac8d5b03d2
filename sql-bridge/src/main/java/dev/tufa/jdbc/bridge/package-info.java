/** The SQL bridge. It parses and types a query as PostgreSQL would, and writes it out as one statement over the tables
 * that hold the data. */
@NullMarked
package dev.tufa.jdbc.bridge;

import org.jspecify.annotations.NullMarked;
