/**
 * Writes a validated SQL query as one statement of the backend. Any syntax or function that these writers do not list
 * is refused, and never passed through.
 */
@NullMarked
package dev.tufa.jdbc.bridge.write;

import org.jspecify.annotations.NullMarked;
