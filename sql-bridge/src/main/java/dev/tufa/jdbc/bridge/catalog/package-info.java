/** The tables, views and table functions that a schema shows to SQL. It writes no SQL, and knows nothing of Calcite. */
@NullMarked
package dev.tufa.jdbc.bridge.catalog;

import org.jspecify.annotations.NullMarked;
