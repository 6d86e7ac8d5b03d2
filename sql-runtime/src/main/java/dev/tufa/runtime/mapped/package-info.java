/** Writes to a user's own tables, through {@code @writable} mappings. It knows nothing of Tufa's own tables. */
@NullMarked
package dev.tufa.runtime.mapped;

import org.jspecify.annotations.NullMarked;
