/** Resolves the names and types of a parsed query by PostgreSQL's rules, and writes it in the backend's SQL over the
 * stored tables. Only SQL that these classes spell reaches the backend. */
@NullMarked
package dev.tufa.jdbc.bridge.write;

import org.jspecify.annotations.NullMarked;
