/** Writes a validated SQL query as one statement of the backend. Only the forms and functions named here get through. */
@NullMarked
package dev.tufa.jdbc.bridge.write;

import org.jspecify.annotations.NullMarked;
