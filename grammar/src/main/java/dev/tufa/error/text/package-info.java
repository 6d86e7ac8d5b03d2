/** Helpers for error messages: spelling suggestions, abbreviation, and escaping for terminals. Internal. */
@NullMarked
package dev.tufa.error.text;

import org.jspecify.annotations.NullMarked;
