/**
 * JDBC connections and statements. The SQL bridge, and Calcite's parser with it, is loaded only for a SQL statement.
 */
@NullMarked
package dev.tufa.jdbc.driver;

import org.jspecify.annotations.NullMarked;
