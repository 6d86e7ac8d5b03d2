/** The stored schema and its versions, and the locks that keep a query and the schema it was planned for together. */
@NullMarked
package dev.tufa.runtime.catalog;

import org.jspecify.annotations.NullMarked;
