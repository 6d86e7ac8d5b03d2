/** The stored schema, its cached versions, and the locks that order schema changes and queries. */
@NullMarked
package dev.tufa.runtime.catalog;

import org.jspecify.annotations.NullMarked;
