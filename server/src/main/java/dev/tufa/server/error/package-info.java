/** Errors as TypeDB's clients expect them. */
@NullMarked
package dev.tufa.server.error;

import org.jspecify.annotations.NullMarked;
