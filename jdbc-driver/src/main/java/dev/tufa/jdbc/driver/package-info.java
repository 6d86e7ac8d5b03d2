/** JDBC connections and statements. The SQL bridge is loaded only when a statement is SQL. */
@NullMarked
package dev.tufa.jdbc.driver;

import org.jspecify.annotations.NullMarked;
