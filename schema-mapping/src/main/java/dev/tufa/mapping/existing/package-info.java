/** Checks a schema's mapping annotations against a user's tables, and presents those tables as layout fragments. */
@NullMarked
package dev.tufa.mapping.existing;

import org.jspecify.annotations.NullMarked;
