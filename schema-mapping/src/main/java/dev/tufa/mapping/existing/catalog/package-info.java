/** Reads what a backend's catalog says about a user's tables. It only ever selects, and knows nothing of TypeQL. */
@NullMarked
package dev.tufa.mapping.existing.catalog;

import org.jspecify.annotations.NullMarked;
