/** The tables, views and table functions that a schema shows to SQL. It knows nothing of storage or of Calcite. */
@NullMarked
package dev.tufa.jdbc.bridge.catalog;

import org.jspecify.annotations.NullMarked;
