/** Writes a validated SQL query as one backend statement. Syntax and functions that are not listed here are refused. */
@NullMarked
package dev.tufa.jdbc.bridge.write;

import org.jspecify.annotations.NullMarked;
