/** Keeps the bridge's tables and functions as real objects of the backend, for tools that do not use this driver. */
@NullMarked
package dev.tufa.jdbc.publish;

import org.jspecify.annotations.NullMarked;
