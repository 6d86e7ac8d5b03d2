/** Parses and validates SQL over the bridge's catalog with Calcite, and translates Calcite's errors into Tufa's. */
@NullMarked
package dev.tufa.jdbc.bridge.parse;

import org.jspecify.annotations.NullMarked;
