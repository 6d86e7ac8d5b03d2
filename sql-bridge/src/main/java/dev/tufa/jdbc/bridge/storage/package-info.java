/** Rewrites the bridge's tables as SQL over the stored tables of a layout, for queries and for published views. */
@NullMarked
package dev.tufa.jdbc.bridge.storage;

import org.jspecify.annotations.NullMarked;
