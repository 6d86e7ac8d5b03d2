/** Checks a schema change against stored data, and carries the data over to the new tables. */
@NullMarked
package dev.tufa.runtime.migration;

import org.jspecify.annotations.NullMarked;
