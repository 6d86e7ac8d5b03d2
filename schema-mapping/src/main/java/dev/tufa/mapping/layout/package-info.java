/**
 * Says where each base predicate lives, in terms that are the same for Tufa's own tables and for a
 * user's existing ones. It is all that the compiler knows about storage.
 */
@NullMarked
package dev.tufa.mapping.layout;

import org.jspecify.annotations.NullMarked;
