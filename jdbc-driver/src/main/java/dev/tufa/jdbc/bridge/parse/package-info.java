/** Sets Calcite up to parse and validate SQL over the bridge's catalog, and words its errors as Tufa's. */
@NullMarked
package dev.tufa.jdbc.bridge.parse;

import org.jspecify.annotations.NullMarked;
