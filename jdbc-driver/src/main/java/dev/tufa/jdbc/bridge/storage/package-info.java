/** Writes the bridge's tables as SQL over the fragments of a layout, for queries and for published views alike. */
@NullMarked
package dev.tufa.jdbc.bridge.storage;

import org.jspecify.annotations.NullMarked;
