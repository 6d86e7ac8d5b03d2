/** Connections and statements. It reaches the SQL bridge only when a statement is SQL. */
@NullMarked
package dev.tufa.jdbc.driver;

import org.jspecify.annotations.NullMarked;
